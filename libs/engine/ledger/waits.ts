import { type Queryable, selectFirst } from "../../base/db/pool.ts";

/** A job that finds its worker busy steps back for less than this. */
export const BRIEF_WAIT_MS = 1_000;
const BRIEF = `interval '${BRIEF_WAIT_MS} ms'`;

/** Why a run stands still, and until when. */
export interface Wait {
  reason: string;
  until: Date;
  /** By the database's clock. */
  msLeft: number;
  /** It follows a failure, as opposed to a turn at a host or at a worker. */
  isRetry: boolean;
}

/** A run's own plan or derive has no load. */
export interface Waiter {
  runId: number;
  loadId?: number;
}

export async function noteWait(
  db: Queryable,
  { runId, loadId = 0 }: Waiter,
  reason: string,
  delayMs: number,
): Promise<void> {
  await db.query(
    `insert into ingest.waits (run_id, load_id, reason, ends_at)
     values ($1, $2, $3, now() + $4 * interval '1 ms')
     on conflict (run_id, load_id) do update set reason = excluded.reason, noted_at = now(), ends_at = excluded.ends_at`,
    [runId, loadId, reason, delayMs],
  );
}

export async function forgetOldWaits(db: Queryable): Promise<void> {
  await db.query("delete from ingest.waits where ends_at < now() - interval '1 day'");
}

/**
 * A job that steps back for a moment does so again and again, so its note holds for a little longer. Such a note says
 * nothing while another shard of the load is being written.
 */
const STEPPED_BACK = `
  select reason, ends_at as until, false as is_retry
  from ingest.waits
  where (run_id, load_id) = ($1, $2)
    and (ends_at > now() + ${BRIEF} or ends_at > now() - ${BRIEF} and not exists (
      select from ingest.progress where progress.load_id = $2 and updated_at > noted_at - interval '5 s'))`;

/** While a run derives, its error is its outcome, so the reason for trying that again is among the notes. */
const BACKING_OFF = `
  select error, not_before, true from ingest.loads where id = $2 and not_before > now()
  union all
  select case state when 'deriving' then reason else error end, not_before, true
  from ingest.runs
  left join ingest.waits on (run_id, load_id) = (id, 0)
  where id = $1 and $2 = 0 and not_before > now()`;

export function readWait(db: Queryable, { runId, loadId = 0 }: Waiter): Promise<Wait | undefined> {
  return selectFirst(
    db,
    `select coalesce(reason, 'The log says why.') as reason, until, is_retry as "isRetry",
       (1000 * extract(epoch from until - now()))::float8 as "msLeft"
     from (${STEPPED_BACK} union all ${BACKING_OFF}) as found
     order by is_retry desc
     limit 1`,
    [runId, loadId],
  );
}
