import { inTransaction } from "../../base/db/transaction.ts";
import type { Source } from "../../contract/define-source.ts";
import type { StoreContext } from "../../engine/pipeline/engine.ts";
import { flushPendingEntries, restoreIndexes } from "./deferred-indexes.ts";
import { followCalendar } from "./follow-calendar.ts";
import { settleLinks } from "./link-changes.ts";
import { type Reindexing, reindexCorpus } from "./reindex.ts";
import { forgetSourceMetadata, refreshSourceCounts, refreshSourceMetadata } from "./source-metadata.ts";
import { foldTagChanges, hasTagChanges, recountTags } from "./tag-stats.ts";
import { refreshTermStats } from "./term-stats.ts";

/** A run does a small part of an upgrade's reindex, so that one also advances where no fleet is running. */
const REINDEX_IN_A_RUN = { ms: 20_000, maxRecords: 2_000 };

async function settleIndexesAndLinks({ pool, registry }: StoreContext): Promise<void> {
  if (await restoreIndexes(pool))
    await Promise.all([settleLinks(pool, registry.knowledge.jurisdictions), flushPendingEntries(pool)]);
}

async function settleCounts({ pool }: StoreContext, keys: string[]): Promise<void> {
  const hasChanged = await hasTagChanges(pool);
  // The whole fleet takes turns at this transaction, so it holds nothing else.
  await inTransaction(pool, async (tx) => refreshSourceCounts(tx, [...keys, ...(await foldTagChanges(tx))]));
  await refreshTermStats(pool, hasChanged);
}

/** Any source's turn settles what all sources have left to do. Every source has a row in `corpus.source_metadata`. */
export async function deriveCorpus(context: StoreContext, source: Source, hasRefreshed: boolean): Promise<void> {
  await followCalendar(context);
  const { ms, maxRecords } = REINDEX_IN_A_RUN;
  await reindexCorpus(context, { sources: [source.key], maxRecords, signal: AbortSignal.timeout(ms) });
  await settleIndexesAndLinks(context);
  await refreshSourceMetadata(context.pool, source, hasRefreshed);
  await settleCounts(context, [source.key]);
}

/** Between runs, makes the documents and their counts stand as on the day. With nothing due it costs two queries. */
export async function bringCorpusToDay(context: StoreContext, day?: string): Promise<void> {
  if (await followCalendar(context, day)) await settleCounts(context, []);
}

/** Returns how many records of each source it reindexed. */
export async function reindexAndSettle(context: StoreContext, options: Reindexing): Promise<Record<string, number>> {
  const done = await reindexCorpus(context, options);
  if (Object.keys(done).length === 0 || options.signal?.aborted) return done;
  await settleIndexesAndLinks(context);
  await settleCounts(context, []);
  return done;
}

export async function forgetInCorpus({ pool }: StoreContext, source: Source): Promise<void> {
  // Anything that is still counted had been deleted by other means than a load.
  if ((await forgetSourceMetadata(pool, source)) !== 0) await recountTags(pool);
}
