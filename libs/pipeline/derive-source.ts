import { flushPendingEntries, restoreIndexes } from "../corpus/deferred-indexes.ts";
import { settleLinks } from "../corpus/link-changes.ts";
import { refreshSourceCounts, refreshSourceMetadata } from "../corpus/source-metadata.ts";
import { foldTagChanges } from "../corpus/tag-stats.ts";
import { inTransaction } from "../db/transaction.ts";
import { openLoads } from "../ledger/loads.ts";
import { finishRuns, type Run } from "../ledger/runs.ts";
import type { Source } from "../source/define-source.ts";
import { syncCatalogue } from "../warehouse/catalogue.ts";
import { measureRawTable } from "../warehouse/measures.ts";
import { publishModels } from "../warehouse/publication.ts";
import type { Engine } from "./engine.ts";
import { retryOwedRecords } from "./retry-rejects.ts";

/** Brings what is computed from the corpus or from raw up to date, and ends the runs that were waiting for that. */
export async function deriveSource(engine: Engine, source: Source, runs: readonly Run[]): Promise<void> {
  const refresh = runs.find(({ lane }) => lane === "refresh");
  if (refresh) await retryOwedRecords(engine, source, refresh.requestedAt);
  if (await restoreIndexes(engine.pool))
    await Promise.all([settleLinks(engine.pool), flushPendingEntries(engine.pool)]);
  if (source.table) {
    await syncCatalogue(engine.pool, engine.registry);
    await publishModels(engine.pool, engine.options.databaseUrl, engine.registry.all);
    await measureRawTable(engine.pool, source);
  }
  const isCaughtUp = !(await openLoads(engine.pool, source.key)).some(({ lane }) => lane === "refresh");
  const hasRefreshed = isCaughtUp && runs.some(({ lane, error }) => lane === "refresh" && !error);
  await refreshSourceMetadata(engine.pool, source, hasRefreshed);
  // The whole fleet takes turns at this transaction, so it holds nothing else.
  await inTransaction(engine.pool, async (tx) => refreshSourceCounts(tx, [source.key, ...(await foldTagChanges(tx))]));
  await finishRuns(
    engine.pool,
    runs.map(({ id }) => id),
  );
}
