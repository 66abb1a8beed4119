import { type Queryable, selectAll, selectFirst, type Tx } from "../../base/db/pool.ts";

/** Whether the ledger says that the destination holds at least one row of this source. A half of a document has none. */
export async function expectsRows(db: Queryable, source: string): Promise<boolean> {
  const found = await selectFirst(
    db,
    `select from ingest.records
     where source = $1 and state = 'shown' and id not like '#attachment %' and id not like '%#contents'
     limit 1`,
    [source],
  );
  return found !== undefined;
}

/** Forgets what was offered and read, so that the next plan is a first one. A job at work loses its claim. */
export async function forgetUnits(tx: Tx, source: string): Promise<void> {
  for (const table of ["loads", "units", "cursors", "snapshots", "suspects"])
    await tx.query(`delete from ingest.${table} where source = $1`, [source]);
}

/** With every copy of the ids that it takes. */
export function someLiveCopies(tx: Tx, source: string, limit: number): Promise<{ id: string; copy: string }[]> {
  return selectAll(
    tx,
    `select id, copy from ingest.records
     where source = $1 and state <> 'deleted'
       and id = any(array(select id from ingest.records where source = $1 and state <> 'deleted' limit $2))`,
    [source, limit],
  );
}

/** Tombstones go too. Left out, `ids` means all. */
export async function forgetRecords(tx: Tx, source: string, ids?: string[]): Promise<void> {
  for (const table of ["records", "spare_copies"]) {
    await tx.query(`delete from ingest.${table} where source = $1 ${ids ? "and id = any($2)" : ""}`, [
      source,
      ...(ids ? [ids] : []),
    ]);
  }
}

/** Operators' actions stay. */
export async function forgetRuns(tx: Tx, source: string): Promise<void> {
  for (const table of ["runs", "verifications"])
    await tx.query(`delete from ingest.${table} where source = $1`, [source]);
}
