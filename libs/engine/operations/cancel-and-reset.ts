import type { Tx } from "../../base/db/pool.ts";
import { inTransaction } from "../../base/db/transaction.ts";
import type { Source } from "../../contract/define-source.ts";
import { recordAction } from "../ledger/actions.ts";
import { revokeClaims } from "../ledger/checkpoints.ts";
import { forgetRecords, forgetRuns, forgetUnits } from "../ledger/forgetting.ts";
import { closeLoads, openLoads } from "../ledger/loads.ts";
import { closeAbandonedRuns } from "../ledger/presence.ts";
import { lockLedger, markCancelled, openRuns } from "../ledger/runs.ts";
import { finishVerification, openVerifications } from "../ledger/verifications.ts";
import { deriveSource } from "../pipeline/derive-source.ts";
import { describeRun } from "../pipeline/dispatch.ts";
import type { Engine } from "../pipeline/engine.ts";
import { removeSomeRecords } from "../pipeline/remove-records.ts";
import { lockIds, lockSource } from "../writer/locks.ts";
import { whileSourceRests } from "./source-at-rest.ts";

/** A backfill's units are dropped. A refresh's wait, with their checkpoints, for the next refresh. */
async function endRuns(tx: Tx, source: Source): Promise<string[]> {
  await lockLedger(tx, source.key);
  const [runs, loads] = [await openRuns(tx, source.key), await openLoads(tx, source.key)];
  const verifications = (await openVerifications(tx)).filter((each) => each.source === source.key);
  const backfills = loads.filter(({ lane }) => lane === "backfill");
  for (const load of loads) if (load.state === "ready") await revokeClaims(tx, load);
  await closeLoads(
    tx,
    backfills.map(({ id }) => id),
    "superseded",
  );
  await markCancelled(
    tx,
    runs.map(({ id }) => id),
  );
  for (const { id } of verifications) await finishVerification(tx, id, { error: "An operator cancelled it." });
  return [
    ...runs.map(describeRun),
    ...(backfills.some(({ group }) => group === null) ? [`${source.key} backfill that had stopped`] : []),
    ...verifications.map(() => `${source.key} verification`),
  ];
}

/** Ends all that is at work or waiting for the source, and describes each. What has been written stays. */
export async function cancelRuns(engine: Engine, source: Source, actor?: string): Promise<string[]> {
  await closeAbandonedRuns(engine.pool);
  const ended = await inTransaction(engine.pool, async (tx) => {
    const ended = await endRuns(tx, source);
    if (ended.length > 0) await recordAction(tx, source.key, "cancel", { ended }, actor);
    return ended;
  });
  if (ended.length > 0) await deriveSource(engine, source, []);
  return ended;
}

async function removeRecords(engine: Engine, source: Source): Promise<number> {
  const destination = await engine.stores.of(source).openDestination();
  const removePage = async (tx: Tx): Promise<number> => {
    await lockIds(tx, source, "all");
    return removeSomeRecords(engine, tx, source);
  };
  let total = 0;
  for (let removed = 1; removed > 0; total += removed) removed = await inTransaction(engine.pool, removePage);
  await inTransaction(engine.pool, async (tx) => {
    for await (const strays of destination.storedIds(tx)) await destination.remove(tx, strays);
  });
  return total;
}

/**
 * Forgets the source and deletes its rows, and returns how many records there were. The units go first, so that a reset
 * that is cut short cannot leave a source which looks up to date.
 */
export async function resetSource(
  engine: Engine,
  source: Source,
  signal: AbortSignal,
  actor?: string,
): Promise<number> {
  const [{ pool }, store] = [engine, engine.stores.of(source)];
  await inTransaction(pool, (tx) => endRuns(tx, source));
  return whileSourceRests(engine, source, ["refresh", "backfill"], signal, async () => {
    await inTransaction(pool, async (tx) => {
      await lockSource(tx, source);
      await forgetUnits(tx, source.key);
      await forgetRuns(tx, source.key);
    });
    const removed = store.emptyAtOnce ? 0 : await removeRecords(engine, source);
    const records = await inTransaction(pool, async (tx) => {
      await lockIds(tx, source, "all");
      const records = (await store.emptyAtOnce?.(tx)) ?? removed;
      await forgetRecords(tx, source.key);
      await recordAction(tx, source.key, "reset", { records }, actor);
      return records;
    });
    await deriveSource(engine, source, []);
    await store.forget();
    return records;
  });
}
