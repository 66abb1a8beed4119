import { type Queryable, selectAll, selectOne } from "../../base/db/pool.ts";

/** Notes that parsing begins. Returns how many earlier parsings of the same record never ended. */
export async function suspect(db: Queryable, source: string, fingerprint: string): Promise<number> {
  const { deaths } = await selectOne<{ deaths: number }>(
    db,
    `insert into ingest.suspects as known (source, fingerprint)
     values ($1, $2)
     on conflict (source, fingerprint) do update
     set tries = known.tries + 1
     returning tries - 1 as deaths`,
    [source, fingerprint],
  );
  return deaths;
}

export async function clearSuspect(db: Queryable, source: string, fingerprint: string): Promise<void> {
  await db.query("delete from ingest.suspects where source = $1 and fingerprint = $2", [source, fingerprint]);
}

export async function markFatal(db: Queryable, source: string, fingerprint: string): Promise<void> {
  await db.query("update ingest.suspects set is_fatal = true where source = $1 and fingerprint = $2", [
    source,
    fingerprint,
  ]);
}

export async function fatalFingerprints(db: Queryable, source: string): Promise<Set<string>> {
  const sql = "select fingerprint from ingest.suspects where source = $1 and is_fatal";
  return new Set((await selectAll<{ fingerprint: string }>(db, sql, [source])).map(({ fingerprint }) => fingerprint));
}
