import { readInPages } from "../../base/db/cursor.ts";
import { columnsOf, selectAll, selectOne, type Tx } from "../../base/db/pool.ts";
import { withinScopeSql } from "./cursors.ts";
import type { Load } from "./loads.ts";

export interface Deletion {
  id: string;
  copy: string;
  version: Date;
}

/** The record is live, and nothing has delivered it since `load` staged the deletion. The arguments are SQL aliases. */
const stillApplies = (deletion: string, record: string): string => `${record}.state <> 'deleted' and (
  ${record}.version < ${deletion}.version
  or (${record}.version = ${deletion}.version
    and not (${record}.unit_id = load.unit_id and ${record}.load_id >= load.id)))`;

/** The staged deletions that would remove a record, each with its load and that record. */
export const EFFECTIVE_DELETIONS = `ingest.deletions as deletion
  join ingest.loads as load on load.id = deletion.load_id
  join ingest.records as record
    on record.id = deletion.id and record.source = load.source and record.copy = deletion.copy
    and ${stillApplies("deletion", "record")}`;

/** The source keeps no other copy of the record, so deleting this one loses it. Otherwise it has only moved. */
const IS_LOSS = `not exists (
  select from ingest.records as other
  where other.id = deletion.id and other.source = load.source
    and other.copy <> deletion.copy and other.state <> 'deleted'
    and not exists (
      select from ingest.deletions as twin
      where twin.load_id = deletion.load_id and twin.id = other.id and twin.copy = other.copy
        and ${stillApplies("twin", "other")}))`;

/** Nothing is deleted until the whole unit has been read and checked. */
export async function stageDeletions(tx: Tx, loadId: number, deletions: Deletion[]): Promise<void> {
  if (deletions.length === 0) return;
  await tx.query(
    `insert into ingest.deletions as staged (load_id, id, copy, version)
     select $1, id, copy, max(version)
     from unnest($2::text[], $3::text[], $4::timestamptz[]) as listed (id, copy, version)
     group by id, copy
     on conflict (load_id, id, copy) do update
     set version = greatest(staged.version, excluded.version)`,
    [loadId, ...columnsOf(deletions, "id", "copy", "version")],
  );
}

/** Stages the older records of a snapshot's scope, and those that only an earlier reading of the same unit gave. */
export async function stageAbsentRecords(tx: Tx, { id, source, unitId, unit }: Load): Promise<void> {
  const isSnapshot = unit.mode === "snapshot";
  // A delta's records may be in any scope.
  await tx.query(
    `insert into ingest.deletions (load_id, id, copy, version)
     select $1, id, copy, greatest(version, $4)
     from ingest.records
     where source = $2 and state <> 'deleted' and ${withinScopeSql("$5")}
       and (($6 and version < $4) or (unit_id = $3 and load_id < $1))
     on conflict do nothing`,
    [id, source, unitId, unit.version, isSnapshot ? unit.scope : "", isSnapshot],
  );
}

/** A rejected record is not an absent one. Only a deletion that is newer than the reject stands. */
export async function spareRejected(tx: Tx, load: Load): Promise<void> {
  await tx.query(
    `delete from ingest.deletions as deletion
     using ingest.rejects as reject
     where deletion.load_id = $1 and reject.load_id = $1 and reject.record_id = deletion.id
       and ($3 or deletion.version <= greatest((reject.entry->>'version')::timestamptz, $2))`,
    [load.id, load.unit.version, load.unit.mode === "snapshot"],
  );
}

/** Even an id that was never seen gets a tombstone, so that no older unit can bring it in later. */
export async function buryUnknown(tx: Tx, load: Load): Promise<void> {
  await tx.query(
    `insert into ingest.records as known
       (id, source, copy, state, scope, version, rank, parser_version, analyser_version, unit_id, load_id)
     select id, $2, copy, 'deleted', $3, version, '', 0, 0, $4, $1
     from ingest.deletions as deletion
     where load_id = $1
       and not exists (
         select from ingest.records as record
         where (record.id, record.source, record.copy) = (deletion.id, $2, deletion.copy) and record.state <> 'deleted')
     on conflict (id, source, copy) do update
     set version = excluded.version, unit_id = excluded.unit_id, load_id = excluded.load_id
     where known.version < excluded.version or (known.version, known.unit_id) = (excluded.version, excluded.unit_id)`,
    [load.id, load.source, load.unit.scope, load.unitId],
  );
}

export async function countStaged(tx: Tx, loadId: number): Promise<number> {
  return (await selectOne<{ count: number }>(tx, "select count(*) from ingest.deletions where load_id = $1", [loadId]))
    .count;
}

export async function countLosses(tx: Tx, loadId: number): Promise<number> {
  const sql = `select count(distinct deletion.id)
    from ${EFFECTIVE_DELETIONS}
    where deletion.load_id = $1 and ${IS_LOSS}`;
  return (await selectOne<{ count: number }>(tx, sql, [loadId])).count;
}

export async function holdLosses(tx: Tx, loadId: number, reason: string): Promise<void> {
  await tx.query(
    `update ingest.deletions
     set held_because = $2
     where load_id = $1 and (id, copy) in (
       select deletion.id, deletion.copy
       from ${EFFECTIVE_DELETIONS}
       where deletion.load_id = $1 and ${IS_LOSS})`,
    [loadId, reason],
  );
}

/** The load's deletions that are not held and still apply, a page at a time. They leave the table as they are read. */
export async function* takeDeletions(tx: Tx, loadId: number, pageSize: number): AsyncGenerator<Deletion[]> {
  const sql = `select deletion.id, deletion.copy, deletion.version
    from ${EFFECTIVE_DELETIONS}
    where deletion.load_id = $1 and deletion.held_because is null
    order by deletion.id`;
  yield* readInPages<Deletion>(tx, sql, [loadId], pageSize);
  await tx.query("delete from ingest.deletions where load_id = $1 and held_because is null", [loadId]);
}

export function stagedIn(tx: Tx, loadId: number, copies: string[]): Promise<Deletion[]> {
  return selectAll(tx, "select id, copy, version from ingest.deletions where load_id = $1 and copy = any($2)", [
    loadId,
    copies,
  ]);
}

export async function unstageDeletions(tx: Tx, loadId: number, deletions: Deletion[]): Promise<void> {
  await tx.query(
    `delete from ingest.deletions
     where load_id = $1 and (id, copy) in (select * from unnest($2::text[], $3::text[]))`,
    [loadId, ...columnsOf(deletions, "id", "copy")],
  );
}
