import { columnsOf, type Queryable, selectAll, selectFirst, type Tx } from "../../base/db/pool.ts";
import { EARLIEST_VERSION, MAX_STAMP_LEAD_MS, type Unit } from "../../contract/unit.ts";
import { coversSql, rebuildCursors } from "./cursors.ts";
import type { Load } from "./loads.ts";

// Versions only rise, which is what makes every job safe to run twice. These are the two exceptions: a publisher that
// takes a unit back, and a time that turns out to be wrong. The caller holds the lock of every id.

/** The `record` was last touched by an earlier reading of its unit than the latest that applied. */
const IS_LEFT_OVER = `record.load_id < (
  select max(id) from ingest.loads where unit_id = record.unit_id and state = 'applied')`;

/** Whether earlier bytes of a corrected delta did something that these bytes do not. Their folder moves are dropped. */
export async function hasLeftovers(tx: Tx, load: Load): Promise<boolean> {
  const found = await selectFirst(
    tx,
    `with dropped as (
       delete from ingest.moves
       where load_id in (select id from ingest.loads where unit_id = $2 and id < $3)
       returning from_copy, to_copy
     )
     select where exists (select * from dropped except select from_copy, to_copy from ingest.moves where load_id = $3)
       or exists (
         select from ingest.records as record
         where source = $1 and unit_id = $2 and load_id < $3
           and not exists (select from ingest.rejects where load_id = $3 and record_id = record.id))`,
    [load.source, load.unitId, load.id],
  );
  return found !== undefined;
}

export interface Retracted {
  withdrawn: { id: number }[];
  /** Units with leftovers. */
  corrected: { id: number }[];
}

/** Makes all that these units did older than `base`, so that reading it and its deltas again overwrites that. */
export async function retract(
  tx: Tx,
  source: string,
  base: Pick<Unit, "scope" | "version">,
  { withdrawn, corrected }: Retracted,
): Promise<void> {
  const [withdrawnIds, correctedIds] = [withdrawn, corrected].map((units) => units.map(({ id }) => id));
  const before = new Date(base.version.getTime() - 1);
  await tx.query(
    `update ingest.records as record
     set version = $2, rank = ''
     where source = $1 and version > $2 and (unit_id = any($3) or (unit_id = any($4) and ${IS_LEFT_OVER}))`,
    [source, before, withdrawnIds, correctedIds],
  );
  for (const table of ["moves", "deletions", "rejects"]) {
    await tx.query(
      `delete from ingest.${table}
       where load_id in (select id from ingest.loads where unit_id = any($1))`,
      [withdrawnIds],
    );
  }
  await tx.query(
    `update ingest.snapshots as last
     set version = $2
     from ingest.units as unit
     where last.source = $1 and unit.id = any($3) and unit.mode = 'snapshot' and last.version = unit.version
       and ${coversSql("$4", "last.scope")}`,
    [source, before, withdrawnIds, base.scope],
  );
  await tx.query("update ingest.units set flaw = 'withdrawn', version = $2 where id = any($1)", [withdrawnIds, before]);
  await tx.query("update ingest.units set flaw = null where id = any($1)", [correctedIds]);
  await rebuildCursors(tx, source);
}

/** No publisher's stamp is so far ahead, or the clock has been set back since the unit was recorded. */
const IS_AHEAD = `(version > now() + $2 * interval '1 ms' or (version > clock_timestamp() and (
  first_seen_at > clock_timestamp()
  or exists (select from ingest.loads where unit_id = unit.id and started_at > clock_timestamp()))))`;

export async function hasFutureTimes(db: Queryable, source: string): Promise<boolean> {
  const found = await selectFirst(
    db,
    `select where exists (select from ingest.units as unit where source = $1 and ${IS_AHEAD})
       or exists (select from ingest.runs where source = $1 and requested_at > clock_timestamp())`,
    [source, MAX_STAMP_LEAD_MS],
  );
  return found !== undefined;
}

/** Each unit that is ahead, with a place just after the newest one that is not. They keep their order. */
function placesForUnitsAhead(tx: Tx, source: string): Promise<{ id: number; was: Date; version: Date }[]> {
  return selectAll(
    tx,
    `with judged as (select id, version, ${IS_AHEAD} as is_ahead from ingest.units as unit where source = $1)
     select id, version as was,
       (select coalesce(max(version), $3) from judged where not is_ahead)
         + row_number() over (order by version) * interval '1 ms' as version
     from judged
     where is_ahead`,
    [source, MAX_STAMP_LEAD_MS, EARLIEST_VERSION],
  );
}

async function pullUnitsBack(tx: Tx, source: string): Promise<void> {
  const places = await placesForUnitsAhead(tx, source);
  if (places.length === 0) return;
  const values = [source, ...columnsOf(places, "id", "was", "version")];
  const PLACE = "unnest($2::bigint[], $3::timestamptz[], $4::timestamptz[]) as place (unit_id, was, version)";
  await tx.query(
    `update ingest.records as record
     set version = place.version
     from ${PLACE}
     where record.source = $1 and record.unit_id = place.unit_id and record.version > place.version`,
    values,
  );
  await tx.query(
    `update ingest.snapshots as last
     set version = place.version
     from ${PLACE}
     where last.source = $1 and last.version = place.was`,
    values,
  );
  for (const table of ["moves", "deletions"]) {
    await tx.query(
      `update ingest.${table} as own
       set version = place.version
       from ${PLACE}, ingest.loads as load
       where load.source = $1 and load.unit_id = place.unit_id and own.load_id = load.id`,
      values,
    );
  }
  // A window of an API that was read at the wrong time may have missed anything, so it counts as never read.
  await tx.query(
    `update ingest.units as unit
     set version = place.version, is_misdated = true, flaw = case
       when exists (select from ingest.loads where unit_id = unit.id and file is null and finished_at is not null)
       then 'withdrawn' else flaw end
     from ${PLACE}
     where unit.source = $1 and unit.id = place.unit_id`,
    values,
  );
  // A job that is writing one of them still has its old version, and loses its claim.
  await tx.query(
    `delete from ingest.checkpoints
     where load_id in (select id from ingest.loads where unit_id = any($1))`,
    [places.map(({ id }) => id)],
  );
  await rebuildCursors(tx, source);
}

/** Brings every time that lies in the future back to the present, so that nothing later looks old beside it. */
export async function pullFutureTimesBack(tx: Tx, source: string): Promise<void> {
  await pullUnitsBack(tx, source);
  const timesOf = {
    units: ["first_seen_at"],
    loads: ["started_at", "finished_at", "not_before"],
    runs: ["requested_at", "finished_at", "not_before"],
  };
  for (const [table, columns] of Object.entries(timesOf)) {
    for (const column of columns) {
      await tx.query(`update ingest.${table} set ${column} = now() where source = $1 and ${column} > now()`, [source]);
    }
  }
}
