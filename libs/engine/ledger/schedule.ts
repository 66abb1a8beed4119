import { type Pool, type Queryable, selectFirst, selectOne } from "../../base/db/pool.ts";
import { inTransaction } from "../../base/db/transaction.ts";
import { FLEET, lockLedger, type Run, requestRun } from "./runs.ts";

/** The one clock that all processes share, and that stamps the requests. */
export async function ledgerTime(db: Queryable): Promise<Date> {
  return (await selectOne<{ now: Date }>(db, "select clock_timestamp() as now")).now;
}

/**
 * Whether a refresh has been requested since `dueAt`. An older request counts if it still waits, since it will list
 * what is new when it starts. One from the future was stamped by a wrong clock, and does not count.
 */
async function isAnswered(db: Queryable, source: string, dueAt: Date): Promise<boolean> {
  const request = await selectFirst(
    db,
    `select from ingest.runs
     where source = $1 and lane = 'refresh' and queue_group = $2
       and (state = 'requested' or requested_at between $3 and clock_timestamp())
     limit 1`,
    [source, FLEET, dueAt],
  );
  return request !== undefined;
}

/** Asks the fleet for the refresh that fell due at `dueAt`, once, however many ticks and schedulers notice it. */
export async function requestDueRefresh(pool: Pool, source: string, dueAt: Date): Promise<Run | undefined> {
  if (await isAnswered(pool, source, dueAt)) return undefined;
  return inTransaction(pool, async (tx) => {
    await lockLedger(tx, source);
    return (await isAnswered(tx, source, dueAt)) ? undefined : requestRun(tx, { source, lane: "refresh" }, FLEET);
  });
}
