import { inListMadeFirst } from "../../base/db/planner.ts";
import { type Queryable, selectAll, selectFirst, selectOne, type Tx } from "../../base/db/pool.ts";
import type { Revision } from "../../base/http/revision.ts";
import type { Unit, UnitFile } from "../../contract/unit.ts";
import { isPausedSql } from "./pauses.ts";
import type { Lane, Run } from "./runs.ts";
import { emptyTally, type Tally } from "./tally.ts";
import { recordUnits } from "./units.ts";

export type LoadState = "pending" | "ready" | "failed" | "applied" | "superseded" | "skipped";

/** One reading of one unit. */
export interface Load {
  id: number;
  source: string;
  lane: Lane;
  state: LoadState;
  runId: number | null;
  /** Null when its run has ended, so that nothing will move it before the next plan. */
  group: string | null;
  unitId: number;
  unit: Unit;
  sha256: string | null;
  bytes: number | null;
  /** What a gzipped file says that it holds. */
  inflatedBytes: number | null;
  shards: number;
  doneShards: number[];
  /** Changes whenever a checkpoint moves. Null before the first. */
  reached: string | null;
  watchFrom: number | null;
  attempts: number;
  isDue: boolean;
  error: string | null;
  tally: Tally | null;
}

type LoadRow = Omit<Load, "unit"> & Omit<Unit, "file"> & { file: UnitFile | null };

/** `condition` may name `load`, its `unit` and its `run`. */
async function selectLoads(db: Queryable, condition: string, values: unknown[]): Promise<Load[]> {
  const rows = await selectAll<LoadRow>(
    db,
    `select load.id, load.source, load.lane, load.state, load.run_id as "runId", load.unit_id as "unitId",
       load.file, load.sha256, load.bytes, load.inflated_bytes as "inflatedBytes",
       load.shards, load.attempts, load.error, load.tally,
       coalesce(load.not_before <= now(), true) and not ${isPausedSql("load.source", "run.queue_group")} as "isDue",
       case when run.state = 'loading' then run.queue_group end as "group",
       array(select shard from ingest.checkpoints where load_id = load.id and done) as "doneShards",
       (select string_agg(coalesce(page_token, position::text), ' ' order by shard)
        from ingest.checkpoints
        where load_id = load.id and position > 0) as reached,
       load.watch_from as "watchFrom",
       unit.key, unit.mode, unit.scope, unit.sub_source as "subSource", unit.version, unit.detail,
       jsonb_build_object('start', unit.period_start, 'end', unit.period_end) as period
     from ingest.loads as load
     join ingest.units as unit on unit.id = load.unit_id
     left join ingest.runs as run on run.id = load.run_id
     where ${condition}
     order by unit.version, unit.key collate "C", load.id`,
    values,
  );
  return rows.map(({ key, mode, scope, subSource, version, detail, period, file, ...load }) => ({
    ...load,
    unit: { key, mode, scope, subSource, version, detail, period, file: file ?? undefined },
  }));
}

export async function findLoad(db: Queryable, id: number): Promise<Load | undefined> {
  return (await selectLoads(db, "load.id = $1", [id]))[0];
}

/** In the order in which they apply. */
export function openLoads(db: Queryable, ...sources: string[]): Promise<Load[]> {
  return selectLoads(db, "load.source = any($1) and load.finished_at is null", [sources]);
}

/** Downloads run this many units ahead of the one being written. */
export const LOADS_AHEAD = 4;

const firstOpen = (condition: string): string => `
  select id
  from ingest.loads
  where finished_at is null and ${condition}
  order by unit_version, unit_key, id
  limit ${LOADS_AHEAD}`;

/** The first few open loads of each refresh lane and of each open run, in order: all that the next step depends on. */
export function leadingLoads(db: Queryable, ...sources: string[]): Promise<Load[]> {
  const leading = `
    select id from unnest($1::text[]) as own (key), lateral (${firstOpen("source = own.key and lane = 'refresh'")}) as line
    union
    select line.id from ingest.runs as own, lateral (${firstOpen("run_id = own.id")}) as line
    where own.source = any($1) and own.finished_at is null`;
  return selectLoads(db, `load.id ${inListMadeFirst(leading)}`, [sources]);
}

/** The open loads that must apply in order with a run's: all of the refresh lane, or one backfill's own. */
export async function countLine(
  db: Queryable,
  { id, source, lane }: Pick<Run, "id" | "source" | "lane">,
): Promise<number> {
  const sql = `select count(*) from ingest.loads
    where source = $1 and lane = $2 and finished_at is null and (lane = 'refresh' or run_id = $3)`;
  return (await selectOne<{ count: number }>(db, sql, [source, lane, id])).count;
}

