import { type Queryable, selectAll, selectFirst } from "../../base/db/pool.ts";
import type { Source } from "../../contract/define-source.ts";
import type { CheckableDestination } from "../../contract/destination.ts";
import type { StoredRows } from "../../contract/feed.ts";
import { revisionOf } from "../../contract/jurisdiction.ts";
import type { Store, StoreCondition } from "../../contract/store.ts";
import { ledgerDay } from "../../engine/ledger/clock.ts";
import type { StoreContext } from "../../engine/pipeline/engine.ts";
import type { Analyser } from "./analyser.ts";
import { CorpusWithAttachments } from "./attachments.ts";
import { hasChangesDue } from "./dated-changes.ts";
import { asBulkLoad, deferredIndexes } from "./deferred-indexes.ts";
import { deriveCorpus, forgetInCorpus } from "./derive.ts";
import { CorpusDestination } from "./destination.ts";
import { readSourceMetadata } from "./source-metadata.ts";
import { recountTags } from "./tag-stats.ts";

/** A source of documents, which shares the `corpus` schema with the others. */
export class CorpusStore implements Store {
  constructor(
    private readonly context: StoreContext,
    private readonly analyser: Analyser,
    private readonly source: Source,
  ) {}

  private get corpus(): CorpusDestination {
    const { key, jurisdiction } = this.source;
    return new CorpusDestination(
      key,
      this.analyser,
      revisionOf(jurisdiction, this.context.registry.knowledge.jurisdictions),
    );
  }

  async openDestination(): Promise<CheckableDestination> {
    const [{ key, hasAttachments }, { corpus }] = [this.source, this];
    return hasAttachments
      ? new CorpusWithAttachments(key, corpus, this.context.registry.knowledge.jurisdictions)
      : corpus;
  }

  analyserVersion(db: Queryable): Promise<number> {
    return this.corpus.analyserVersion(db);
  }

  storedRows(db: Queryable): StoredRows {
    return async (columns, tags = {}) => {
      const rows = await selectAll<{ picked: Record<string, unknown> }>(
        db,
        `select distinct (
           select jsonb_object_agg(name, (tags || jsonb_build_object('id', id, 'date', date))->name)
           from unnest($2::text[]) as name
         ) as picked
         from corpus.documents
         where source = $1 and tags @> $3`,
        [this.source.key, columns, JSON.stringify(tags)],
      );
      return rows.map(({ picked }) => picked);
    };
  }

  async highest(db: Queryable, tag: string): Promise<unknown> {
    const sql =
      "select tags->>$2 as value from corpus.documents where source = $1 and tags ? $2 order by tags->$2 desc limit 1";
    return (await selectFirst<{ value: unknown }>(db, sql, [this.source.key, tag]))?.value;
  }

  async hasRows(db: Queryable): Promise<boolean> {
    const sql = "select from corpus.documents where source = $1 limit 1";
    return (await selectFirst(db, sql, [this.source.key])) !== undefined;
  }

  duringLargeLoad<T>(write: () => Promise<T>): Promise<T> {
    return asBulkLoad(this.context.pool, this.context.databaseUrl, this.source.key, write);
  }

  derive(hasRefreshed: boolean): Promise<void> {
    return deriveCorpus(this.context, this.source, hasRefreshed);
  }

  recount(): Promise<void> {
    return recountTags(this.context.pool);
  }

  forget(): Promise<void> {
    return forgetInCorpus(this.context, this.source);
  }

  async condition(db: Queryable): Promise<StoreCondition> {
    const [metadata, deferred] = [await readSourceMetadata(db, this.source), await deferredIndexes(db)];
    const lackOfIndexes =
      "Searches are slow and citations unresolved until a first load or an upgrade has built its indexes. " +
      `If that was interrupted, \`moisson sync ${this.source.key}\` builds the indexes.`;
    const isBehind = await hasChangesDue(db, this.source.key, await ledgerDay(db));
    const overdue = "Some documents change status or headings today. They are rewritten once no load holds them.";
    const notes = [deferred.length > 0 ? lackOfIndexes : [], isBehind ? overdue : []].flat();
    return { ...metadata, failures: [], waits: [], notes };
  }
}
