import type { Tx } from "./pool.ts";

export const HAS_PRIVATE_DOCUMENTS = "exists (select from ingest.private_sources where has_documents)";

/** Each has a twin in `ingest`. A view cannot be sampled, so a statement that samples must choose its sources by the counts. */
const SHARED_TABLES =
  /\bcorpus\.(documents|edges|memberships|source_metadata|is_in_force|standing|members)\b(?! tablesample)/g;

/**
 * The same connection, whose statements on the corpus leave out the private documents, or else count them in. Doing
 * this in one place means that no query has to remember it.
 */
export function asSeenBy(tx: Tx, audience: "public" | "operator"): Tx {
  const rewritten = (sql: string): string =>
    audience === "public"
      ? sql.replace(SHARED_TABLES, "ingest.open_$1")
      : sql.replaceAll("corpus.tag_stats", "ingest.all_tag_stats");
  return Object.create(tx, { query: { value: (sql: string, values?: unknown[]) => tx.query(rewritten(sql), values) } });
}
