import { randomUUID } from "node:crypto";
import { execute, type Pool, type Queryable, selectAll, selectFirst, selectOne, type Tx } from "../../base/db/pool.ts";
import { inTransaction } from "../../base/db/transaction.ts";
import { type Load, lockReadyLoad } from "./loads.ts";
import type { Tally } from "./tally.ts";

/** Another job has taken the shard over, or its load has ended. The job that gets this simply stops. */
export class ClaimLost extends Error {
  override name = "ClaimLost";
}

export interface Checkpoint {
  position: number;
  pageToken: string | null;
  tally: Tally | null;
  done: boolean;
}

/** The right to write one shard of one load, from the checkpoint at which it was taken. */
export interface Claim extends Checkpoint {
  loadId: number;
  shard: number;
  token: string;
  unfinishedClaims: number;
}

const writerName = (loadId: number, shard: number): string => `moisson load ${loadId} shard ${shard}`;

/** Names the transaction, so that a job which takes over can find it. */
export async function labelWriter(tx: Tx, claim: Claim): Promise<void> {
  await tx.query("select set_config('application_name', $1, true)", [writerName(claim.loadId, claim.shard)]);
}

async function endWriter(db: Queryable, loadId: number, shard: number): Promise<void> {
  await db.query(
    `select pg_terminate_backend(pid)
     from pg_stat_activity
     where application_name = $1 and datname = current_database() and usename = session_user`,
    [writerName(loadId, shard)],
  );
}

/** Stops whichever jobs are writing the load. What they have committed stays, with its checkpoint. */
export async function revokeClaims(db: Queryable, { id, shards }: Pick<Load, "id" | "shards">): Promise<void> {
  for (let shard = 0; shard < shards; shard++) await endWriter(db, id, shard);
  await db.query(
    `update ingest.checkpoints
     set claim = gen_random_uuid(), unfinished_claims = 0
     where load_id = $1`,
    [id],
  );
}

/** The last job to claim wins. A frozen predecessor would keep its locks, so its transaction is ended first. */
export async function claimShard(pool: Pool, loadId: number, shard: number): Promise<Claim> {
  await endWriter(pool, loadId, shard);
  return inTransaction(pool, async (tx) => {
    if (!(await lockReadyLoad(tx, loadId))) throw new ClaimLost();
    await tx.query("update ingest.loads set started_at = now() where id = $1 and started_at is null", [loadId]);
    const claim = await selectOne<Claim>(
      tx,
      `insert into ingest.checkpoints as held (load_id, shard, claim)
       values ($1, $2, $3)
       on conflict (load_id, shard) do update
       set claim = excluded.claim, unfinished_claims = held.unfinished_claims + 1
       returning load_id as "loadId", shard, claim as token, unfinished_claims as "unfinishedClaims",
         position, page_token as "pageToken", tally, done`,
      [loadId, shard, randomUUID()],
    );
    // Rejects are stored apart from the rows, so some may lie past the checkpoint. They will be met again.
    await tx.query("delete from ingest.rejects where load_id = $1 and shard = $2 and position > $3", [
      loadId,
      shard,
      claim.position,
    ]);
    return claim;
  });
}

/** Commits with the rows or not at all. It throws if the claim has passed on, which rolls those rows back. */
export async function saveCheckpoint(tx: Tx, claim: Claim, checkpoint: Checkpoint): Promise<void> {
  const saved =
    (await lockReadyLoad(tx, claim.loadId)) &&
    (await execute(
      tx,
      `update ingest.checkpoints
       set position = $4, page_token = $5, tally = $6, done = $7, unfinished_claims = 1
       where load_id = $1 and shard = $2 and claim = $3`,
      [
        claim.loadId,
        claim.shard,
        claim.token,
        checkpoint.position,
        checkpoint.pageToken,
        JSON.stringify(checkpoint.tally),
        checkpoint.done,
      ],
    ));
  if (!saved) throw new ClaimLost();
}

/** Notes that the job ended by itself, so it counts as no crash. False if the claim had already passed to another. */
export async function releaseClaim(db: Queryable, claim: Claim): Promise<boolean> {
  const sql = `update ingest.checkpoints
    set unfinished_claims = 0
    where load_id = $1 and shard = $2 and claim = $3
    returning 1`;
  return (await selectFirst(db, sql, [claim.loadId, claim.shard, claim.token])) !== undefined;
}

export function checkpointsOf(db: Queryable, loadId: number): Promise<Pick<Checkpoint, "tally" | "done">[]> {
  return selectAll(
    db,
    `select tally, done
     from ingest.checkpoints
     where load_id = $1
     order by shard`,
    [loadId],
  );
}

/** Makes the next attempt read the unit from its start, as a mended parser must. */
export async function discardCheckpoints(db: Queryable, loadId: number): Promise<void> {
  await db.query("delete from ingest.checkpoints where load_id = $1", [loadId]);
}

/** How many jobs in a row took this shard and vanished. */
export async function countDeaths(db: Queryable, loadId: number, shard: number): Promise<number> {
  const sql = `select unfinished_claims as deaths
    from ingest.checkpoints
    where load_id = $1 and shard = $2`;
  return (await selectFirst<{ deaths: number }>(db, sql, [loadId, shard]))?.deaths ?? 0;
}

/** The first position at which a job vanished on one of these loads, if any did. */
export async function placeOfDeath(db: Queryable, loadIds: number[]): Promise<number | null> {
  const sql = `select min(position) as place
    from ingest.checkpoints
    where load_id = any($1) and unfinished_claims > 0`;
  return (await selectOne<{ place: number | null }>(db, sql, [loadIds])).place;
}

/** For a reading that no job shares, such as a rehearsal's. */
export async function openSoleCheckpoint(tx: Tx, loadId: number): Promise<void> {
  await discardCheckpoints(tx, loadId);
  await tx.query("insert into ingest.checkpoints (load_id, shard, claim) values ($1, 0, gen_random_uuid())", [loadId]);
}

/** Notes the ids as seen by the shard until its checkpoint is removed. Returns how many of them it had seen before. */
export async function countRepeats(tx: Tx, loadId: number, shard: number, ids: string[]): Promise<number> {
  const sql = `insert into ingest.seen_ids
    select $1, $2, unnest($3::text[])
    on conflict do nothing`;
  return ids.length - (await execute(tx, sql, [loadId, shard, ids]));
}
