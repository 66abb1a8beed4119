import type { Queryable } from "../../base/db/pool.ts";
import { PermanentError } from "../../base/errors/errors.ts";
import { exceeds, type Source } from "../../contract/define-source.ts";
import type { Load } from "../ledger/loads.ts";
import { describeRejects } from "../ledger/rejects.ts";
import { type Tally, UNAVAILABLE } from "../ledger/tally.ts";
import { countParsed } from "../writer/verdict.ts";

/** A unit that is plainly hopeless is not read to its end, which would copy all of it into the rejects. */
const HOPELESS = { share: 0.5, count: 5_000 };

export class TooManyRejects extends PermanentError {
  override name = "TooManyRejects";
}

async function failure(db: Queryable, load: Load, tally: Tally): Promise<Error> {
  const { example } = await describeRejects(db, load.id);
  return new TooManyRejects(
    `${tally.rejected} of its ${tally.rejected + countParsed(tally)} records were rejected, so the format has probably changed. ` +
      `One of them is ${example?.replace(/\.$/, "")}. \`moisson rejects ${load.source}\` lists them.`,
  );
}

/** What the publisher would not give is asked for again, and is no sign that the format has changed. */
const countFaulty = (tally: Tally): number => tally.rejected - (tally.warnings[UNAVAILABLE]?.count ?? 0);

/** For a unit that has been read to its end. */
export async function checkRejects(db: Queryable, source: Source, load: Load, tally: Tally): Promise<void> {
  const [faulty, sound] = [countFaulty(tally), countParsed(tally)];
  // A small delta's only record may be one that PostgreSQL refuses, which must not hold back the later units.
  const isAll = faulty > 0 && sound === 0 && (await describeRejects(db, load.id)).unreadable > 0;
  if (isAll || exceeds(source.maxRejects, faulty, faulty + sound)) throw await failure(db, load, tally);
}

export async function checkRejectsSoFar(db: Queryable, source: Source, load: Load, tally: Tally): Promise<void> {
  const faulty = countFaulty(tally);
  if (exceeds(HOPELESS, faulty, tally.read) && exceeds(source.maxRejects, faulty, tally.read))
    throw await failure(db, load, tally);
}
