import { inTransaction } from "../../base/db/transaction.ts";
import type { Source } from "../../contract/define-source.ts";
import type { StoreContext } from "../../engine/pipeline/engine.ts";
import { flushPendingEntries, restoreIndexes } from "./deferred-indexes.ts";
import { followCalendar } from "./follow-calendar.ts";
import { settleLinks } from "./link-changes.ts";
import { forgetSourceMetadata, refreshSourceCounts, refreshSourceMetadata } from "./source-metadata.ts";
import { foldTagChanges, recountTags } from "./tag-stats.ts";

/** The whole fleet takes turns at this transaction, so it holds nothing else. */
function settleCounts({ pool }: StoreContext, keys: string[]): Promise<void> {
  return inTransaction(pool, async (tx) => refreshSourceCounts(tx, [...keys, ...(await foldTagChanges(tx))]));
}

/** Any source's turn settles what all sources have left to do. Every source has a row in `corpus.source_metadata`. */
export async function deriveCorpus(context: StoreContext, source: Source, hasRefreshed: boolean): Promise<void> {
  const { pool, registry } = context;
  await followCalendar(context);
  if (await restoreIndexes(pool))
    await Promise.all([settleLinks(pool, registry.knowledge.jurisdictions), flushPendingEntries(pool)]);
  await refreshSourceMetadata(pool, source, hasRefreshed);
  await settleCounts(context, [source.key]);
}

/** Between runs, makes the documents and their counts stand as on the day. With nothing due it costs two queries. */
export async function bringCorpusToDay(context: StoreContext, day?: string): Promise<void> {
  if (await followCalendar(context, day)) await settleCounts(context, []);
}

export async function forgetInCorpus({ pool }: StoreContext, source: Source): Promise<void> {
  // Anything that is still counted had been deleted by other means than a load.
  if ((await forgetSourceMetadata(pool, source)) !== 0) await recountTags(pool);
}
