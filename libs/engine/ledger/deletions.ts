import { readInPages } from "../../base/db/cursor.ts";
import { columnsOf, type Queryable, selectAll, selectOne, type Tx } from "../../base/db/pool.ts";
import { coversSql } from "./cursors.ts";
import type { Load } from "./loads.ts";

export interface Deletion {
  id: string;
  copy: string;
  version: Date;
}

export interface Hold {
  loadId: number;
  unit: string;
  reason: string;
  count: number;
}

/** Deletion `d` of load `l` still applies to the live record `r`: nothing has delivered it since. */
const doomed = (d: string, r: string): string => `${r}.state <> 'deleted' and (${r}.version < ${d}.version
  or (${r}.version = ${d}.version and not (${r}.unit_id = l.unit_id and ${r}.load_id >= l.id)))`;

const EFFECTIVE = `ingest.deletions d
  join ingest.loads l on l.id = d.load_id
  join ingest.records r on r.id = d.id and r.source = l.source and r.copy = d.copy and ${doomed("d", "r")}`;

/** The source keeps no other copy, so this is a loss and not a move. */
const IS_LOSS = `not exists (
  select from ingest.records other
  where other.id = d.id and other.source = l.source and other.copy <> d.copy and other.state <> 'deleted'
    and not exists (
      select from ingest.deletions twin
      where twin.load_id = d.load_id and twin.id = other.id and twin.copy = other.copy and ${doomed("twin", "other")}))`;

/** Nothing is deleted until the whole unit has been read and checked. */
export async function stageDeletions(tx: Tx, loadId: number, deletions: Deletion[]): Promise<void> {
  if (deletions.length === 0) return;
  await tx.query(
    `insert into ingest.deletions as staged (load_id, id, copy, version)
     select $1, id, copy, max(version) from unnest($2::text[], $3::text[], $4::timestamptz[]) as listed (id, copy, version) group by id, copy
     on conflict (load_id, id, copy) do update set version = greatest(staged.version, excluded.version)`,
    [loadId, ...columnsOf(deletions, "id", "copy", "version")],
  );
}

/** Stages the older records of a snapshot's scope, and what an earlier reading of the unit gave but this one did not. */
export async function stageAbsentRecords(tx: Tx, load: Load): Promise<void> {
  await tx.query(
    `insert into ingest.deletions (load_id, id, copy, version)
     select $1, id, copy, greatest(version, $4) from ingest.records
     where source = $2 and state <> 'deleted'
       and (($6 and version < $4 and ${coversSql("$5", "scope")}) or (unit_id = $3 and load_id < $1))
     on conflict do nothing`,
    [load.id, load.source, load.unitId, load.unit.version, load.unit.scope, load.unit.mode === "snapshot"],
  );
}

/** A rejected record is not an absent one. Only a deletion that is newer than the reject stands. */
export async function spareRejected(tx: Tx, load: Load): Promise<void> {
  await tx.query(
    `delete from ingest.deletions d using ingest.rejects j
     where d.load_id = $1 and j.load_id = $1 and j.record_id = d.id
       and ($3 or d.version <= greatest((j.entry->>'version')::timestamptz, $2))`,
    [load.id, load.unit.version, load.unit.mode === "snapshot"],
  );
}

/** Even an id that was never seen gets a tombstone, so that no older unit can bring it in later. */
export async function buryUnknown(tx: Tx, load: Load): Promise<void> {
  await tx.query(
    `insert into ingest.records as known (id, source, copy, state, scope, version, rank, parser_version, analyser_version, unit_id, load_id)
     select id, $2, copy, 'deleted', $3, version, '', 0, 0, $4, $1 from ingest.deletions d
     where load_id = $1
       and not exists (select from ingest.records r where (r.id, r.source, r.copy) = (d.id, $2, d.copy) and r.state <> 'deleted')
     on conflict (id, source, copy) do update set version = excluded.version, unit_id = excluded.unit_id, load_id = excluded.load_id
     where known.version < excluded.version or (known.version, known.unit_id) = (excluded.version, excluded.unit_id)`,
    [load.id, load.source, load.unit.scope, load.unitId],
  );
}

