import type pg from "pg";
import { type Queryable, selectAll, selectOne, type Tx } from "../../base/db/pool.ts";
import type { Lane } from "./runs.ts";

// Two-part advisory locks, which cannot collide with the one-part ones used elsewhere.
const GROUP_LOCK = (group: string): string => `hashtext('moisson group'), hashtext(${group})`;
const LANE_LOCK = "hashtext('moisson ' || $2), hashtext($1)";
const MISSED_BEATS = 3;
const MIN_LIFETIME_MS = 15_000;

/** Tells everyone, for as long as `session` lives, that a command still serves its queue group. */
export async function announceGroup(session: pg.Client, group: string): Promise<void> {
  await session.query(`select pg_advisory_lock(${GROUP_LOCK("$1")})`, [group]);
  await session.query("insert into ingest.queue_groups (name) values ($1)", [group]);
}

/** The queue groups of commands, newest first. */
export function commandGroups(db: Queryable): Promise<{ name: string; isLive: boolean }[]> {
  return selectAll(
    db,
    `select name, not pg_try_advisory_xact_lock_shared(${GROUP_LOCK("name")}) as "isLive"
     from ingest.queue_groups
     order by created_at desc`,
  );
}

export async function forgetGroup(db: Queryable, group: string): Promise<void> {
  await db.query("delete from ingest.queue_groups where name = $1", [group]);
}

/** Ends the runs of commands that were killed or interrupted. The next plan picks their loads up. */
export async function closeAbandonedRuns(db: Queryable): Promise<void> {
  // `materialized` keeps the lock from being tried for any run but these.
  await db.query(
    `with open as materialized (
       select id, queue_group
       from ingest.runs
       where finished_at is null and queue_group <> ''
     )
     update ingest.runs
     set state = 'failed', finished_at = now(),
       error = 'The command was interrupted. Run it again: it resumes where it stopped.'
     where finished_at is null
       and id in (select id from open where pg_try_advisory_xact_lock_shared(${GROUP_LOCK("queue_group")}))`,
  );
}

/** A fleet's plan holds the lane while it lists, so that ticks never overlap. */
export async function tryHoldLaneUntilCommit(tx: Tx, source: string, lane: Lane): Promise<boolean> {
  return (
    await selectOne<{ held: boolean }>(tx, `select pg_try_advisory_xact_lock(${LANE_LOCK}) as held`, [source, lane])
  ).held;
}

/** A command holds the lane until it exits, so that no tick takes its units away. */
export async function tryHoldLane(session: pg.Client | Tx, source: string, lane: Lane): Promise<boolean> {
  return (
    await selectOne<{ held: boolean }>(session, `select pg_try_advisory_lock(${LANE_LOCK}) as held`, [source, lane])
  ).held;
}

export async function recordHeartbeat(db: Queryable, workerId: string, everyMs: number): Promise<void> {
  await db.query(
    `with gone as (delete from ingest.workers where expires_at < now() and id <> $1)
     insert into ingest.workers
     values ($1, now() + $2 * interval '1 ms')
     on conflict (id) do update
     set expires_at = excluded.expires_at`,
    [workerId, Math.max(everyMs * MISSED_BEATS, MIN_LIFETIME_MS)],
  );
}

/** One sweep per interval serves the whole fleet. Two workers may both get it, which only costs time. */
export async function takeSweep(db: Queryable, id: string, intervalMs: number): Promise<boolean> {
  const { rowCount } = await db.query(
    `update ingest.workers
     set swept_at = now()
     where id = $1
       and not exists (select from ingest.workers where id <> $1 and swept_at > now() - $2 * interval '1 ms')`,
    [id, intervalMs],
  );
  return rowCount === 1;
}

export async function forgetWorker(db: Queryable, workerId: string): Promise<void> {
  await db.query("delete from ingest.workers where id = $1", [workerId]);
}

export async function countWorkers(db: Queryable): Promise<number> {
  return (await selectOne<{ count: number }>(db, "select count(*) from ingest.workers where expires_at > now()")).count;
}
