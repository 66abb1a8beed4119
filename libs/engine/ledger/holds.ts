// Deletions that wait for an operator's word.

import { lookUpEach } from "../../base/db/planner.ts";
import { type Queryable, selectAll, type Tx } from "../../base/db/pool.ts";
import { coversSql } from "./cursors.ts";
import { type Deletion, EFFECTIVE_DELETIONS } from "./deletions.ts";
import type { Load } from "./loads.ts";

export interface Hold {
  loadId: number;
  unit: string;
  reason: string;
  count: number;
}

/**
 * The source's loads that have staged deletions and meet a condition on `load` and `unit`. It takes one step in the index
 * for each load, so that nobody pays for a large hold but those who look into it.
 */
async function stagingLoads(
  db: Queryable,
  source: string,
  condition = "true",
  values: unknown[] = [],
): Promise<number[]> {
  const loads = await selectAll<{ id: number }>(
    db,
    `with recursive staging (load_id) as (
       select min(load_id) from ingest.deletions
       union all
       select (select min(load_id) from ingest.deletions where load_id > staging.load_id)
       from staging
       where load_id is not null
     )
     select load.id
     from staging
     ${lookUpEach("select * from ingest.loads where id = load_id")} as load
     ${lookUpEach("select * from ingest.units where id = load.unit_id")} as unit
     where load.source = $1 and ${condition}`,
    [source, ...values],
  );
  return loads.map(({ id }) => id);
}

/** `sql` selects from `HELD`, whose parameter comes before `values`. */
async function selectHeld<Row>(db: Queryable, source: string, sql: string, values: unknown[] = []): Promise<Row[]> {
  const loads = await stagingLoads(db, source);
  return loads.length > 0 ? selectAll(db, sql, [loads, ...values]) : [];
}

const HELD = `${EFFECTIVE_DELETIONS}
  join ingest.units as unit on unit.id = load.unit_id
  where deletion.load_id = any($1) and deletion.held_because is not null`;

/** A later reading of a unit, or a snapshot over it, has judged the same records afresh. */
export async function dropOutdatedHolds(tx: Tx, { id, source, unitId, unit }: Load): Promise<void> {
  const outdated = await stagingLoads(
    tx,
    source,
    `load.id <> $2
     and ((unit.id = $3 and load.id < $2) or ($6 and unit.version < $4 and ${coversSql("$5", "unit.scope")}))`,
    [id, unitId, unit.version, unit.scope, unit.mode === "snapshot"],
  );
  if (outdated.length > 0)
    await tx.query("delete from ingest.deletions where held_because is not null and load_id = any($1)", [outdated]);
}

export function listHolds(db: Queryable, source: string): Promise<Hold[]> {
  return selectHeld(
    db,
    source,
    `select load.id as "loadId", unit.key as unit, min(deletion.held_because) as reason, count(distinct deletion.id)
     from ${HELD}
     group by load.id, unit.key
     order by load.id`,
  );
}

/** The first held deletion that still applies, if any. It changes as an approval goes on. */
export async function firstHeld(db: Queryable, source: string): Promise<string | undefined> {
  const [first] = await selectHeld<{ place: string }>(
    db,
    source,
    `select staging.id || ' ' || staged.id || ' of ' || $1::bigint[]::text as place
     from unnest($1::bigint[]) as staging (id)
     ${lookUpEach("select id, copy from ingest.deletions where load_id = staging.id")} as staged
     ${lookUpEach(`select from ${HELD}
       and (deletion.load_id, deletion.id, deletion.copy, record.id) = (staging.id, staged.id, staged.copy, staged.id)`)} as held
     limit 1`,
  );
  return first?.place;
}

/** Two holds can name the same record. */
export async function countHeldRecords(db: Queryable, source: string): Promise<number> {
  const [held] = await selectHeld<{ count: number }>(db, source, `select count(distinct deletion.id) from ${HELD}`);
  return held?.count ?? 0;
}

export function heldRecords(
  db: Queryable,
  source: string,
  offset: number,
  limit: number,
): Promise<{ id: string; unit: string }[]> {
  return selectHeld(
    db,
    source,
    `select deletion.id, min(unit.key) as unit
     from ${HELD}
     group by deletion.id
     order by deletion.id
     offset $2
     limit $3`,
    [offset, limit],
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

/** Takes the next ids past `after` out of a hold, with all their copies. `due` are those that still apply. */
export async function takeHeldPage(
  tx: Tx,
  loadId: number,
  after: string,
  size: number,
): Promise<{ due: Deletion[]; last: string } | undefined> {
  const page = await selectAll<{ id: string }>(
    tx,
    "select id from ingest.deletions where load_id = $1 and id > $2 order by id limit $3",
    [loadId, after, size],
  );
  const last = page.at(-1)?.id;
  if (last === undefined) return undefined;
  const values = [loadId, page.map(({ id }) => id)];
  const due = await selectAll<Deletion>(
    tx,
    `select deletion.id, deletion.copy, deletion.version
     from ${EFFECTIVE_DELETIONS}
     where deletion.load_id = $1 and deletion.id = any($2) and record.id = any($2)`,
    values,
  );
  await tx.query("delete from ingest.deletions where load_id = $1 and id = any($2)", values);
  return { due, last };
}
