import type { Context } from "hono";
import type { Source } from "../../../libs/contract/define-source.ts";
import type { Engine } from "../../../libs/engine/pipeline/engine.ts";
import { renderPage } from "../layout.tsx";
import { Field, Notice } from "../parts.tsx";
import { consolePath } from "../paths.ts";
import { SubHeading } from "./parts.tsx";

export async function resetPage(c: Context, _engine: Engine, source: Source): Promise<Response> {
  return renderPage(
    c,
    { title: `Reset ${source.key}`, section: "Console", noindex: true },
    <>
      <SubHeading source={source} title="Reset">
        Cancels this source's runs, deletes its records and forgets what it has read. The next refresh loads it from
        nothing.
      </SubHeading>
      <Notice tone="warn">Whatever the publisher no longer offers cannot be loaded again.</Notice>
      <form class="fields" method="post" action={consolePath(source.key, "reset")} data-busy="Deleting its records…">
        <Field label={`Type ${source.key} to confirm`} name="confirmation" />
        <button type="submit" class="danger">
          Delete and forget
        </button>
      </form>
    </>,
  );
}