export async function countStaged(tx: Tx, loadId: number): Promise<number> {
  return (await selectOne<{ count: number }>(tx, "select count(*) from ingest.deletions where load_id = $1", [loadId]))
    .count;
}

export async function countLosses(tx: Tx, loadId: number): Promise<number> {
  const sql = `select count(distinct d.id) from ${EFFECTIVE} where d.load_id = $1 and ${IS_LOSS}`;
  return (await selectOne<{ count: number }>(tx, sql, [loadId])).count;
}

export async function holdLosses(tx: Tx, loadId: number, reason: string): Promise<void> {
  await tx.query(
    `update ingest.deletions set held_because = $2
     where load_id = $1 and (id, copy) in (select d.id, d.copy from ${EFFECTIVE} where d.load_id = $1 and ${IS_LOSS})`,
    [loadId, reason],
  );
}

/** The load's deletions that are not held and still apply, a page at a time. They leave the table as they are read. */
export async function* takeDeletions(tx: Tx, loadId: number, pageSize: number): AsyncGenerator<Deletion[]> {
  const sql = `select d.id, d.copy, d.version from ${EFFECTIVE} where d.load_id = $1 and d.held_because is null order by d.id`;
  yield* readInPages<Deletion>(tx, sql, [loadId], pageSize);
  await tx.query("delete from ingest.deletions where load_id = $1 and held_because is null", [loadId]);
}

/** A later reading of a unit, or a snapshot over it, has judged the same records afresh. */
export async function dropOutdatedHolds(tx: Tx, load: Load): Promise<void> {
  await tx.query(
    `delete from ingest.deletions d using ingest.loads l join ingest.units u on u.id = l.unit_id
     where d.load_id = l.id and d.held_because is not null and l.source = $2 and l.id <> $1
       and ((u.id = $3 and l.id < $1) or ($6 and u.version < $4 and ${coversSql("$5", "u.scope")}))`,
    [load.id, load.source, load.unitId, load.unit.version, load.unit.scope, load.unit.mode === "snapshot"],
  );
}

export function listHolds(db: Queryable, source: string): Promise<Hold[]> {
  return selectAll(
    db,
    `select l.id as "loadId", u.key as unit, min(d.held_because) as reason, count(distinct d.id)
     from ${EFFECTIVE} join ingest.units u on u.id = l.unit_id
     where l.source = $1 and d.held_because is not null group by l.id, u.key order by l.id`,
    [source],
  );
}

/** With its title, where it is a document. */
export function heldRecords(
  db: Queryable,
  source: string,
  offset: number,
  limit: number,
): Promise<{ id: string; unit: string; title: string | null; isDocument: boolean }[]> {
  return selectAll(
    db,
    `select held.id, held.unit, shown.title, shown.id is not null as "isDocument" from (
       select d.id, min(u.key) as unit from ${EFFECTIVE} join ingest.units u on u.id = l.unit_id
       where l.source = $1 and d.held_because is not null group by d.id order by d.id offset $2 limit $3
     ) as held left join corpus.documents shown on shown.id = held.id order by held.id`,
    [source, offset, limit],
  );
}

/** Changes when the held deletions do. */
export const fingerprintOfHolds = (holds: readonly Hold[]): string =>
  holds.map(({ loadId, count }) => `${loadId}x${count}`).join("-");

export async function releaseHold(tx: Tx, loadId: number): Promise<void> {
  await tx.query("update ingest.deletions set held_because = null where load_id = $1", [loadId]);
}

export async function discardHold(tx: Tx, loadId: number): Promise<void> {
  await tx.query("delete from ingest.deletions where load_id = $1", [loadId]);
}

export function stagedIn(tx: Tx, loadId: number, copies: string[]): Promise<Deletion[]> {
  return selectAll(tx, "select id, copy, version from ingest.deletions where load_id = $1 and copy = any($2)", [
    loadId,
    copies,
  ]);
}

export async function unstageDeletions(tx: Tx, loadId: number, deletions: Deletion[]): Promise<void> {
  await tx.query(
    "delete from ingest.deletions where load_id = $1 and (id, copy) in (select * from unnest($2::text[], $3::text[]))",
    [loadId, ...columnsOf(deletions, "id", "copy")],
  );
}
