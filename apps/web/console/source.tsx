import type { Context } from "hono";
import type { FC } from "hono/jsx";
import { counted, formatNumber } from "../../../libs/base/formats/quantities.ts";
import type { Source } from "../../../libs/contract/define-source.ts";
import { type Action, latestActions } from "../../../libs/engine/ledger/actions.ts";
import { latestLoads, latestRuns, type PastRun } from "../../../libs/engine/ledger/history.ts";
import { listRejects } from "../../../libs/engine/ledger/rejects.ts";
import { sumTallies } from "../../../libs/engine/ledger/tally.ts";
import { openVerifications } from "../../../libs/engine/ledger/verifications.ts";
import type { Engine } from "../../../libs/engine/pipeline/engine.ts";
import { jobsOf, nextTicks, type SeenJob } from "../../../libs/engine/queue/inspection.ts";
import type { Queues } from "../../../libs/engine/queue/queues.ts";
import { readActivities } from "../../../libs/engine/status/activity.ts";
import { readStatus, type SourceStatus } from "../../../libs/engine/status/source-status.ts";
import { renderPage } from "../layout.tsx";
import { Advice, Empty, Facts, Heading, Notice, Table, When } from "../parts.tsx";
import { BOARD_PATH, consolePath, sourcePath } from "../paths.ts";
import { describeAction } from "./actions.tsx";
import { ActionButton, Badge, Live, LiveProgress, LiveSwitch, nextRunOf, stateOf } from "./parts.tsx";
import { RejectsTable } from "./rejects.tsx";
import { PLOTTED_RUNS, RunsPlot } from "./runs-plot.tsx";
import { UnitsTable } from "./units.tsx";

const SHOWN = 8;

const Controls: FC<{ source: Source; status: SourceStatus; isAtWork: boolean }> = ({ source, status, isAtWork }) => (
  <div class="controls">
    {status.heldDeletions > 0 && (
      <a class="button primary" href={consolePath(source.key, "deletions")}>
        Review {counted(status.heldDeletions, "held deletion")}
      </a>
    )}
    {!status.paused && (
      <>
        <ActionButton source={source} action="refresh">
          Refresh now
        </ActionButton>
        <a class="button" href={consolePath(source.key, "backfill")}>
          Backfill…
        </a>
        <a class="button" href={consolePath(source.key, "verify")}>
          Verify…
        </a>
      </>
    )}
    <ActionButton source={source} action={status.paused ? "resume" : "pause"}>
      {status.paused ? "Resume" : "Pause"}
    </ActionButton>
    {isAtWork && (
      <ActionButton source={source} action="cancel">
        Cancel
      </ActionButton>
    )}
    {status.rejects > 0 && (
      <ActionButton source={source} action="retry">
        Retry {counted(status.rejects, "reject")}
      </ActionButton>
    )}
    <a class="button" href={consolePath(source.key, "probe")}>
      Probe…
    </a>
    <a class="button" href={consolePath(source.key, "reset")}>
      Reset…
    </a>
  </div>
);

const Warnings: FC<{ runs: PastRun[] }> = ({ runs }) => {
  const warnings = Object.entries(sumTallies(runs.map(({ tally }) => tally)).warnings);
  if (warnings.length === 0) return <p class="muted">None in these runs.</p>;
  const rows = warnings.map(([code, { count, example, paths }]) => [
    <code>{code}</code>,
    formatNumber(count),
    paths?.join(", ") ?? example,
  ]);
  return <Table label="Warnings" columns={["Warning", "Times#", "Example"]} rows={rows} />;
};

const Jobs: FC<{ jobs: SeenJob[] | undefined }> = ({ jobs }) => {
  if (!jobs?.length)
    return (
      <p class="muted">
        {jobs ? "None among the latest." : "The queue does not answer."} <a href={BOARD_PATH}>Open Bull Board</a>.
      </p>
    );
  const rows = jobs
    .slice(0, SHOWN)
    .map(({ queue, id, name, state, addedAt }) => [
      <a href={`${BOARD_PATH}/queue/${encodeURIComponent(queue)}/${encodeURIComponent(id)}`}>{name}</a>,
      queue,
      state,
      <When time={addedAt} />,
    ]);
  return <Table label="Jobs" columns={["Job", "Queue", "State", "Added"]} rows={rows} />;
};

