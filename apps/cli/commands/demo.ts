import { relative } from "node:path";
import type { Engine } from "../../../libs/engine/pipeline/engine.ts";
import { reachDatabase } from "../../../libs/engine/queue/database.ts";
import { readStatus } from "../../../libs/engine/status/source-status.ts";
import { StandIn } from "../../../libs/feeds/stand-ins/stand-in.ts";
import { demoSettings, emptyDemoDatabase, reserveDemoFolder } from "../../demo/setup.ts";
import { DEMO_SOURCES, Story } from "../../demo/story.ts";
import { requirePasswordOffLoopback } from "../../server/guards.ts";
import { print } from "../output.ts";
import { printReports } from "../reports.ts";
import { readSetup, type Setup, sourcesNamed, withEngine } from "../session.ts";
import { runRoles } from "./roles.ts";
import { formatStatus } from "./status.ts";
import { runHere } from "./sync.ts";

const MINUTE_MS = 60_000;
// Shortly before each tick, so that every tick finds something.
const PUBLISH_AT_SECOND = 55;

function searchHint({ settings }: Setup): string {
  const near = relative(process.cwd(), settings.dataDir);
  const command = `  MOISSON_DATA_DIR="${near.startsWith("..") ? settings.dataDir : near}" npx moisson`;
  const article = "article L. 1 du code des choses imaginaires";
  return [
    "All of it is fictitious. To search it, list the decisions that cite an article, and read its wording on a past day:",
    `${command} search "licenciement economique"`,
    `${command} search --edge "cites=${article}"`,
    `${command} get "${article}" --at 2022-06-01`,
    "And its statistics:",
    `${command} sql "select * from api_v1.coverage_gap_barnefattigdom order by value_pct desc nulls last limit 5"`,
  ].join("\n");
}

async function runOnce(engine: Engine, setup: Setup): Promise<void> {
  await printReports(
    await runHere(
      engine,
      DEMO_SOURCES.map((source) => ({ source, lane: "refresh" })),
    ),
  );
  await print(`\n${formatStatus(await readStatus(engine))}\n\n${searchHint(setup)}`);
}

async function runLive(engine: Engine, setup: Setup, story: Story): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  const publishEachMinute = (): void => {
    const sinceLastSlot = (Date.now() + MINUTE_MS - PUBLISH_AT_SECOND * 1000 + 500) % MINUTE_MS;
    timer = setTimeout(
      () => {
        story.publishDiff(new Date());
        publishEachMinute();
      },
      MINUTE_MS - sinceLastSlot + 500,
    );
  };
  publishEachMinute();
  const roles = { server: true, workers: true, schedule: sourcesNamed(setup, DEMO_SOURCES) };
  const greeting = `The stand-in publisher adds a diff every minute, and cron picks it up. Ctrl-C stops everything.\n${searchHint(setup)}`;
  await runRoles(engine, roles, () => print(greeting)).finally(() => clearTimeout(timer));
}

export async function demo({ once }: { once?: boolean }): Promise<void> {
  const standIn = await StandIn.start();
  const cleanups = [(): Promise<void> => standIn.stop()];
  try {
    const setup = await readSetup(await demoSettings(process.env, standIn));
    if (!once) requirePasswordOffLoopback(setup.settings);
    cleanups.unshift(await reserveDemoFolder(setup.settings.dataDir));
    const database = await reachDatabase(setup.settings);
    cleanups.unshift(database.release);
    await emptyDemoDatabase(database.url);
    const story = new Story(standIn);
    story.begin(new Date());
    await withEngine(setup, (engine) => (once ? runOnce(engine, setup) : runLive(engine, setup, story)));
  } finally {
    for (const cleanup of cleanups) await cleanup();
  }
}
