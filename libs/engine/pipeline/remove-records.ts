import type { Tx } from "../../base/db/pool.ts";
import type { Source } from "../../contract/define-source.ts";
import { ALL_TIME, EARLIEST_VERSION, type Unit } from "../../contract/unit.ts";
import { forgetRecords, someLiveCopies } from "../ledger/forgetting.ts";
import { RecordWriter } from "../writer/record-writer.ts";
import type { Engine } from "./engine.ts";

const NO_UNIT: Unit = {
  key: "reset",
  mode: "delta",
  scope: "",
  subSource: "",
  version: EARLIEST_VERSION,
  period: ALL_TIME,
  detail: {},
};

/**
 * Removes and forgets a page of the source's records, and returns how many. It goes through the writer, so that edges
 * go too, another source's copy takes the place of each, and the change feed hears of it. The caller locks every id.
 */
export async function removeSomeRecords(engine: Engine, tx: Tx, source: Source): Promise<number> {
  const load = { id: 0, unitId: 0, unit: NO_UNIT };
  const writer = new RecordWriter(engine.registry, source, load, await engine.stores.of(source).openDestination());
  const copies = await someLiveCopies(tx, source.key, engine.settings.batchRows);
  await writer.delete(
    tx,
    copies.map((copy) => ({ ...copy, version: NO_UNIT.version })),
  );
  const ids = [...new Set(copies.map(({ id }) => id))];
  await forgetRecords(tx, source.key, ids);
  return ids.length;
}
