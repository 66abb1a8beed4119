import { inTransaction } from "../../base/db/transaction.ts";
import type { Source } from "../../contract/define-source.ts";
import type { StoreContext } from "../../engine/pipeline/engine.ts";
import { flushPendingEntries, restoreIndexes } from "./deferred-indexes.ts";
import { settleLinks } from "./link-changes.ts";
import { forgetSourceMetadata, refreshSourceCounts, refreshSourceMetadata } from "./source-metadata.ts";
import { foldTagChanges, recountTags } from "./tag-stats.ts";

/** Any source's turn settles what all sources have left to do. Every source has a row in `corpus.source_metadata`. */
export async function deriveCorpus(
  { pool, registry }: StoreContext,
  source: Source,
  hasRefreshed: boolean,
): Promise<void> {
  if (await restoreIndexes(pool))
    await Promise.all([settleLinks(pool, registry.knowledge.jurisdictions), flushPendingEntries(pool)]);
  await refreshSourceMetadata(pool, source, hasRefreshed);
  // The whole fleet takes turns at this transaction, so it holds nothing else.
  await inTransaction(pool, async (tx) => refreshSourceCounts(tx, [source.key, ...(await foldTagChanges(tx))]));
}

export async function forgetInCorpus({ pool }: StoreContext, source: Source): Promise<void> {
  // Anything that is still counted had been deleted by other means than a load.
  if ((await forgetSourceMetadata(pool, source)) !== 0) await recountTags(pool);
}
