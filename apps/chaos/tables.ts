import { type Queryable, selectAll } from "../../libs/db/pool.ts";

/** Provenance says which archive last changed a row and when, so it may differ between equal corpora. */
const QUERIES = {
  documents: "select to_jsonb(d) - 'ingested_at' - 'source_file' - 'source_version' from corpus.documents d",
  edges: "select to_jsonb(e) - 'id' from corpus.edges e",
  memberships: "select to_jsonb(m) from corpus.memberships m",
  tagStats: "select to_jsonb(s) from corpus.tag_stats s",
};

export type Tables = Record<string, string[]>;

async function readAll(db: Queryable, queries: Record<string, string>): Promise<Tables> {
  const tables: Tables = {};
  for (const [name, query] of Object.entries(queries)) {
    const rows = await selectAll<{ row: string }>(db, `select row::text from (${query}) as listed (row)`);
    tables[name] = rows.map(({ row }) => row).sort();
  }
  return tables;
}

/** All that readers can see, in a form that can be compared. */
export function readCorpus(db: Queryable): Promise<Tables> {
  return readAll(db, QUERIES);
}

export function readCorpusAndCursors(db: Queryable): Promise<Tables> {
  return readAll(db, { ...QUERIES, cursors: "select to_jsonb(c) - 'updated_at' from ingest.cursors c" });
}