const Actions: FC<{ actions: Action[] }> = ({ actions }) => {
  if (actions.length === 0) return <p class="muted">None yet. Whatever is done here is recorded.</p>;
  const rows = actions.map((action) => [describeAction(action), action.actor, <When time={action.actedAt} />]);
  return <Table label="Operators' actions" columns={["What", "Who", "When"]} rows={rows} />;
};

export async function sourcePage(
  c: Context,
  engine: Engine,
  source: Source,
  queueGroups: () => Promise<Queues[]>,
): Promise<Response> {
  const [{ pool }, { key }] = [engine, source];
  const [[status], ticks, jobs] = await Promise.all([
    readStatus(engine, [source]) as Promise<[SourceStatus]>,
    nextTicks(engine.queues),
    // Listing jobs takes dozens of calls, so a live update leaves them as they are.
    c.req.header("x-live") ? [] : queueGroups().then((groups) => jobsOf(groups, key)),
  ]);
  const [activities, runs] = [await readActivities(pool, [key]), await latestRuns(pool, key, PLOTTED_RUNS)];
  const [loads, actions] = [await latestLoads(pool, key, 0, SHOWN + 1), await latestActions(pool, key, SHOWN)];
  const rejects = await listRejects(pool, { sources: [key], limit: SHOWN });
  const isVerifying = (await openVerifications(pool)).some((each) => each.source === key);
  const done = actions.find(({ action }) => action === c.req.query("done"));
  const facts = {
    State: <Badge state={stateOf(status)} />,
    Records: formatNumber(status.documents),
    "Last success": <When time={status.lastSuccessAt} />,
    "Publisher's latest news": <When time={status.newsAt} otherwise="none yet" />,
    "Next run": nextRunOf(status, ticks),
    Cursor: status.cursor && <code>{status.cursor}</code>,
  };
  return renderPage(
    c,
    { title: `${key} in the console`, section: "Console", noindex: true },
    <>
      <Heading title={`${key}: ${source.name}`} trail={[["Console", "/"]]}>
        {source.description} <a href={sourcePath(key)}>Public page</a> ·{" "}
        <LiveSwitch path={consolePath(key)} isOff={c.req.query("live") === "off"} />
      </Heading>
      {done && <Notice tone="good">{describeAction(done)}.</Notice>}
      <Live id="controls">
        <Controls source={source} status={status} isAtWork={activities.length > 0 || isVerifying} />
      </Live>
      <Live id="state">
        <div class="card tiles">
          <Facts facts={facts} />
          {activities.map((activity) => (
            <LiveProgress activity={activity} />
          ))}
        </div>
        {status.advice.map((text) => (
          <Notice tone={status.stuck ? "bad" : "warn"}>
            <Advice text={text} />
          </Notice>
        ))}
      </Live>
      <h2>Records per run</h2>
      <Live id="runs">
        {runs.length > 0 ? (
          <RunsPlot runs={runs} />
        ) : (
          <Empty title="It has never run.">
            Refresh now loads all of it, about {counted(source.expectedSize.records, "record")}.
          </Empty>
        )}
      </Live>
      <h2>Units</h2>
      <Live id="units">
        <UnitsTable source={source} loads={loads.slice(0, SHOWN)} />
        {loads.length > SHOWN && <a href={consolePath(key, "units")}>All units</a>}
      </Live>
      <Live id="trouble">
        <h2>Warnings</h2>
        <Warnings runs={runs} />
        <h2>Rejects</h2>
        <RejectsTable rejects={rejects} />
        {status.rejects > SHOWN && <a href={consolePath(key, "rejects")}>All {formatNumber(status.rejects)} rejects</a>}
      </Live>
      <h2>Jobs in Bull Board</h2>
      <Jobs jobs={jobs} />
      <h2>Operators' actions</h2>
      <Actions actions={actions} />
    </>,
  );
}
