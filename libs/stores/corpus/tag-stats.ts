import { type Pool, selectAll, selectFirst, type Tx } from "../../base/db/pool.ts";
import { inTransaction, lockUntilCommit } from "../../base/db/transaction.ts";
import type { Document } from "../../contract/content.ts";

/** The tags whose values come from a short list. Counting one more needs a migration that counts what is stored. */
export const COUNTED_TAGS: readonly string[] =
  `type document_form content_quality sub_source nature category court court_level court_location chamber
  formation_solemnity official_grade importance_level procedure enforcement_status guidance_subtype structure_type code
  bargaining_level idcc sector themes series theme outcome subcategory region entity_status entity_type legal_form_code
  activity_sector role_category respondent_state echr_branch`.split(/\s+/);
const MAX_VALUE_CHARS = 300;

export type Counted = Pick<Document, "kind" | "jurisdiction" | "language" | "source" | "tags">;

/** Notes a write's effect on the counts, in its transaction. Derive then adds up changes, never the corpus. */
export async function noteTagChanges(
  tx: Tx,
  source: string,
  added: readonly Counted[],
  removed: readonly Counted[],
): Promise<void> {
  const changes = new Map<string, number>();
  for (const [documents, step] of [
    [added, 1],
    [removed, -1],
  ] as const) {
    for (const { kind, jurisdiction, language, source: origin, tags } of documents) {
      if (kind === "chunk") continue;
      const count = (key: string, value: unknown): void => {
        if (typeof value !== "string" || value.length > MAX_VALUE_CHARS) return;
        const cell = `${kind}\0${jurisdiction}\0${language}\0${key}\0${value}`;
        changes.set(cell, (changes.get(cell) ?? 0) + step);
      };
      count("source", origin);
      for (const key of COUNTED_TAGS) {
        const value = tags[key];
        if (Array.isArray(value)) for (const member of new Set(value)) count(key, member);
        else count(key, value);
      }
    }
  }
  const counts = [...changes]
    .filter(([, change]) => change !== 0)
    .map(([cell, change]) => [...cell.split("\0"), change]);
  if (counts.length > 0)
    await tx.query("insert into ingest.tag_changes values ($1, $2)", [source, JSON.stringify(counts)]);
}

export const hasTagChanges = async (pool: Pool): Promise<boolean> =>
  (await selectFirst(pool, "select from ingest.tag_changes limit 1")) !== undefined;

/** The public's counts, and each private source's apart from them. */
const TABLES = [
  { table: "corpus.tag_stats", isOwn: "source not in (select source from ingest.private_sources)", andBy: "" },
  {
    table: "ingest.private_tag_stats",
    isOwn: "source in (select source from ingest.private_sources)",
    andBy: ", source",
  },
];
type Counts = (typeof TABLES)[number];

/** Returns the sources whose number of documents changed. */
export async function foldTagChanges(tx: Tx): Promise<string[]> {
  await lockUntilCommit(tx, "moisson tag stats");
  const sources: string[] = [];
  for (const { table, isOwn, andBy } of TABLES) {
    const folded = await selectAll<{ key: string; value: string; count: number }>(
      tx,
      `with taken as (delete from ingest.tag_changes where ${isOwn} returning source, counts)
       insert into ${table} as stats (kind, jurisdiction, language, key, value, count${andBy})
       select cell->>0, cell->>1, cell->>2, cell->>3, cell->>4, sum((cell->>5)::bigint)${andBy}
       from taken, jsonb_array_elements(counts) as cell
       group by 1, 2, 3, 4, 5${andBy}
       on conflict (key, value, kind, jurisdiction, language${andBy}) do update set count = stats.count + excluded.count
       returning key, value, count`,
    );
    if (folded.some(({ count }) => count === 0)) await tx.query(`delete from ${table} where count = 0`);
    sources.push(...folded.flatMap(({ key, value }) => (key === "source" ? value : [])));
  }
  return sources;
}

const recountOf = ({ table, isOwn, andBy }: Counts): string => `
  with taken as (delete from ingest.tag_changes where ${isOwn}), counted as (
    select kind, jurisdiction, coalesce(language, '') as language, tag.key, tag.value, count(*)${andBy}
    from corpus.documents
    cross join lateral (
      select 'source' as key, source as value
      union
      select name, member #>> '{}'
      from unnest($1::text[]) as name, jsonb_path_query(tags->name, 'lax $[*]') as member
      where jsonb_typeof(member) = 'string' and length(member #>> '{}') <= $2
    ) as tag
    where kind <> 'chunk' and ${isOwn}
    group by 1, 2, 3, 4, 5${andBy}
  ), dropped as (
    delete from ${table} as stats
    where not exists (
      select from counted
      where (key, value, kind, jurisdiction, language${andBy})
        = (stats.key, stats.value, stats.kind, stats.jurisdiction, stats.language${andBy && ", stats.source"}))
  )
  insert into ${table} as stats (kind, jurisdiction, language, key, value, count${andBy})
  select * from counted
  on conflict (key, value, kind, jurisdiction, language${andBy}) do update set count = excluded.count
  where stats.count <> excluded.count`;

/**
 * Counts the whole corpus again, for when rows were changed by other means than a load. Each table takes one statement, so
 * the noted changes that it drops are exactly those of the rows that it sees.
 */
export async function recountTagsIn(tx: Tx): Promise<void> {
  await lockUntilCommit(tx, "moisson tag stats");
  for (const counts of TABLES) await tx.query(recountOf(counts), [COUNTED_TAGS, MAX_VALUE_CHARS]);
}

export const recountTags = (pool: Pool): Promise<void> => inTransaction(pool, recountTagsIn);
