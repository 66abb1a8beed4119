import { inListMadeFirst } from "../../base/db/planner.ts";
import { type Queryable, selectAll, selectFirst, type Tx } from "../../base/db/pool.ts";

const RECORDS_LOOKED_AT = 100;

/**
 * Whether the ledger says that the destination holds at least one row of this source. A text's contents and its
 * attachment are records in the ledger but have no row of their own, so they do not count. Nor does a record with no
 * hash, which no load wrote.
 */
export async function expectsRows(db: Queryable, source: string): Promise<boolean> {
  const found = await selectFirst(
    db,
    `select
     from (
       select hash
       from ingest.records
       where source = $1 and state = 'shown' and id not like '#attachment %' and id not like '%#contents'
       limit ${RECORDS_LOOKED_AT}) as some_records
     where hash is not null
     union all
     select from ingest.packed_records where source = $1
     limit 1`,
    [source],
  );
  return found !== undefined;
}

/** Forgets what was offered and read, so that the next plan is a first one. A job at work loses its claim. */
export async function forgetUnits(tx: Tx, source: string): Promise<void> {
  for (const table of ["loads", "units", "cursors", "snapshots", "suspects", "unread_fields"])
    await tx.query(`delete from ingest.${table} where source = $1`, [source]);
}

/** Every live copy of up to `limit` of the source's records. */
export function someLiveCopies(tx: Tx, source: string, limit: number): Promise<{ id: string; copy: string }[]> {
  const someIds = "select id from ingest.records where source = $1 and state <> 'deleted' limit $2";
  return selectAll(
    tx,
    `select id, copy
     from ingest.records
     where source = $1 and state <> 'deleted' and id ${inListMadeFirst(someIds)}`,
    [source, limit],
  );
}

/** Forgets these records, or without `ids` all those of the source, together with their tombstones. */
export async function forgetRecords(tx: Tx, source: string, ids?: string[]): Promise<void> {
  for (const table of ["records", "spare_copies"]) {
    await tx.query(`delete from ingest.${table} where source = $1 ${ids ? "and id = any($2)" : ""}`, [
      source,
      ...(ids ? [ids] : []),
    ]);
  }
}

/** Forgets the source's runs and verifications. The log of what operators did is kept. */
export async function forgetRuns(tx: Tx, source: string): Promise<void> {
  for (const table of ["runs", "verifications"])
    await tx.query(`delete from ingest.${table} where source = $1`, [source]);
}
