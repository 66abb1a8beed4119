import type { Queryable } from "../../base/db/pool.ts";
import { DAY_MS } from "../../base/formats/dates.ts";
import { isRetired, type Source } from "../../contract/define-source.ts";
import { hasSnapshot, readCursors } from "../ledger/cursors.ts";
import { firstHeld } from "../ledger/holds.ts";
import { countPendingRecords, type PendingRecords } from "../ledger/large-counts.ts";
import { openLoads } from "../ledger/loads.ts";
import { isPaused } from "../ledger/pauses.ts";
import { closeAbandonedRuns, countWorkers } from "../ledger/presence.ts";
import { countLiveRecords } from "../ledger/records.ts";
import { countRejects } from "../ledger/rejects.ts";
import { FLEET, lastFinishedRun, openRuns } from "../ledger/runs.ts";
import { sourcesEverRun } from "../ledger/sources-in-use.ts";
import type { Engine } from "../pipeline/engine.ts";
import { hasLostItsRows } from "../pipeline/mend-ledger.ts";
import { describeBlockage, isStranded } from "../pipeline/next-steps.ts";
import { pausedQueues } from "../queue/inspection.ts";
import type { Stage } from "../queue/queues.ts";
import { describeRetry, findRetrying, readRetry } from "./retries.ts";
import { readShortcomings } from "./shortcomings.ts";
import { describeUnreadFields, readUnreadFields } from "./unread-fields.ts";

/** From the most to the least urgent. */
export const HEALTHS = [
  "stuck",
  "needs_approval",
  "stale",
  "paused",
  "waiting",
  "running",
  "incomplete",
  "healthy",
  "never_run",
] as const;
export type Health = (typeof HEALTHS)[number];

export interface SourceStatus {
  source: string;
  health: Health;
  stuck: boolean;
  stale: boolean;
  paused: boolean;
  /** Nothing holds it back, and yet it is known to differ from its publisher. */
  incomplete: boolean;
  /** Diffs have been applied without a base. */
  partial: boolean;
  documents: number;
  cursor: string | null;
  /** When the publisher last offered something new. */
  newsAt: Date | null;
  lastSuccessAt: Date | null;
  /** After an attempt that failed, when the next is made. Null while none is waited for. */
  nextAttemptAt: Date | null;
  unitsWaiting: number;
  rejects: number;
  heldDeletions: number;
  /** Records made by an older parser or analyser. */
  outdated: number;
  /** The paths that its publisher has filled and its parser does not know. */
  unreadFields: string[];
  /** What is wrong and what to do, one sentence or two each. */
  advice: string[];
}

/** Its health is "running", which is true of the run, and misleads whoever watches it stand still. */
export const isWaitingToRetry = ({ health, nextAttemptAt }: SourceStatus): boolean =>
  health === "running" && nextAttemptAt !== null;

/** The part of an engine that a status needs. */
export type StatusContext = Pick<Engine, "registry" | "stores">;

/** What holds for all sources alike. */
interface FleetState {
  workers: number;
  pausedQueues: Stage[];
}

/** Diffs have been applied, and the base that they build on has not. */
export async function isPartial(db: Queryable, source: Source, hasData: boolean): Promise<boolean> {
  return hasData && Boolean(source.feed.needsSnapshot) && !(await hasSnapshot(db, source.key));
}

