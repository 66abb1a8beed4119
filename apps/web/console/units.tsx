import type { Context } from "hono";
import type { FC } from "hono/jsx";
import { formatBytes } from "../../../libs/base/formats/quantities.ts";
import type { Source } from "../../../libs/contract/define-source.ts";
import { latestLoads, type PastLoad } from "../../../libs/engine/ledger/history.ts";
import { describeTally } from "../../../libs/engine/ledger/tally.ts";
import type { Engine } from "../../../libs/engine/pipeline/engine.ts";
import { renderPage } from "../layout.tsx";
import { Pager, Table, When } from "../parts.tsx";
import { consolePath, withQuery } from "../paths.ts";
import { pageNumberOf } from "../requests.ts";
import { ActionButton, SubHeading } from "./parts.tsx";

const PER_PAGE = 100;

const Skip: FC<{ source: Source; unit: string }> = ({ source, unit }) => (
  <details>
    <summary>Skip…</summary>
    <small>Its records will be missing until a backfill names it. Later units then go on.</small>
    <ActionButton source={source} action="skip" values={{ unit }} tone="danger">
      Skip this unit
    </ActionButton>
  </details>
);

export const UnitsTable: FC<{ source: Source; loads: PastLoad[] }> = ({ source, loads }) => {
  if (loads.length === 0) return <p class="muted">None. A refresh or a backfill plans them.</p>;
  const rows = loads.map(({ unit, lane, state, bytes, error, tally, finishedAt }) => [
    <code>{unit}</code>,
    <span class={`badge ${state === "failed" ? "bad" : state === "applied" ? "good" : ""}`}>{state}</span>,
    lane,
    bytes !== null && formatBytes(bytes),
    <>
      {tally ? describeTally(tally) : error}
      {!finishedAt && <Skip source={source} unit={unit} />}
    </>,
    finishedAt && <When time={finishedAt} />,
  ]);
  return <Table label="Units" columns={["Unit", "State", "Run", "Size#", "Outcome", "Ended"]} rows={rows} />;
};

export async function unitsPage(c: Context, engine: Engine, source: Source): Promise<Response> {
  const page = pageNumberOf(c);
  const loads = await latestLoads(engine.pool, source.key, (page - 1) * PER_PAGE, PER_PAGE + 1);
  return renderPage(
    c,
    { title: `Units of ${source.key}`, section: "Console", noindex: true },
    <>
      <SubHeading source={source} title="Units">
        The unfinished ones in the order in which they apply, then the others, newest first.
      </SubHeading>
      <UnitsTable source={source} loads={loads.slice(0, PER_PAGE)} />
      <Pager
        page={page}
        hasMore={loads.length > PER_PAGE}
        pathOf={(page) => withQuery(consolePath(source.key, "units"), { page })}
      />
    </>,
  );
}
