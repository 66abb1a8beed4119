import { TransientError } from "../errors/errors.ts";
import { WITHOUT_JIT } from "./planner.ts";
import type { Pool, Tx } from "./pool.ts";

/**
 * How long a transaction may stay idle before the server ends it, so that a frozen worker does not keep its locks. Only
 * one that waits on a parser or a publisher needs the long limit.
 */
const IDLE_LIMITS = { brief: "20s", long: "15min" };

export async function inTransaction<T>(
  pool: Pool,
  work: (tx: Tx) => Promise<T>,
  pauses: keyof typeof IDLE_LIMITS = "brief",
): Promise<T> {
  const tx = await pool.connect();
  try {
    await tx.query(`begin; set local idle_in_transaction_session_timeout = '${IDLE_LIMITS[pauses]}'; ${WITHOUT_JIT}`);
    const result = await work(tx);
    // After a swallowed error, COMMIT resolves normally but rolls back.
    if ((await tx.query("commit")).command !== "COMMIT") throw new TransientError("PostgreSQL rolled the write back.");
    tx.release();
    return result;
  } catch (error) {
    // Closing rolls back from any state, even the middle of a COPY.
    tx.release(true);
    throw error;
  }
}

/** Waits for a named lock and holds it until the transaction ends. */
export async function lockUntilCommit(tx: Tx, name: string): Promise<void> {
  await tx.query("select pg_advisory_xact_lock(hashtextextended($1, 0))", [name]);
}