async function statusOf(
  db: Queryable,
  { stores }: StatusContext,
  source: Source,
  { workers, pausedQueues }: FleetState,
  { holds, outdated }: PendingRecords,
  hasHolds: boolean = holds.length > 0,
): Promise<SourceStatus> {
  const [{ key }, store] = [source, stores.of(source)];
  const cursors = await readCursors(db, key);
  const loads = await openLoads(db, key);
  const runs = await openRuns(db, key);
  const paused = await isPaused(db, key);
  const rejects = await countRejects(db, [key]);
  const unread = await readUnreadFields(db, source);
  const lastRefresh = await lastFinishedRun(db, key, "refresh");
  const lastBackfill = await lastFinishedRun(db, key, "backfill");
  const stored = await store.condition(db);
  const documents = stored.records ?? (await countLiveRecords(db, key, ""));

  const head = loads.find(({ lane }) => lane === "refresh");
  const isBlocked = head !== undefined && isStranded(head) && (head.state === "failed" || !lastRefresh?.isCancelled);
  // A run that a unit held back is no longer a problem once that unit has been skipped or superseded.
  const planError = !head && lastRefresh?.failedOnItsOwn ? lastRefresh.error : null;
  const strandedBackfill = loads.find((load) => load.lane === "backfill" && isStranded(load));
  const isMoving =
    loads.some(({ state, group }) => state !== "failed" && group !== null) || (runs.length > 0 && cursors.length === 0);
  const lacksWorkers = workers === 0 && !paused && runs.some(({ group }) => group === FLEET);
  const newsAt = cursors.flatMap((cursor) => cursor.newsAt ?? []).sort((a, b) => b.getTime() - a.getTime())[0] ?? null;
  const quietDays = newsAt ? (Date.now() - newsAt.getTime()) / DAY_MS : 0;
  // While it catches up, an old cursor says nothing about the publisher.
  const stale =
    quietDays > source.freshnessDays && !isRetired(source) && (!head || isBlocked || lacksWorkers || paused);
  const [doubts, isEmptied] = [lastRefresh?.doubts ?? [], await hasLostItsRows(db, source, store)];
  const stuck = isBlocked || planError !== null || stored.failures.length > 0 || doubts.length > 0 || isEmptied;
  const shortcomings = await readShortcomings(db, key, lastRefresh);
  const wasCutShort = !stuck && !isMoving && lastRefresh?.state === "failed" && !lastRefresh.isCancelled;
  const isHeldByQueue =
    pausedQueues.includes("plan") || (pausedQueues.length > 0 && runs.some(({ group }) => group === FLEET));
  const partial = await isPartial(db, source, cursors.length > 0 || documents > 0);
  const retrying = findRetrying(loads, runs);
  const retry = retrying && (await readRetry(db, retrying));

  const advice = [
    isBlocked && describeBlockage(head),
    planError && `The last refresh failed: ${planError}`,
    ...doubts,
    isEmptied && `Its stored rows have been deleted or dropped. \`moisson sync ${key}\` loads it again from nothing.`,
    ...stored.failures,
    ...pausedQueues.map(
      (stage) => `The ${stage} queue is paused, so the fleet's work stops there. Resume it in Bull Board.`,
    ),
    ...stored.waits,
    !isBlocked && retrying && describeRetry(retrying, retry),
    strandedBackfill && `A backfill stopped. ${describeBlockage(strandedBackfill)}`,
    lastBackfill?.failedOnItsOwn && `The last backfill failed: ${lastBackfill.error}`,
    ...holds.map(
      ({ count, unit, reason }) =>
        `${count} deletions from ${unit} are held because ${reason}. ` +
        `\`moisson approve ${key}\` carries them out; add --discard to keep the records.`,
    ),
    stale &&
      `Nothing new for ${Math.floor(quietDays)} days, where ${source.freshnessDays} is the limit. ` +
        `Run \`moisson sync ${key}\`; if that finds nothing, see whether the publisher has moved or stopped.`,
    paused && `It is paused, so the fleet begins nothing new for it. \`moisson resume ${key}\` ends that.`,
    lacksWorkers && "Work is queued and no worker is running. Start one with `moisson worker` or `moisson start`.",
    ...shortcomings,
    wasCutShort && `The last refresh did not reach its end. \`moisson sync ${key}\` completes it.`,
    ...(lastRefresh?.warnings ?? []),
    partial && `It is partial: diffs were applied without a base. \`moisson sync ${key}\` loads the publisher's.`,
    ...stored.notes,
    describeUnreadFields(unread),
    rejects > 0 && `${rejects} set aside. \`moisson rejects ${key}\` shows why; add --retry after an upgrade.`,
    outdated.byParser > 0 &&
      `${outdated.byParser} records were made by an older parser. \`moisson backfill ${key}\` reads them again.`,
    outdated.byAnalyser > 0 &&
      `${outdated.byAnalyser} records have the terms or citations of an older analyser. ` +
        "Workers rebuild them with no download, and `moisson reindex` does so now.",
  ].filter((line) => typeof line === "string");

  const conditions: Record<Health, boolean> = {
    stuck,
    needs_approval: hasHolds,
    stale,
    paused: paused || isHeldByQueue,
    waiting: lacksWorkers,
    running: isMoving || retrying !== undefined,
    incomplete: shortcomings.length > 0 || wasCutShort,
    healthy: lastRefresh !== undefined || lastBackfill !== undefined || cursors.length > 0,
    never_run: true,
  };
  return {
    source: key,
    health: HEALTHS.find((health) => conditions[health]) ?? "never_run",
    stuck,
    stale,
    paused,
    incomplete: conditions.incomplete,
    partial,
    documents,
    cursor: cursors[0]?.unitKey ?? null,
    newsAt,
    lastSuccessAt: stored.lastSuccessAt,
    nextAttemptAt: retry?.until ?? null,
    unitsWaiting: loads.length,
    rejects,
    heldDeletions: holds.reduce((sum, { count }) => sum + count, 0),
    outdated: outdated.byParser + outdated.byAnalyser,
    unreadFields: unread.map(({ path }) => path),
    advice,
  };
}

/** As the ledger alone tells it, unless it is given the state of the queues. */
export async function readLedgerStatus(
  db: Queryable,
  context: StatusContext,
  source: Source,
  fleet?: FleetState,
): Promise<SourceStatus> {
  const versions = { parser: source.parser.version, analyser: await context.stores.of(source).analyserVersion(db) };
  const pending = await countPendingRecords(db, source.key, versions);
  return statusOf(db, context, source, fleet ?? { workers: await countWorkers(db), pausedQueues: [] }, pending);
}

/** Costs the same however many records wait, since it counts none. */
export async function readHealth(db: Queryable, context: StatusContext, source: Source): Promise<Health> {
  const fleet = { workers: await countWorkers(db), pausedQueues: [] };
  const uncounted = { holds: [], outdated: { byParser: 0, byAnalyser: 0 } };
  return (await statusOf(db, context, source, fleet, uncounted, Boolean(await firstHeld(db, source.key)))).health;
}

/** Trouble comes first. By default it covers the sources that are enabled or have ever run. */
export async function readStatus(engine: Engine, only?: readonly Source[]): Promise<SourceStatus[]> {
  const { pool, registry, settings, queues } = engine;
  await closeAbandonedRuns(pool);
  const used = [...(await sourcesEverRun(pool)), ...settings.sources];
  const sources = only ?? registry.all.filter(({ key }) => used.includes(key));
  const fleet = { workers: await countWorkers(pool), pausedQueues: await pausedQueues(queues) };
  const statuses: SourceStatus[] = [];
  for (const source of sources) statuses.push(await readLedgerStatus(pool, engine, source, fleet));
  return statuses.sort((a, b) => HEALTHS.indexOf(a.health) - HEALTHS.indexOf(b.health));
}
