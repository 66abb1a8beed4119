import { inTransaction } from "../../base/db/transaction.ts";
import type { Source } from "../../contract/define-source.ts";
import { flushPendingEntries, restoreIndexes } from "../../stores/corpus/deferred-indexes.ts";
import { settleLinks } from "../../stores/corpus/link-changes.ts";
import { refreshSourceCounts, refreshSourceMetadata } from "../../stores/corpus/source-metadata.ts";
import { foldTagChanges } from "../../stores/corpus/tag-stats.ts";
import { syncCatalogue } from "../../stores/warehouse/catalogue.ts";
import { measureRawTable } from "../../stores/warehouse/measures.ts";
import { publishModels } from "../../stores/warehouse/publication.ts";
import { openLoads } from "../ledger/loads.ts";
import { finishRuns, type Run } from "../ledger/runs.ts";
import type { Engine } from "./engine.ts";
import { retryOwedRecords } from "./retry-rejects.ts";

/** Brings what is computed from the corpus or from raw up to date, and ends the runs that were waiting for that. */
export async function deriveSource(engine: Engine, source: Source, runs: readonly Run[]): Promise<void> {
  const refresh = runs.find(({ lane }) => lane === "refresh");
  if (refresh) await retryOwedRecords(engine, source, refresh.requestedAt);
  if (await restoreIndexes(engine.pool))
    await Promise.all([
      settleLinks(engine.pool, engine.registry.knowledge.jurisdictions),
      flushPendingEntries(engine.pool),
    ]);
  if (source.table) {
    await syncCatalogue(engine.pool, engine.registry);
    await publishModels(engine.pool, engine.options.databaseUrl, engine.registry);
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