/** Whether it is still open, in a run that is loading. */
export async function isStillWanted(db: Queryable, { id }: Load): Promise<boolean> {
  const sql = `select from ingest.loads as load
    join ingest.runs as run on run.id = load.run_id
    where load.id = $1 and load.finished_at is null and run.state = 'loading'`;
  return (await selectFirst(db, sql, [id])) !== undefined;
}

/** Keeps any of them from being applied while a plan decides what is still to do. */
export async function lockOpenLoads(tx: Tx, source: string): Promise<void> {
  await tx.query(
    `select from ingest.loads
     where source = $1 and finished_at is null
     order by id for no key update`,
    [source],
  );
}

export function loadsOfRun(db: Queryable, runId: number): Promise<Load[]> {
  return selectLoads(db, "load.run_id = $1", [runId]);
}

/**
 * Opens a load for each unit. One that is open already is handed to this run, with fresh attempts and its
 * checkpoints, unless a refresh of the same group is still getting on with it.
 */
export async function openLoadsFor(
  tx: Tx,
  run: { id: number; source: string; lane: Lane; group: string },
  units: { unitId: number; file: UnitFile | undefined }[],
  watchFrom: number | null = null,
): Promise<void> {
  await tx.query(
    `insert into ingest.loads as open (unit_id, run_id, source, lane, state, file, watch_from)
     select "unitId", $1, $2, $3, case when file is null then 'ready' else 'pending' end, file, $6
     from jsonb_to_recordset($5) as listed ("unitId" bigint, file jsonb)
     on conflict (source, lane, unit_id) where finished_at is null do update
     set run_id = excluded.run_id, file = excluded.file, attempts = 0, not_before = null, error = null,
       state = case when open.failed_in_database and open.file = excluded.file then 'ready' else excluded.state end
     where open.lane = 'backfill' or open.state = 'failed' or open.file is distinct from excluded.file
        or not exists (select from ingest.runs where id = open.run_id and state = 'loading' and queue_group = $4)`,
    [run.id, run.source, run.lane, run.group, JSON.stringify(units), watchFrom],
  );
}

/** Opens a load that no job will pick up: the caller reads the unit and concludes the load itself. */
export async function openLoadWithoutRun(tx: Tx, source: string, unit: Unit): Promise<Load> {
  const unitId = (await recordUnits(tx, source, "verify", [unit])).get(unit.key);
  const { id } = await selectOne<{ id: number }>(
    tx,
    `insert into ingest.loads (unit_id, source, lane, state, file, started_at)
     values ($1, $2, 'backfill', 'ready', $3, now())
     returning id`,
    [unitId, source, unit.file],
  );
  return (await findLoad(tx, id)) as Load;
}

/** Notes a repair from this unit as an applied backfill, so that a later withdrawal or correction of it is noticed. */
export async function recordReading(
  tx: Tx,
  source: string,
  origin: string,
  { unit, sha256, bytes }: { unit: Unit; sha256: string | undefined; bytes: number | undefined },
): Promise<void> {
  const unitId = (await recordUnits(tx, source, origin, [unit])).get(unit.key);
  await tx.query(
    `insert into ingest.loads (unit_id, source, lane, state, file, sha256, bytes, tally, started_at, finished_at)
     values ($1, $2, 'backfill', 'applied', $3, $4, $5, $6, now(), now())`,
    [unitId, source, unit.file, sha256, bytes, JSON.stringify(emptyTally())],
  );
}

/** Removing the checkpoints also stops any job that is writing: its next commit finds its claim gone. */
export async function closeLoads(tx: Tx, ids: number[], state: "superseded" | "skipped"): Promise<void> {
  const closed = await selectAll<{ id: number }>(
    tx,
    `update ingest.loads
     set state = $2, finished_at = now()
     where id = any($1) and finished_at is null
     returning id`,
    [ids, state],
  );
  for (const table of ["checkpoints", "progress", "deletions", "moves", "rejects"]) {
    await tx.query(`delete from ingest.${table} where load_id = any($1)`, [closed.map(({ id }) => id)]);
  }
}

/** Locks the load and reports whether it may still be written. */
export async function lockReadyLoad(tx: Tx, id: number): Promise<boolean> {
  return (
    (await selectFirst(tx, "select from ingest.loads where id = $1 and state = 'ready' for no key update", [id])) !==
    undefined
  );
}

