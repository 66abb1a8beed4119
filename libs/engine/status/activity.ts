import type { Queryable } from "../../base/db/pool.ts";
import { openLoads } from "../ledger/loads.ts";
import { type Progress, readProgress } from "../ledger/progress.ts";
import { openRuns, type Run } from "../ledger/runs.ts";
import { paceOfRun } from "../ledger/totals.ts";
import { lineOf } from "../pipeline/next-steps.ts";

/** Where one unfinished run stands. */
export interface Activity {
  run: Run;
  unit?: string;
  progress?: Progress;
  unitsDone: number;
  unitsLeft: number;
  /** Undefined until there is something to judge by. */
  msLeft?: number;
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
  const [runs, loads] = [await openRuns(db, ...sources), await openLoads(db, ...sources)];
  const activities: Activity[] = [];
  for (const run of runs) {
    const own = loads.filter(({ source }) => source === run.source);
    const line = run.state === "loading" ? lineOf(run.id, run.lane, own) : [];
    const [head] = line;
    const progress = head && (await readProgress(db, head.id));
    const { unitsDone, meanUnitMs } = await paceOfRun(db, run.id);
    const msLeft = head?.isDue ? estimateMsLeft(progress, meanUnitMs, line.length) : undefined;
    activities.push({ run, unit: head?.unit.key, progress, unitsDone, unitsLeft: line.length, msLeft });
  }
  return activities;
}
