import type { Queryable, Tx } from "../../base/db/pool.ts";
import type { Source } from "../../contract/define-source.ts";
import type { Store } from "../../contract/store.ts";
import { expectsRows, forgetRecords, forgetUnits } from "../ledger/forgetting.ts";
import { hasFutureTimes, pullFutureTimesBack } from "../ledger/rewinding.ts";
import { lockSource } from "../writer/locks.ts";
import type { Engine } from "./engine.ts";
import { removeSomeRecords } from "./remove-records.ts";

/** Someone has dropped or emptied what the ledger takes to be stored. `verify` finds lesser damage. */
export async function hasLostItsRows(db: Queryable, { key }: Source, store: Store): Promise<boolean> {
  // The first rows of a load may commit between two questions, so the rows are looked for again.
  return !(await store.hasRows(db)) && (await expectsRows(db, key)) && !(await store.hasRows(db));
}

/**
 * Before a plan: puts right what would make the ledger pass over units that are needed. True if it forgot the source.
 */
export async function mendLedger(engine: Engine, tx: Tx, source: Source): Promise<boolean> {
  if (await hasFutureTimes(tx, source.key)) {
    await lockSource(tx, source);
    await pullFutureTimesBack(tx, source.key);
    engine.log.warn(`${source.key}: the ledger had times in the future, which are now set back`);
  }
  const store = engine.stores.of(source);
  if (!(await hasLostItsRows(tx, source, store))) return false;
  await lockSource(tx, source);
  if (!(await hasLostItsRows(tx, source, store))) return false;
  await forgetUnits(tx, source.key);
  for (let isLeft = !store.emptyAtOnce; isLeft; ) isLeft = (await removeSomeRecords(engine, tx, source)) > 0;
  await forgetRecords(tx, source.key);
  engine.log.warn(`${source.key}: its stored rows are gone, so it is loaded again from nothing`);
  return true;
}