/** Checkpoints hold only for the same bytes: other bytes get a new load, which starts from the beginning. */
export async function recordDownload(
  tx: Tx,
  load: Load,
  file: { sha256: string; bytes: number; inflatedBytes: number | null; shards: number; revision?: Revision },
): Promise<void> {
  const current = await selectFirst<{ otherBytes: boolean; begun: boolean }>(
    tx,
    `select sha256 is distinct from $2 as "otherBytes", started_at is not null as begun
     from ingest.loads
     where id = $1 and state in ('pending', 'ready') for no key update`,
    [load.id, file.sha256],
  );
  if (!current) return;
  const values = [load.id, file.sha256, file.bytes, file.shards, file.revision, file.inflatedBytes];
  if (current.begun && current.otherBytes) {
    await closeLoads(tx, [load.id], "superseded");
    await tx.query(
      `insert into ingest.loads
         (unit_id, run_id, source, lane, state, file, attempts, sha256, bytes, shards, revision, inflated_bytes)
       select unit_id, run_id, source, lane, 'ready', file, attempts, $2, $3, $4, $5, $6
       from ingest.loads
       where id = $1`,
      values,
    );
  } else {
    await tx.query(
      `update ingest.loads
       set state = 'ready', not_before = null, sha256 = $2, bytes = $3, revision = $5, inflated_bytes = $6,
         shards = case when started_at is null then $4 else shards end
       where id = $1`,
      values,
    );
  }
}

export interface LoadFailure {
  error: string;
  /** Null gives up until the next plan. */
  delayMs: number | null;
  /** The failed attempts to count, this one included. */
  attempts: number;
  downloadAgain: boolean;
  isInDatabase: boolean;
}

/** Shards that fail together, as when the database restarts, count as one attempt. */
export async function recordLoadFailure(db: Queryable, load: Load, failure: LoadFailure): Promise<void> {
  await db.query(
    `update ingest.loads
     set error = $2, attempts = $3, not_before = now() + $4 * interval '1 ms',
       failed_in_database = $7 and state = 'ready',
       state = case when $4 is null then 'failed' when $5 and file is not null then 'pending' else state end
     where id = $1 and state in ('pending', 'ready') and run_id = $6`,
    [
      load.id,
      failure.error,
      failure.attempts,
      failure.delayMs,
      failure.downloadAgain,
      load.runId,
      failure.isInDatabase,
    ],
  );
}

export async function markApplied(tx: Tx, id: number, tally: Tally): Promise<void> {
  await tx.query(
    `update ingest.loads
     set state = 'applied', tally = $2, error = null, finished_at = clock_timestamp()
     where id = $1`,
    [id, JSON.stringify(tally)],
  );
  await tx.query("delete from ingest.checkpoints where load_id = $1", [id]);
  await tx.query("delete from ingest.progress where load_id = $1", [id]);
}

/** The digests of every earlier reading of the same unit that got as far as writing. */
export async function earlierReadings(db: Queryable, load: Load): Promise<(string | null)[]> {
  const sql = `select sha256
    from ingest.loads
    where unit_id = $1 and id < $2 and started_at is not null
    order by id`;
  return (await selectAll<{ sha256: string | null }>(db, sql, [load.unitId, load.id])).map(({ sha256 }) => sha256);
}

/** Of the reading of the same unit that last got as far as writing, if it was applied. */
export async function lastTallyOf(db: Queryable, load: Load): Promise<Tally | undefined> {
  const sql = `select case when state = 'applied' then tally end as tally
    from ingest.loads
    where unit_id = $1 and id < $2 and started_at is not null
    order by id desc
    limit 1`;
  return (await selectFirst<{ tally: Tally | null }>(db, sql, [load.unitId, load.id]))?.tally ?? undefined;
}

export async function awaitedDownloads(db: Queryable): Promise<Set<string>> {
  const sql = `select sha256
    from ingest.loads
    where finished_at is null and (state <> 'failed' or failed_in_database) and sha256 is not null`;
  return new Set((await selectAll<{ sha256: string }>(db, sql)).map(({ sha256 }) => sha256));
}

/** Whether the group has a sharded unit to write, or several sources' worth of sizeable files. */
export async function hasParallelWork(db: Queryable, group: string, minBytes: number): Promise<boolean> {
  const row = await selectFirst<{ worthIt: boolean | null }>(
    db,
    `select max(load.shards) > 1 or (count(distinct load.source) > 1 and sum(load.bytes) >= $2) as "worthIt"
     from ingest.runs as run, lateral (${firstOpen("run_id = run.id")}) as line
     join ingest.loads as load using (id)
     where load.state = 'ready' and run.finished_at is null and run.queue_group = $1 and run.state = 'loading'`,
    [group, minBytes],
  );
  return row?.worthIt === true;
}
