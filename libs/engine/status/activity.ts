import type { Queryable } from "../../base/db/pool.ts";
import { countLine, leadingLoads } from "../ledger/loads.ts";
import { isPaused as isSourcePaused } from "../ledger/pauses.ts";
import { type Progress, readProgress } from "../ledger/progress.ts";
import { FLEET, openRuns, type Run, sourcesWithOpenRuns } from "../ledger/runs.ts";
import { paceOfRun } from "../ledger/totals.ts";
import { BRIEF_WAIT_MS, readWait, type Wait } from "../ledger/waits.ts";
import { lineOf, waitsForEarlierRead } from "../pipeline/next-steps.ts";

/** Where one unfinished run stands. */
export interface Activity {
  run: Run;
  unit?: string;
  loadId?: number;
  /** The unit has yet to be downloaded. */
  isFetching: boolean;
  progress?: Progress;
  /** How many workers could be at work on it at once. */
  jobs: number;
  unitsDone: number;
  unitsLeft: number;
  /** Undefined until there is something to judge by. */
  msLeft?: number;
  wait?: Wait;
  /** What else keeps it from going on. */
  hindrance?: "paused" | "behind an earlier refresh";
}

/** The unit in hand is judged by its own pace, and those after it by the run's earlier ones, or else by it. */
export function estimateMsLeft(
  progress: { fraction: number | null; elapsedMs: number } | undefined,
  meanUnitMs: number | null,
  unitsLeft: number,
): number | undefined {
  const unitMs = progress?.fraction && progress.elapsedMs > 0 ? progress.elapsedMs / progress.fraction : undefined;
  const typicalMs = meanUnitMs ?? unitMs;
  if (typicalMs === undefined || unitsLeft === 0) return undefined;
  const inHandMs = unitMs === undefined ? typicalMs : Math.max(0, unitMs - (progress?.elapsedMs ?? 0));
  return inHandMs + typicalMs * (unitsLeft - 1);
}

export async function readActivities(db: Queryable, sources: string[]): Promise<Activity[]> {
  const [runs, loads] = [await openRuns(db, ...sources), await leadingLoads(db, ...sources)];
  const activities: Activity[] = [];
  for (const run of runs) {
    const own = loads.filter(({ source }) => source === run.source);
    const [head] = run.state === "loading" ? lineOf(run.id, run.lane, own) : [];
    const progress = head && (await readProgress(db, head.id));
    const wait = await readWait(db, { runId: head?.runId ?? run.id, loadId: head?.id });
    const [{ unitsDone, meanUnitMs }, unitsLeft] = [await paceOfRun(db, run.id), head ? await countLine(db, run) : 0];
    const isPaused = !(head ?? run).isDue && !wait && run.group === FLEET && (await isSourcePaused(db, run.source));
    const isBehind = run.state === "requested" && waitsForEarlierRead(run, own);
    activities.push({
      run,
      unit: head?.unit.key,
      loadId: head?.id,
      isFetching: head?.state === "pending",
      progress,
      jobs: head?.state === "ready" ? Math.max(1, head.shards - head.doneShards.length) : 1,
      unitsDone,
      unitsLeft,
      msLeft: head?.isDue && !wait ? estimateMsLeft(progress, meanUnitMs, unitsLeft) : undefined,
      wait,
      hindrance: isPaused ? "paused" : isBehind ? "behind an earlier refresh" : undefined,
    });
  }
  return activities;
}

/**
 * The fleet's jobs that are at work or need only a worker. The units behind them do not count, since a source's units
 * apply one after another, and neither does what waits for a publisher.
 */
export async function countBacklog(db: Queryable): Promise<number> {
  const activities = await readActivities(db, await sourcesWithOpenRuns(db, FLEET));
  return activities
    .filter(({ run, wait, hindrance }) => run.group === FLEET && !hindrance && (wait?.msLeft ?? 0) < BRIEF_WAIT_MS)
    .reduce((sum, { jobs }) => sum + jobs, 0);
}
