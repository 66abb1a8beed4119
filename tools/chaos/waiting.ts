import { setTimeout as sleep } from "node:timers/promises";
import { selectAll, selectFirst } from "../../libs/base/db/pool.ts";
import { openStores } from "../../libs/compose.ts";
import { requestDueRefresh } from "../../libs/engine/ledger/schedule.ts";
import { readLedgerStatus, type SourceStatus } from "../../libs/engine/status/source-status.ts";
import type { Rig } from "./rig.ts";
import { isDila, WATCHED_SOURCE } from "./scenario.ts";

const LIMIT_MS = 120_000;
const LOOK_EVERY_MS = 150;
const TICK_MS = 1_000;

const statusOf = ({ pool, registry, databaseUrl }: Rig, source: string): Promise<SourceStatus> =>
  readLedgerStatus(pool, { registry, stores: openStores({ pool, registry, databaseUrl }) }, registry.get(source));

/** None is needed while a refresh that came after the publisher's last change is at work. */
async function tick({ pool, publishers }: Rig, source: string): Promise<void> {
  const sql = `select from ingest.runs
    where source = $1 and lane = 'refresh' and finished_at is null and requested_at >= $2`;
  if (!(await selectFirst(pool, sql, [source, publishers.lastChangeOf(source)])))
    await requestDueRefresh(pool, source, new Date());
}

/**
 * Ticks that find nothing new would take most of a run's time. So only the watched source has one each second, and the
 * others get theirs from here while they are awaited. The watched one is never helped, which tests its schedule.
 */
async function waitFor(rig: Rig, source: string, goal: string, isReached: () => Promise<boolean>): Promise<void> {
  const deadline = Date.now() + LIMIT_MS;
  let tickedAt = 0;
  while (!(await isReached().catch(() => false))) {
    if (Date.now() > deadline) {
      const { health, advice } = await statusOf(rig, source);
      const sql = `select id, lane, state, attempts, error
        from ingest.loads
        where finished_at is null and source = $1`;
      const loads = await selectAll(rig.pool, sql, [source]);
      throw new Error(`${source} did not ${goal} by itself: ${JSON.stringify({ health, advice, loads })}`);
    }
    if (source !== WATCHED_SOURCE && Date.now() - tickedAt >= TICK_MS) {
      tickedAt = Date.now();
      await tick(rig, source).catch(() => {});
    }
    await sleep(LOOK_EVERY_MS);
  }
}

async function hasRefreshed({ pool, publishers }: Rig, source: string, states: string[]): Promise<boolean> {
  const since = publishers.lastChangeOf(source);
  const run = await selectFirst(
    pool,
    `select from ingest.runs
     where source = $1 and lane = 'refresh' and requested_at >= $2 and state = any($3)
     limit 1`,
    [source, since, states],
  );
  return run !== undefined && since === publishers.lastChangeOf(source);
}

/** Until a refresh has met the publisher as it is now, whatever came of it. */
export function untilSeen(rig: Rig, source: string): Promise<void> {
  return waitFor(rig, source, "end a refresh", () => hasRefreshed(rig, source, ["succeeded", "failed"]));
}

/** DILA's stamps are old ones here, and "stale" hides the lesser troubles, so those are asked for one by one. */
function isWell({ source, health, incomplete, partial, rejects, unitsWaiting }: SourceStatus): boolean {
  const isQuiet = health === "healthy" || (health === "stale" && isDila(source));
  return isQuiet && !incomplete && !partial && rejects + unitsWaiting === 0;
}

/** Until Moisson itself says that the source is in step. From then on, any difference is a silent one. */
export function untilHealthy(rig: Rig, source: string): Promise<void> {
  const isBusy = `select
    where exists (select from ingest.runs where source = $1 and lane = 'backfill' and finished_at is null)
      or exists (select from ingest.loads where source = $1 and finished_at is null)`;
  return waitFor(
    rig,
    source,
    "become healthy",
    async () =>
      (await hasRefreshed(rig, source, ["succeeded"])) &&
      !(await selectFirst(rig.pool, isBusy, [source])) &&
      isWell(await statusOf(rig, source)),
  );
}

/** Any source's derive folds the changes of all into the counts of tags. */
export function untilCounted(rig: Rig): Promise<void> {
  const hasNoChange = async (): Promise<boolean> =>
    !(await selectFirst(rig.pool, "select from ingest.tag_changes limit 1"));
  return waitFor(rig, WATCHED_SOURCE, "count the tags", hasNoChange);
}
