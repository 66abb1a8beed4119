import { type CopyShape, copyInto } from "../db/copy.ts";
import { columnsOf, type Queryable, selectAll, selectOne, type Tx } from "../db/pool.ts";
import { coversSql } from "./cursors.ts";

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
    "parser_version",
    "analyser_version",
    "unit_id",
    "load_id",
  ],
  encode(row, copy) {
    row.text(copy.id).text(copy.source).text(copy.copy).text(copy.state).text(copy.scope).timestamp(copy.version);
    row.text(copy.rank).bytes(copy.hash).integer(copy.parserVersion).integer(copy.analyserVersion);
    row.bigint(copy.unitId).bigint(copy.loadId);
  },
};

const SELECT_COPIES = `select id, source, copy, state, scope, version, rank, hash, parser_version as "parserVersion",
  analyser_version as "analyserVersion", unit_id as "unitId", load_id as "loadId" from ingest.records`;

/** Every source's copies of these ids. */
export function readCopies(tx: Tx, ids: string[]): Promise<RecordCopy[]> {
  return selectAll(tx, `${SELECT_COPIES} where id = any($1)`, [ids]);
}

export function readLiveCopiesIn(tx: Tx, source: string, folders: string[]): Promise<RecordCopy[]> {
  return selectAll(tx, `${SELECT_COPIES} where copy = any($2) and copy <> '' and state <> 'deleted' and source = $1`, [
    source,
    folders,
  ]);
}

export async function saveCopies(tx: Tx, added: RecordCopy[], changed: RecordCopy[]): Promise<void> {
  await copyInto(tx, "ingest.records", RECORD_SHAPE, added);
  if (changed.length === 0) return;
  await tx.query(
    `insert into ingest.records (${RECORD_SHAPE.columns.join(", ")})
     select * from unnest($1::text[], $2::text[], $3::text[], $4::text[], $5::text[], $6::timestamptz[], $7::text[],
       $8::bytea[], $9::int[], $10::int[], $11::bigint[], $12::bigint[])
     on conflict (id, source, copy) do update
     set ${RECORD_SHAPE.columns
       .slice(3)
       .map((name) => `${name} = excluded.${name}`)
       .join(", ")}`,
    columnsOf(
      changed,
      "id",
      "source",
      "copy",
      "state",
      "scope",
      "version",
      "rank",
      "hash",
      "parserVersion",
      "analyserVersion",
      "unitId",
      "loadId",
    ),
  );
}

/** Ranks compare members of one file. Once the publisher replaces the file they mean nothing. */
export async function forgetRanks(tx: Tx, source: string, unitId: number, beforeLoadId: number): Promise<void> {
  await tx.query(
    "update ingest.records set rank = '' where source = $1 and state <> 'deleted' and unit_id = $2 and load_id < $3 and rank <> ''",
    [source, unitId, beforeLoadId],
  );
}

export async function countLiveRecords(db: Queryable, source: string, scope: string): Promise<number> {
  const sql = `select count(*) from ingest.records where source = $1 and state <> 'deleted' and ${coversSql("$2", "scope")}`;
  return (await selectOne<{ count: number }>(db, sql, [source, scope])).count;
}

/** Two ranges of the index, so that it costs nothing when all is up to date. */
export async function countOutdated(
  db: Queryable,
  source: string,
  parserVersion: number,
  analyserVersion: number,
): Promise<number> {
  const live = "from ingest.records where source = $1 and state <> 'deleted'";
  const sql = `select (select count(*) ${live} and parser_version < $2)
                    + (select count(*) ${live} and parser_version = $2 and analyser_version < $3) as count`;
  return (await selectOne<{ count: number }>(db, sql, [source, parserVersion, analyserVersion])).count;
}
