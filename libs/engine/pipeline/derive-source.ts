import type { Source } from "../../contract/define-source.ts";
import { leadingLoads } from "../ledger/loads.ts";
import { finishRuns, type Run } from "../ledger/runs.ts";
import type { Engine } from "./engine.ts";
import { retryOwedRecords } from "./retry-rejects.ts";

/** Brings what is computed from the stored rows up to date, and ends the runs that were waiting for that. */
export async function deriveSource(engine: Engine, source: Source, runs: readonly Run[]): Promise<void> {
  const refresh = runs.find(({ lane }) => lane === "refresh");
  if (refresh) await retryOwedRecords(engine, source, refresh.requestedAt);
  const isCaughtUp = !(await leadingLoads(engine.pool, source.key)).some(({ lane }) => lane === "refresh");
  const hasRefreshed = isCaughtUp && runs.some(({ lane, error }) => lane === "refresh" && !error);
  await engine.stores.of(source).derive(hasRefreshed);
  await finishRuns(
    engine.pool,
    runs.map(({ id }) => id),
  );
}
