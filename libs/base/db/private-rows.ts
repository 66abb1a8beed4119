import type { Tx } from "./pool.ts";

export const HAS_PRIVATE_DOCUMENTS = "exists (select from ingest.private_sources where has_documents)";

/** The keys of the private sources that a reader may see. */
export type Grants = readonly string[];
export const EVERY_SOURCE = "*";

export const isGranted = (grants: Grants, key: string): boolean =>
  grants.includes(EVERY_SOURCE) || grants.includes(key);

/**
 * Each has a twin in `ingest_visible`. A view cannot be sampled, so a statement that samples must choose its sources by
 * the counts.
 */
const SHARED_TABLES =
  /\bcorpus\.(documents|edges|memberships|source_metadata|tag_stats|is_in_force|standing|members)\b(?! tablesample)/g;

/**
 * The same connection, whose statements on the corpus leave out the private documents that were not granted. Doing this
 * in one place means that no query has to remember it.
 */
export function asSeenWith(tx: Tx, grants: Grants): Tx {
  const rewritten = (sql: string): string =>
    grants.includes(EVERY_SOURCE)
      ? sql.replaceAll("corpus.tag_stats", "ingest.all_tag_stats")
      : sql.replace(SHARED_TABLES, "ingest_visible.$1");
  return Object.create(tx, { query: { value: (sql: string, values?: unknown[]) => tx.query(rewritten(sql), values) } });
}
