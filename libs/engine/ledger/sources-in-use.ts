import { type Queryable, selectAll } from "../../base/db/pool.ts";

/** This covers every source that has something stored: pruning keeps its last run, and only a reset forgets it. */
export async function sourcesEverRun(db: Queryable): Promise<string[]> {
  const rows = await selectAll<{ source: string }>(db, "select distinct source from ingest.runs");
  return rows.map(({ source }) => source);
}
