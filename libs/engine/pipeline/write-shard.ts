import type { Pool, Queryable, Tx } from "../../base/db/pool.ts";
import { inTransaction } from "../../base/db/transaction.ts";
import { type Claim, checkpointsOf, countRepeats, labelWriter, saveCheckpoint } from "../ledger/checkpoints.ts";
import { stageDeletions } from "../ledger/deletions.ts";
import { stageMoves } from "../ledger/moves.ts";
import { isOnlyLoad } from "../ledger/packed-records.ts";
import { saveRejects } from "../ledger/rejects.ts";
import { emptyTally, joinTallies, type Tally } from "../ledger/tally.ts";
import { lockBuckets, lockIds } from "../writer/locks.ts";
import { CannotPack } from "../writer/packed-batch.ts";
import { type Batch, rejectOf } from "./batches.ts";
import { finishLoad, type Writing } from "./finish-load.ts";
import { checkRejectsSoFar, deliverWhatFits, isFaultOfARecord } from "./refusals.ts";

/** Runs `write` on each batch while the next is being parsed. At most two batches are ever in memory. */
async function overlapping(batches: AsyncIterable<Batch>, write: (batch: Batch) => Promise<void>): Promise<void> {
  let writing = Promise.resolve();
  try {
    for await (const batch of batches) {
      await writing;
      writing = write(batch);
      // It is awaited before the next write, but may fail before that.
      writing.catch(() => {});
    }
  } finally {
    await writing;
  }
}

/** Where a batch's rejects go, and for which shard. Outside the rows' transaction, they outlive its failure. */
export interface RejectStore {
  db: Queryable;
  shard: number;
}

/** Returns the tally with the batch added. The records that PostgreSQL refuses join the batch's rejects. */
export async function writeBatch(
  tx: Tx,
  { source, load, writer }: Writing,
  batch: Batch,
  before: Tally,
  { db, shard }: RejectStore,
): Promise<Tally> {
  await batch.packed?.write(tx).catch((cause) => {
    throw isFaultOfARecord(cause) ? new CannotPack(undefined, { cause }) : cause;
  });
  const { tally: written, refused } = await deliverWhatFits(tx, writer, batch.deliveries);
  written.inserted += batch.packed?.records ?? 0;
  for (const { delivery, refusal } of refused)
    batch.rejects.push(rejectOf(delivery.position, delivery.entry, { ...refusal, id: delivery.id }));
  await saveRejects(db, load, shard, batch.rejects);
  await stageDeletions(tx, load.id, batch.deletions);
  await stageMoves(tx, load, batch.moves);
  const tally = joinTallies([before, batch.tally, { ...written, rejected: refused.length }]);
  if (tally.announced) tally.announced.repeats += await countRepeats(tx, load.id, shard, batch.ids);
  await checkRejectsSoFar(tx, source, load, tally);
  return tally;
}

/** Writes one claimed shard of a load. */
export class ShardWriter {
  /** This shard's records so far, those of earlier attempts included. */
  tally: Tally;

  constructor(
    private readonly pool: Pool,
    private readonly writing: Writing,
    private readonly claim: Claim,
    private readonly isPacking: boolean,
  ) {
    this.tally = claim.tally ?? emptyTally();
  }

  private transaction<T>(ids: string[] | "all", work: (tx: Tx) => Promise<T>): Promise<T> {
    return inTransaction(
      this.pool,
      async (tx) => {
        await labelWriter(tx, this.claim);
        // A text index takes in its pending entries for far less when it takes many at once. Derive empties the list.
        await tx.query("set local gin_pending_list_limit = '16MB'; set local work_mem = '64MB'");
        const { source, load } = this.writing;
        await (this.isPacking ? lockBuckets(tx, source, "all") : lockIds(tx, source, ids));
        if (this.isPacking && !(await isOnlyLoad(tx, source.key, load.id))) throw new CannotPack();
        return work(tx);
      },
      "long",
    );
  }

  private async write(tx: Tx, batch: Batch): Promise<void> {
    this.tally = await writeBatch(tx, this.writing, batch, this.tally, { db: this.pool, shard: this.claim.shard });
  }

  private checkpoint(tx: Tx, { position, pageToken, isLast }: Batch): Promise<void> {
    return saveCheckpoint(tx, this.claim, { position, pageToken, tally: this.tally, done: isLast });
  }

  /** Rows, deletions and cursor in one transaction. A crash leaves nothing of the unit. */
  writeWhole(batches: AsyncIterable<Batch>): Promise<Tally | undefined> {
    return this.transaction("all", async (tx) => {
      await overlapping(batches, async (batch) => {
        await this.write(tx, batch);
        if (batch.isLast) await this.checkpoint(tx, batch);
      });
      return finishLoad(tx, this.writing);
    });
  }

  /** Each batch commits with its checkpoint. A crash leaves whole batches, and neither deletions nor a cursor. */
  async writeInBatches(batches: AsyncIterable<Batch>, onCheckpoint?: () => void): Promise<Tally | undefined> {
    await overlapping(batches, async (batch) => {
      await this.transaction(
        batch.deliveries.map(({ id }) => id),
        async (tx) => {
          await this.write(tx, batch);
          await this.checkpoint(tx, batch);
        },
      );
      if (!batch.isLast) onCheckpoint?.();
    });
    return this.finishIfLast();
  }

  async finishIfLast(): Promise<Tally | undefined> {
    const done = (await checkpointsOf(this.pool, this.claim.loadId)).filter((checkpoint) => checkpoint.done);
    if (done.length < this.writing.load.shards) return undefined;
    return this.transaction("all", (tx) => finishLoad(tx, this.writing));
  }
}
