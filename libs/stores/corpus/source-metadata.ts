import { type Queryable, selectAll, selectFirst, type Tx } from "../../base/db/pool.ts";
import type { Source } from "../../contract/define-source.ts";

export async function refreshSourceMetadata(db: Queryable, source: Source, refreshSucceeded: boolean): Promise<void> {
  for (const facts of [source, ...source.subSources]) {
    await db.query(
      `insert into corpus.source_metadata as known (key, parent_key, jurisdiction, name, description, kinds, publisher,
         publisher_url, license, license_url, language, date_bounds, last_success_at)
       values ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12, case when $13 then now() end)
       on conflict (key) do update
       set parent_key = $2, jurisdiction = $3, name = $4, description = $5, kinds = $6, publisher = $7,
         publisher_url = $8, license = $9, license_url = $10, language = $11, date_bounds = $12,
         last_success_at = coalesce(excluded.last_success_at, known.last_success_at)`,
      [
        ...[
          facts.key,
          facts === source ? null : source.key,
          facts.jurisdiction,
          facts.name,
          facts.description,
          facts.kinds,
        ],
        ...[facts.publisher, facts.publisherUrl, facts.license, facts.licenseUrl, facts.language],
        ...[JSON.stringify(facts.dateBounds), refreshSucceeded],
      ],
    );
  }
}

/** Takes several sources, since a write can hand a shared id from one source to another. */
export async function refreshSourceCounts(tx: Tx, keys: string[]): Promise<void> {
  await tx.query(
    `with measured as (
       select m.key, dates.earliest, dates.latest,
         (select coalesce(sum(count), 0) from ingest.all_tag_stats
          where key = case when m.parent_key is null then 'source' else 'sub_source' end and value = m.key) as count
       from corpus.source_metadata m,
         lateral (select min(date) as earliest, max(date) as latest from corpus.documents where source = m.key) as dates
       where coalesce(m.parent_key, m.key) = any($1)
     )
     update corpus.source_metadata m
     set document_count = count, earliest_date = earliest, latest_date = latest
     from measured
     where measured.key = m.key
       and (m.document_count, m.earliest_date, m.latest_date) is distinct from (count, earliest, latest)`,
    [keys],
  );
}

export async function readSourceMetadata(
  db: Queryable,
  { key }: Source,
): Promise<{ records: number; lastSuccessAt: Date | null }> {
  const found = await selectFirst<{ records: number; lastSuccessAt: Date | null }>(
    db,
    `select document_count as records, last_success_at as "lastSuccessAt"
     from corpus.source_metadata
     where key = $1`,
    [key],
  );
  return found ?? { records: 0, lastSuccessAt: null };
}

/** Returns the number of documents that it was said to have. */
export async function forgetSourceMetadata(db: Queryable, { key }: Source): Promise<number> {
  const forgotten = await selectAll<{ count: number }>(
    db,
    "delete from corpus.source_metadata where coalesce(parent_key, key) = $1 returning document_count as count",
    [key],
  );
  return forgotten.reduce((sum, { count }) => sum + Math.abs(count), 0);
}
