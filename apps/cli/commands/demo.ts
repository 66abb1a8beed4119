import { loadRegistry } from "../../../libs/compose.ts";
import type { Demo } from "../../../libs/contract/demo.ts";
import type { Engine } from "../../../libs/engine/pipeline/engine.ts";
import { reachDatabase } from "../../../libs/engine/queue/database.ts";
import { readWatchedStatus } from "../../../libs/engine/status/watched-status.ts";
import { StandIn } from "../../../libs/feeds/stand-ins/stand-in.ts";
import { demoSettings, emptyDemoDatabase, reserveDemoFolder } from "../../demo/setup.ts";
import { loadDemos, sourceKeysOf, whatToTry } from "../../demo/stories.ts";
import { requirePasswordOffLoopback } from "../../server/guards.ts";
import { print } from "../support/output.ts";
import { printReports } from "../support/reports.ts";
import { readSetup, type Setup, sourcesNamed, withEngine } from "../support/session.ts";
import { runRoles } from "./roles.ts";
import { formatStatus } from "./status.ts";
import { runHere } from "./sync.ts";

const MINUTE_MS = 60_000;
// Shortly before each tick, so that every tick finds something.
const PUBLISH_AT_SECOND = 55;

async function runOnce(engine: Engine, { settings }: Setup, demos: Demo[]): Promise<void> {
  const requests = sourceKeysOf(demos).map((source) => ({ source, lane: "refresh" as const }));
  await printReports(await runHere(engine, requests));
  await print(`\n${formatStatus(await readWatchedStatus(engine))}\n\n${whatToTry(demos, settings.dataDir)}`);
}

async function runLive(engine: Engine, setup: Setup, demos: Demo[], standIn: StandIn): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  const publishEachMinute = (): void => {
    const sinceLastSlot = (Date.now() + MINUTE_MS - PUBLISH_AT_SECOND * 1000 + 500) % MINUTE_MS;
    timer = setTimeout(
      () => {
        for (const each of demos) each.advance?.(standIn, new Date());
        publishEachMinute();
      },
      MINUTE_MS - sinceLastSlot + 500,
    );
  };
  publishEachMinute();
  const roles = { server: true, workers: true, schedule: sourcesNamed(setup, sourceKeysOf(demos)) };
  const greeting = [
    "The stand-in publisher adds a diff every minute, and cron picks it up. Ctrl-C stops everything.",
    whatToTry(demos, setup.settings.dataDir),
  ].join("\n");
  await runRoles(engine, roles, () => print(greeting)).finally(() => clearTimeout(timer));
}

export async function demo({ once, own }: { once?: boolean; own?: boolean }): Promise<void> {
  const config = own ? process.env.MOISSON_CONFIG : "none";
  const demos = await loadDemos(await loadRegistry({ config }));
  const standIn = await StandIn.start();
  const cleanups = [(): Promise<void> => standIn.stop()];
  try {
    const setup = await readSetup(await demoSettings(process.env, standIn, demos, config));
    if (!once) requirePasswordOffLoopback(setup.settings);
    cleanups.unshift(await reserveDemoFolder(setup.settings.dataDir));
    const database = await reachDatabase(setup.settings);
    cleanups.unshift(database.release);
    await emptyDemoDatabase(database.url);
    for (const each of demos) each.begin(standIn, new Date());
    await withEngine(setup, (engine) =>
      once ? runOnce(engine, setup, demos) : runLive(engine, setup, demos, standIn),
    );
  } finally {
    for (const cleanup of cleanups) await cleanup();
  }
}
