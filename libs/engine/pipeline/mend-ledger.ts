import type { Tx } from "../../base/db/pool.ts";
import type { Source } from "../../contract/define-source.ts";
import { forgetRecords, forgetUnits } from "../ledger/forgetting.ts";
import { hasFutureTimes, pullFutureTimesBack } from "../ledger/rewinding.ts";
import { lockLedger } from "../ledger/runs.ts";
import { lockIds } from "../writer/locks.ts";
import type { Engine } from "./engine.ts";
import { removeSomeDocuments } from "./remove-records.ts";
import { hasLostItsRows } from "./stored.ts";

async function lockSource(tx: Tx, source: Source): Promise<void> {
  await lockIds(tx, source, "all");
  await lockLedger(tx, source.key);
}

/** Before a plan: puts right what would make the ledger pass over units that are needed. True if it forgot the source. */
export async function mendLedger(engine: Engine, tx: Tx, source: Source): Promise<boolean> {
  if (await hasFutureTimes(tx, source.key)) {
    await lockSource(tx, source);
    await pullFutureTimesBack(tx, source.key);
    engine.log.warn(`${source.key}: the ledger had times in the future, which are now set back`);
  }
  if (!(await hasLostItsRows(tx, source))) return false;
  await lockSource(tx, source);
  if (!(await hasLostItsRows(tx, source))) return false;
  await forgetUnits(tx, source.key);
  for (let isLeft = !source.table; isLeft; ) isLeft = (await removeSomeDocuments(engine, tx, source)) > 0;
  await forgetRecords(tx, source.key);
  engine.log.warn(`${source.key}: its stored rows are gone, so it is loaded again from nothing`);
  return true;
}
