import { type Pool, selectAll, selectFirst, type Tx } from "../../base/db/pool.ts";
import { inTransaction } from "../../base/db/transaction.ts";
import type { Source } from "../../contract/define-source.ts";
import { type Jurisdictions, revisionOf } from "../../contract/jurisdiction.ts";
import { idsOfOlderAnalyser, markAnalysed } from "../../engine/ledger/outdated.ts";
import { linkDocument } from "../../engine/parsing/link-document.ts";
import type { StoreContext } from "../../engine/pipeline/engine.ts";
import { lockIds } from "../../engine/writer/locks.ts";
import { Analyser } from "./analyser.ts";
import { haveSameLinks } from "./compare.ts";
import { CorpusDestination, isDocument } from "./destination.ts";
import { forgetTermStats } from "./term-stats.ts";

const RECORDS_PER_TRANSACTION = 200;

/** A source that has left the configuration still has documents to be searched. */
type Indexed = Pick<Source, "key" | "idSpace"> & { revision: number };

export interface Reindexing {
  /** All by default. */
  sources?: readonly string[];
  /** It stops between two batches, each of which is committed. */
  signal?: AbortSignal;
  /** It stops once it has done about this many records of a source. */
  maxRecords?: number;
  /** Waits for another reindex that is at work on a source, where by default it leaves that source for later. */
  waits?: boolean;
  onBatch?(source: string, records: number): void;
}

/** Returns how many records it brought up to date. The ledger is the checkpoint, so any run goes on from the last. */
async function reindexSome(
  tx: Tx,
  source: Indexed,
  corpus: CorpusDestination,
  jurisdictions: Jurisdictions,
): Promise<number> {
  const version = await corpus.analyserVersion(tx);
  const ids = await idsOfOlderAnalyser(tx, source.key, version, RECORDS_PER_TRANSACTION);
  if (ids.length === 0) return 0;
  await lockIds(tx, source, ids);
  const stored = (await corpus.recall(tx, await markAnalysed(tx, source.key, ids, version))).filter(isDocument);
  // Only a document whose links change is rewritten, and so shown in the change feed.
  const relinked = stored.flatMap((payload) => {
    const content = linkDocument(payload.content, jurisdictions);
    return haveSameLinks(payload.content, content) ? [] : { ...payload, content };
  });
  const rewritten = new Set(relinked.map(({ content }) => content.id));
  await corpus.write(tx, [], relinked);
  await corpus.rebuildTerms(
    tx,
    stored.filter(({ content }) => !rewritten.has(content.id)),
  );
  return ids.length;
}

async function indexedSources({ pool, registry }: StoreContext): Promise<Indexed[]> {
  const sql = "select key from corpus.source_metadata where parent_key is null and not 'row' = any(kinds)";
  const stored = (await selectAll<{ key: string }>(pool, sql)).map(({ key }) => key);
  const known = registry.all.filter(({ table }) => !table).map(({ key }) => key);
  // One whose first load never ended has no metadata yet.
  const unfinished = await selectAll<{ key: string }>(
    pool,
    "select key from unnest($1::text[]) as key where exists (select from corpus.documents where source = key)",
    [known.filter((key) => !stored.includes(key))],
  );
  return [...stored, ...unfinished.map(({ key }) => key)].sort().map((key) => {
    const source = registry.find(key);
    const revision = source ? revisionOf(source.jurisdiction, registry.knowledge.jurisdictions) : 0;
    return { key, idSpace: source?.idSpace, revision };
  });
}

/** Queries seek the older analyser's terms too, until no record has them. */
async function retireOldTerms(pool: Pool, sources: readonly Indexed[]): Promise<void> {
  const old = await selectFirst<{ version: number }>(pool, "select analyser_version as version from corpus.old_terms");
  if (!old) return;
  for (const { key } of sources) if ((await idsOfOlderAnalyser(pool, key, old.version + 1, 1)).length > 0) return;
  await inTransaction(pool, async (tx) => {
    await tx.query("delete from corpus.old_terms");
    await forgetTermStats(tx);
  });
}

/**
 * Rebuilds the terms, aliases and citations of what an older analyser or jurisdiction wrote, from the stored texts.
 * Returns the number of records by source. Their links and counts are left for derive to settle.
 */
export async function reindexCorpus(context: StoreContext, options: Reindexing = {}): Promise<Record<string, number>> {
  const [{ pool, registry }, analyser] = [context, new Analyser()];
  const [sources, done]: [Indexed[], Record<string, number>] = [await indexedSources(context), {}];
  const turn = options.waits
    ? "select pg_advisory_xact_lock(hashtextextended($1, 0))"
    : "select where pg_try_advisory_xact_lock(hashtextextended($1, 0))";
  for (const source of sources.filter(({ key }) => options.sources?.includes(key) ?? true)) {
    const corpus = new CorpusDestination(source.key, analyser, source.revision);
    const batch = async (tx: Tx): Promise<number> =>
      (await selectFirst(tx, turn, [`moisson reindex ${source.key}`]))
        ? reindexSome(tx, source, corpus, registry.knowledge.jurisdictions)
        : 0;
    while (!options.signal?.aborted && (done[source.key] ?? 0) < (options.maxRecords ?? Number.POSITIVE_INFINITY)) {
      const count = await inTransaction(pool, batch);
      if (count === 0) break;
      done[source.key] = (done[source.key] ?? 0) + count;
      options.onBatch?.(source.key, done[source.key] ?? 0);
    }
  }
  await retireOldTerms(pool, sources);
  return done;
}
