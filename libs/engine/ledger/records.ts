import { type CopyShape, copyInto, upsertByCopy } from "../../base/db/copy.ts";
import { lookUpEach } from "../../base/db/planner.ts";
import { type Queryable, selectAll, selectOne, type Tx } from "../../base/db/pool.ts";
import { withinScopeSql } from "./cursors.ts";
import { countPackedSql } from "./packed-records.ts";

export interface CopyKey {
  id: string;
  source: string;
  copy: string;
}

/** What the ledger knows of one copy of one record. */
export interface RecordCopy extends CopyKey {
  state: "shown" | "spare" | "deleted";
  scope: string;
  version: Date;
  rank: string;
  hash: Buffer | null;
  fingerprint: Buffer | null;
  parserVersion: number;
  analyserVersion: number;
  unitId: number;
  loadId: number;
}

const RECORD_SHAPE: CopyShape<RecordCopy> = {
  columns: [
    "id",
    "source",
    "copy",
    "state",
    "scope",
    "version",
    "rank",
    "hash",
    "fingerprint",
    "parser_version",
    "analyser_version",
    "unit_id",
    "load_id",
  ],
  encode(row, copy) {
    row.text(copy.id).text(copy.source).text(copy.copy).text(copy.state).text(copy.scope).timestamp(copy.version);
    row
      .text(copy.rank)
      .bytes(copy.hash)
      .bytes(copy.fingerprint)
      .integer(copy.parserVersion)
      .integer(copy.analyserVersion);
    row.bigint(copy.unitId).bigint(copy.loadId);
  },
};

const SELECT_COPIES = `select id, source, copy, state, scope, version, rank, hash, fingerprint,
    parser_version as "parserVersion", analyser_version as "analyserVersion", unit_id as "unitId", load_id as "loadId"
  from ingest.records`;

/** Every source's copies of these ids. */
export function readCopies(tx: Tx, ids: string[]): Promise<RecordCopy[]> {
  const sql = `select record.* from unnest($1::text[]) as sought (id)
    ${lookUpEach(`${SELECT_COPIES} where id = sought.id`)} as record`;
  return selectAll(tx, sql, [[...new Set(ids)]]);
}

/** Maps the fingerprint of each live copy of these ids to the hash of its content. Both are in hex. */
export async function hashesByFingerprint(db: Queryable, source: string, ids: string[]): Promise<Map<string, string>> {
  const rows = await selectAll<{ fingerprint: string; hash: string }>(
    db,
    `select encode(fingerprint, 'hex') as fingerprint, encode(hash, 'hex') as hash
     from unnest($2::text[]) as sought (id)
     ${lookUpEach("select * from ingest.records where id = sought.id")} as record
     where source = $1 and state <> 'deleted' and fingerprint is not null`,
    [source, ids],
  );
  return new Map(rows.map(({ fingerprint, hash }) => [fingerprint, hash]));
}

export function readLiveCopiesIn(tx: Tx, source: string, folders: string[]): Promise<RecordCopy[]> {
  return selectAll(tx, `${SELECT_COPIES} where copy = any($2) and copy <> '' and state <> 'deleted' and source = $1`, [
    source,
    folders,
  ]);
}

export async function saveCopies(tx: Tx, added: RecordCopy[], changed: RecordCopy[]): Promise<void> {
  await copyInto(tx, "ingest.records", RECORD_SHAPE, added);
  await upsertByCopy(tx, { table: "ingest.records", key: ["id", "source", "copy"] }, RECORD_SHAPE, changed);
}

/** Ranks compare members of one file. Once the publisher replaces the file they mean nothing. */
export async function forgetRanks(tx: Tx, source: string, unitId: number, beforeLoadId: number): Promise<void> {
  await tx.query(
    `update ingest.records
     set rank = ''
     where source = $1 and state <> 'deleted' and unit_id = $2 and load_id < $3 and rank <> ''`,
    [source, unitId, beforeLoadId],
  );
}

export async function countLiveRecords(db: Queryable, source: string, scope: string): Promise<number> {
  const sql = `select count(*) + ${countPackedSql("$1", withinScopeSql("$2"))} as count
    from ingest.records
    where source = $1 and state <> 'deleted' and ${withinScopeSql("$2")}`;
  return (await selectOne<{ count: number }>(db, sql, [source, scope])).count;
}

/** A subquery for the id of each record that the source is showing. */
export const shownIdsSql = (source: string): string =>
  `select id from ingest.records where source = ${source} and state = 'shown'`;
