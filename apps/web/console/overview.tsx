import type { Context } from "hono";
import type { Child } from "hono/jsx";
import { counted, formatNumber } from "../../../libs/base/formats/quantities.ts";
import { countWorkers } from "../../../libs/engine/ledger/presence.ts";
import type { Engine } from "../../../libs/engine/pipeline/engine.ts";
import { nextTicks } from "../../../libs/engine/queue/inspection.ts";
import { readActivities } from "../../../libs/engine/status/activity.ts";
import { readStatus, type SourceStatus } from "../../../libs/engine/status/source-status.ts";
import { renderPage } from "../layout.tsx";
import { Advice, Empty, Heading, Notice, Table, When } from "../parts.tsx";
import { BOARD_PATH, consolePath } from "../paths.ts";
import { Badge, Live, LiveProgress, LiveSwitch, nextRunOf, stateOf } from "./parts.tsx";

const MAX_ADVICE_CHARS = 240;

function firstAdvice({ source, health, advice: [first], rejects }: SourceStatus): Child {
  if (health === "healthy" && rejects > 0)
    return <a href={consolePath(source, "rejects")}>{counted(rejects, "reject")}</a>;
  const text = first && first.length > MAX_ADVICE_CHARS ? `${first.slice(0, MAX_ADVICE_CHARS).toWellFormed()}…` : first;
  return text && <Advice text={text} />;
}

export async function overviewPage(c: Context, engine: Engine): Promise<Response> {
  const [statuses, ticks, workers] = await Promise.all([
    readStatus(engine),
    nextTicks(engine.queues),
    countWorkers(engine.pool),
  ]);
  const keys = statuses.map(({ source }) => source);
  const states = statuses.map(stateOf);
  const activities = await readActivities(engine.pool, keys);
  const unused = engine.registry.all.filter(({ key }) => !keys.includes(key));
  const { packs } = engine.registry.knowledge;
  const firstSources = packs.find(({ examples }) => examples.firstSources)?.examples.firstSources ?? ["SOURCE"];
  const rows = statuses.map((status) => [
    <>
      <a href={consolePath(status.source)}>{status.source}</a>
      <small>{engine.registry.get(status.source).name}</small>
    </>,
    <>
      <Badge state={stateOf(status)} />
      {activities.map((activity) => activity.run.source === status.source && <LiveProgress activity={activity} />)}
      <small class="advice">{firstAdvice(status)}</small>
    </>,
    formatNumber(status.documents),
    <When time={status.lastSuccessAt} />,
    nextRunOf(status, ticks),
    status.cursor && <code class="cursor">{status.cursor}</code>,
  ]);
  return renderPage(
    c,
    { title: "Console", section: "Console", noindex: true },
    <>
      <Heading title="Console">
        Every source in use, trouble first. <a href={BOARD_PATH}>Bull Board</a> has the jobs.{" "}
        <LiveSwitch path="/" isOff={c.req.query("live") === "off"} />
      </Heading>
      <Live id="sources">
        <p class="pills">
          {[...new Set(states)].map((state) => (
            <Badge state={state} count={states.filter((each) => each === state).length} />
          ))}
          <span class="muted">{counted(workers, "worker")}</span>
        </p>
        {!ticks && (
          <Notice tone="bad">
            The queue does not answer, so no job can start. Nothing is lost. Run <code>moisson doctor</code>.
          </Notice>
        )}
        {rows.length > 0 ? (
          <Table
            label="Sources"
            columns={["Source", "State", "Records#", "Last success", "Next run", "Cursor"]}
            rows={rows}
          />
        ) : (
          <Empty title="No source has run yet.">
            Open one below and press Refresh now, or schedule some with{" "}
            <code>moisson start {firstSources.join(" ")}</code>.
          </Empty>
        )}
      </Live>
      {unused.length > 0 && (
        <details open={rows.length === 0}>
          <summary>{counted(unused.length, "source")} not in use</summary>
          <p class="pills">
            {unused.map(({ key, name }) => (
              <a class="pill" href={consolePath(key)} title={name}>
                {key}
              </a>
            ))}
          </p>
        </details>
      )}
    </>,
  );
}
