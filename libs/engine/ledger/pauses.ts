import { execute, type Queryable, selectFirst } from "../../base/db/pool.ts";

/** Whether a run, by its source and queue group, must wait. A pause holds the fleet back, and never a command. */
export const isPausedSql = (source: string, group: string): string =>
  `(${group} = '' and ${source} in (select pause.source from ingest.pauses pause)) is true`;

export async function isPaused(db: Queryable, source: string): Promise<boolean> {
  return (await selectFirst(db, "select from ingest.pauses where source = $1", [source])) !== undefined;
}

/** False if it was already so. */
export async function savePause(db: Queryable, source: string, paused: boolean): Promise<boolean> {
  const sql = paused
    ? `insert into ingest.pauses (source)
      values ($1)
      on conflict do nothing`
    : "delete from ingest.pauses where source = $1";
  return (await execute(db, sql, [source])) > 0;
}
