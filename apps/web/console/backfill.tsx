import type { Context } from "hono";
import type { Child, FC } from "hono/jsx";
import { z } from "zod";
import { UsageError } from "../../../libs/base/errors/errors.ts";
import { messageOf } from "../../../libs/base/errors/message.ts";
import { counted, formatBytes } from "../../../libs/base/formats/quantities.ts";
import type { Source } from "../../../libs/contract/define-source.ts";
import { ALL_TIME } from "../../../libs/contract/unit.ts";
import type { RunRequest } from "../../../libs/engine/ledger/runs.ts";
import type { Choice } from "../../../libs/engine/pipeline/choose-units.ts";
import type { Engine } from "../../../libs/engine/pipeline/engine.ts";
import { previewRun } from "../../../libs/engine/pipeline/list-units.ts";
import { PlanRequest } from "../../../libs/engine/queue/jobs.ts";
import { readRequest } from "../../../libs/stores/corpus/read/requests.ts";
import { renderPage } from "../layout.tsx";
import { Advice, Empty, Field, Hidden, Notice, Table } from "../parts.tsx";
import { queryOf } from "../requests.ts";
import { ActionButton, SubHeading } from "./parts.tsx";

const SHOWN = 500;
const Typed = z.string().optional();

export function backfillRequest(source: Source, range: { since?: unknown; until?: unknown }): RunRequest {
  const { since, until } = readRequest(PlanRequest, {
    source: source.key,
    since: range.since || undefined,
    until: range.until || undefined,
  });
  return { source: source.key, lane: "backfill", since, until };
}

const Preview: FC<{ source: Source; request: RunRequest; choice: Choice }> = ({ source, request, choice }) => {
  const { wanted, ignored } = choice;
  if (wanted.length === 0)
    return <Empty title="No listed unit falls in that range.">Widen it, or leave both days empty.</Empty>;
  const bytes = wanted.reduce((sum, { file }) => sum + (file?.bytes ?? 0), 0);
  const rows = wanted
    .slice(0, SHOWN)
    .map(({ key, mode, period: { start, end } }) => [
      <code>{key}</code>,
      mode,
      start === ALL_TIME.start
        ? end === ALL_TIME.end
          ? "all time"
          : `up to ${end}`
        : start === end
          ? start
          : `${start} to ${end}`,
    ]);
  return (
    <>
      <h2>
        It will load {counted(wanted.length, "unit")}
        {bytes > 0 && `, at least ${formatBytes(bytes)}`}
      </h2>
      <div class="controls">
        <ActionButton
          source={source}
          action="backfill"
          values={{ since: request.since, until: request.until }}
          tone="primary"
        >
          Start the backfill
        </ActionButton>
      </div>
      <Table label="Units to load" columns={["Unit", "Kind", "Covers"]} rows={rows} />
      {wanted.length > SHOWN && <p>And {wanted.length - SHOWN} more.</p>}
      {ignored.length > 0 && (
        <details>
          <summary>{counted(ignored.length, "unit")} left out</summary>
          <Table
            label="Units left out"
            columns={["Unit", "Why"]}
            rows={ignored.slice(0, SHOWN).map(({ name, reason }) => [name, reason])}
          />
        </details>
      )}
    </>
  );
};

export async function backfillPage(c: Context, engine: Engine, source: Source): Promise<Response> {
  const { since, until, preview } = queryOf(c, z.object({ since: Typed, until: Typed, preview: Typed }));
  let [outcome, status]: [Child, 200 | 400 | 502] = [undefined, 200];
  try {
    const request = backfillRequest(source, { since, until });
    if (preview || since || until)
      outcome = (
        <Preview source={source} request={request} choice={await previewRun(engine, request, c.req.raw.signal)} />
      );
  } catch (error) {
    status = error instanceof UsageError ? 400 : 502;
    outcome = (
      <Notice tone="bad">
        The units cannot be listed: <Advice text={messageOf(error)} />
      </Notice>
    );
  }
  return renderPage(
    c,
    { title: `Backfill ${source.key}`, section: "Console", noindex: true, status },
    <>
      <SubHeading source={source} title="Backfill">
        Reads past units again. It leaves the cursor alone and overwrites nothing newer. Leave a day empty for no limit.
      </SubHeading>
      <form class="fields" data-busy="Asking the publisher for its list…">
        <Field label="First day" type="date" name="since" value={since} />
        <Field label="Last day" type="date" name="until" value={until} />
        <Hidden values={{ preview: 1 }} />
        <button type="submit">Show the units</button>
      </form>
      {outcome}
    </>,
  );
}
