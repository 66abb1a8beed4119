import type { Queryable } from "../db/pool.ts";
import { PermanentError } from "../errors/errors.ts";
import type { Load } from "../ledger/loads.ts";
import { describeRejects } from "../ledger/rejects.ts";
import { type Tally, UNAVAILABLE } from "../ledger/tally.ts";
import { exceeds, type Source } from "../source/define-source.ts";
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

/** For a unit that has been read to its end. */
export async function checkRejects(db: Queryable, source: Source, load: Load, tally: Tally): Promise<void> {
  const sound = countParsed(tally);
  const isAll = tally.rejected > (tally.warnings[UNAVAILABLE]?.count ?? 0) && sound === 0;
  if (isAll || exceeds(source.maxRejects, tally.rejected, tally.rejected + sound)) throw await failure(db, load, tally);
}

export async function checkRejectsSoFar(db: Queryable, source: Source, load: Load, tally: Tally): Promise<void> {
  if (exceeds(HOPELESS, tally.rejected, tally.read) && exceeds(source.maxRejects, tally.rejected, tally.read)) {
    throw await failure(db, load, tally);
  }
}
