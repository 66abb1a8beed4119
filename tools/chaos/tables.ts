import { type Queryable, selectAll } from "../../libs/base/db/pool.ts";

/** Provenance says which archive last changed a row and when, so it may differ between equal corpora. */
const QUERIES = {
  documents: `select to_jsonb(d) - 'ingested_at' - 'source_file' - 'source_version'
    from corpus.documents d`,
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

/** The keys of the other sources' cursors hold a clock's reading or a validator, which differ from run to run. */
export function readCorpusAndCursors(db: Queryable): Promise<Tables> {
  return readAll(db, {
    ...QUERIES,
    figures: "select to_jsonb(f) - 'loaded_at' from raw.figures f",
    cursors: `select to_jsonb(c) - 'updated_at' - 'news_at'
      from ingest.cursors c
      where unit_key like '%.tar.gz'`,
    news: "select source || ' ' || news_at from ingest.cursors where unit_key like '%.tar.gz'",
  });
}

/** What these sources have stored, in the form of an offer. A LEGI text has only articles, and no words of its own. */
export async function readTexts(db: Queryable, sources: string[]): Promise<Map<string, string>> {
  const rows = await selectAll<{ code: string; body: string }>(
    db,
    `select right(id, 12) as code, body
     from corpus.documents
     where source = any($1) and id not like '%legitext%'
     union all
     select code, body
     from raw.figures
     where 'figures' = any($1)`,
    [sources],
  );
  return new Map(rows.map(({ code, body }) => [code, body]));
}
