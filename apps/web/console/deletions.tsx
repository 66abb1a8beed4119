import type { Context } from "hono";
import { counted } from "../../../libs/base/formats/quantities.ts";
import type { Source } from "../../../libs/contract/define-source.ts";
import { fingerprintOfHolds, heldRecords, listHolds } from "../../../libs/engine/ledger/holds.ts";
import type { Engine } from "../../../libs/engine/pipeline/engine.ts";
import { titlesOf } from "../../../libs/stores/corpus/read/titles.ts";
import { renderPage } from "../layout.tsx";
import { Empty, Notice, Pager, Table } from "../parts.tsx";
import { consolePath, documentPath, withQuery } from "../paths.ts";
import { pageNumberOf } from "../requests.ts";
import { ActionButton, SubHeading } from "./parts.tsx";

const PER_PAGE = 200;

export async function deletionsPage(c: Context, engine: Engine, source: Source): Promise<Response> {
  const page = pageNumberOf(c);
  const holds = await listHolds(engine.pool, source.key);
  const held = await heldRecords(engine.pool, source.key, (page - 1) * PER_PAGE, PER_PAGE + 1);
  const titles = await titlesOf(
    engine.pool,
    held.map(({ id }) => id),
  );
  const records = held.map(({ id, unit }) => ({ id, unit, title: titles.get(id) ?? null, isDocument: titles.has(id) }));
  const values = { seen: fingerprintOfHolds(holds) };
  const rows = records
    .slice(0, PER_PAGE)
    .map(({ id, title, unit, isDocument }) => [
      isDocument ? <a href={documentPath(id)}>{id}</a> : id,
      title,
      <code>{unit}</code>,
    ]);
  return renderPage(
    c,
    { title: `Held deletions of ${source.key}`, section: "Console", noindex: true },
    <>
      <SubHeading source={source} title="Held deletions">
        The publisher no longer has these records. They stay until you decide.
      </SubHeading>
      {holds.map(({ count, unit, reason }) => (
        <Notice tone="warn">
          {counted(count, "deletion")} from <code>{unit}</code>, held because {reason}.
        </Notice>
      ))}
      {holds.length > 0 ? (
        <>
          <div class="controls">
            <ActionButton source={source} action="approve" values={values} tone="danger">
              Approve: delete them
            </ActionButton>
            <ActionButton source={source} action="discard" values={values}>
              Discard: keep them
            </ActionButton>
          </div>
          <Table label="Records to delete" columns={["Record", "Title", "Unit"]} rows={rows} />
          <Pager
            page={page}
            hasMore={records.length > PER_PAGE}
            pathOf={(page) => withQuery(consolePath(source.key, "deletions"), { page })}
          />
        </>
      ) : (
        <Empty title="No deletion is held.">
          There is nothing to decide. <a href={consolePath(source.key)}>Back to {source.key}</a>.
        </Empty>
      )}
    </>,
  );
}
