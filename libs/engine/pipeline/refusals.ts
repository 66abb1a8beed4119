import pg from "pg";
import type { Tx } from "../../base/db/pool.ts";
import { messageOf } from "../../base/errors/message.ts";
import { emptyTally, sumTallies, type Tally } from "../ledger/tally.ts";
import type { RecordWriter } from "../writer/record-writer.ts";
import type { Delivery } from "../writer/verdict.ts";
import type { Refusal } from "./deliveries.ts";

/** A row given twice, bad data, a broken constraint, an exceeded limit, a trigger's exception. Not the server's state. */
const FAULTS_OF_A_RECORD = /^(21|22|23|54|P0)/;

export interface Sorted<Each> {
  /** The outcomes of those that were written. */
  tally: Tally;
  refused: { delivery: Each; refusal: Refusal }[];
}

/** Writes what PostgreSQL accepts. It finds what it refuses by halving, so one such record costs some twenty writes. */
export async function deliverWhatFits<Each extends Delivery>(
  tx: Tx,
  writer: RecordWriter,
  deliveries: readonly Each[],
): Promise<Sorted<Each>> {
  const [tally, [first]] = [emptyTally(), deliveries];
  if (!first) return { tally, refused: [] };
  await tx.query("savepoint delivery");
  try {
    await writer.deliver(tx, deliveries, tally);
    await tx.query("release savepoint delivery");
    return { tally, refused: [] };
  } catch (error) {
    if (!(error instanceof pg.DatabaseError && FAULTS_OF_A_RECORD.test(error.code ?? ""))) throw error;
    await tx.query("rollback to savepoint delivery; release savepoint delivery");
    if (deliveries.length === 1) {
      const refusal = { kind: "refused", reason: `PostgreSQL refuses it: ${messageOf(error)}` } as const;
      return { tally: emptyTally(), refused: [{ delivery: first, refusal }] };
    }
  }
  const middle = Math.ceil(deliveries.length / 2);
  const halves = [
    await deliverWhatFits(tx, writer, deliveries.slice(0, middle)),
    await deliverWhatFits(tx, writer, deliveries.slice(middle)),
  ];
  return { tally: sumTallies(halves.map((half) => half.tally)), refused: halves.flatMap((half) => half.refused) };
}
