import { type Queryable, selectAll } from "../../../base/db/pool.ts";

/** By id. An id that is no document's is left out. */
export async function titlesOf(db: Queryable, ids: string[]): Promise<Map<string, string | null>> {
  const sql = "select id, title from corpus.documents where id = any($1)";
  const rows = await selectAll<{ id: string; title: string | null }>(db, sql, [ids]);
  return new Map(rows.map(({ id, title }) => [id, title]));
}
