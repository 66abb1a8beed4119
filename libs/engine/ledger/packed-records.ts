// A large table's first load notes each batch in one row. That says the same as a row of `ingest.records` for each record,
// but cannot be searched or changed, so all other work on the source unpacks it first.

import { type Queryable, selectFirst, type Tx } from "../../base/db/pool.ts";
import { rowIdRange } from "../../contract/row-id.ts";
import type { RecordCopy } from "./records.ts";

type Shared = Omit<RecordCopy, "id" | "state" | "rank" | "hash" | "fingerprint">;

/** Whether nothing but this load has left a mark on the table: no row, no tombstone and no snapshot. */
export async function isOnlyLoad(db: Queryable, source: string, loadId: number): Promise<boolean> {
  const other = await selectFirst(
    db,
    `select
     where (select min(id) from ingest.records where id >= $3) < $4
       or exists (select from ingest.packed_records where source = $1 and load_id <> $2)
       or exists (select from ingest.snapshots where source = $1)`,
    [source, loadId, ...rowIdRange(source)],
  );
  return other === undefined;
}

export interface PackedRecords extends Shared {
  records: number;
  /** Like the ranks, one on each line. */
  ids: string;
  ranks: string;
  hashes: Buffer;
}

/** The records are all shown. */
export async function savePacked(tx: Tx, packed: PackedRecords): Promise<void> {
  const { source, copy, scope, version, parserVersion, analyserVersion, unitId, loadId, records, ids, ranks } = packed;
  await tx.query(
    `insert into ingest.packed_records
       (source, copy, scope, version, parser_version, analyser_version, unit_id, load_id, records, ids, ranks, hashes)
     values ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12)`,
    [source, copy, scope, version, parserVersion, analyserVersion, unitId, loadId, records, ids, ranks, packed.hashes],
  );
}

const UNPACK = `
  with taken as (delete from ingest.packed_records where id = $1 returning *)
  insert into ingest.records
    (id, source, copy, state, scope, version, rank, hash, parser_version, analyser_version, unit_id, load_id)
  select record.id, source, copy, 'shown', scope, version, coalesce(record.rank, ''),
    substring(hashes from 32 * (record.place::int - 1) + 1 for 32), parser_version, analyser_version, unit_id, load_id
  from taken
  cross join unnest(string_to_array(ids, E'\\n'), string_to_array(ranks, E'\\n')) with ordinality
    as record (id, rank, place)`;

/** Each batch moves whole or not at all. Outside a transaction, those that have moved stay if this is cut short. */
export async function unpackRecords(db: Queryable, source: string, signal?: AbortSignal): Promise<void> {
  const sql = "select id from ingest.packed_records where source = $1 order by id limit 1";
  const next = (): Promise<{ id: number } | undefined> => selectFirst(db, sql, [source]);
  for (let batch = await next(); batch; batch = await next()) {
    signal?.throwIfAborted();
    await db.query(UNPACK, [batch.id]);
  }
}

/** A subquery for how many of the source's packed records meet the condition. */
export const countPackedSql = (source: string, condition: string): string =>
  `(select coalesce(sum(records), 0) from ingest.packed_records where source = ${source} and ${condition})`;
