import pg from "pg";
import type { Queryable, Tx } from "../../base/db/pool.ts";
import { PermanentError } from "../../base/errors/errors.ts";
import { messageOf } from "../../base/errors/message.ts";
import { exceeds, type Source } from "../../contract/define-source.ts";
import type { Load } from "../ledger/loads.ts";
import { describeRejects } from "../ledger/rejects.ts";
import { emptyTally, sumTallies, type Tally, UNAVAILABLE } from "../ledger/tally.ts";
import type { RecordWriter } from "../writer/record-writer.ts";
import { countParsed, type Delivery } from "../writer/verdict.ts";
import type { Refusal } from "./deliveries.ts";

/**
 * A row given twice, bad data, a broken constraint, an exceeded limit, a trigger's exception. Not the server's state.
 */
const FAULTS_OF_A_RECORD = /^(21|22|23|54|P0)/;

export const isFaultOfARecord = (error: unknown): boolean =>
  error instanceof pg.DatabaseError && FAULTS_OF_A_RECORD.test(error.code ?? "");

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
    if (!isFaultOfARecord(error)) throw error;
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

/** A unit that is plainly hopeless is not read to its end, which would copy all of it into the rejects. */
const HOPELESS = { share: 0.5, count: 5_000 };

export class TooManyRejects extends PermanentError {
  override name = "TooManyRejects";
}

async function failure(db: Queryable, load: Load, tally: Tally): Promise<Error> {
  const { example } = await describeRejects(db, load.id);
  return new TooManyRejects(
    `${tally.rejected} of its ${tally.rejected + countParsed(tally)} records were rejected, ` +
      `so the format has probably changed. ` +
      `One of them is ${example?.replace(/\.$/, "")}. \`moisson rejects ${load.source}\` lists them.`,
  );
}

/** What the publisher would not give is asked for again, and is no sign that the format has changed. */
const countFaulty = (tally: Tally): number => tally.rejected - (tally.warnings[UNAVAILABLE]?.count ?? 0);

/** For a unit that has been read to its end. */
export async function checkRejects(db: Queryable, source: Source, load: Load, tally: Tally): Promise<void> {
  const [faulty, sound] = [countFaulty(tally), countParsed(tally)];
  // A small delta's only record may be one that PostgreSQL refuses, which must not hold back the later units.
  // Nor must one bad file in a folder of documents.
  const isAll =
    faulty > Number(source.feed.isDeclared ?? 0) && sound === 0 && (await describeRejects(db, load.id)).unreadable > 0;
  if (isAll || exceeds(source.maxRejects, faulty, faulty + sound)) throw await failure(db, load, tally);
}

export async function checkRejectsSoFar(db: Queryable, source: Source, load: Load, tally: Tally): Promise<void> {
  const faulty = countFaulty(tally);
  if (exceeds(HOPELESS, faulty, tally.read) && exceeds(source.maxRejects, faulty, tally.read))
    throw await failure(db, load, tally);
}
