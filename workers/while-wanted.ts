import { ClaimLost } from "../libs/engine/ledger/checkpoints.ts";
import type { Engine } from "../libs/engine/pipeline/engine.ts";
import type { JobContext } from "../libs/engine/pipeline/job-context.ts";

const MIN_LOOK_EVERY_MS = 1_000;

/** Stops the work, with `ClaimLost`, once it has been cancelled, superseded or forgotten. */
export async function whileWanted<T>(
  engine: Engine,
  isStillWanted: () => Promise<boolean>,
  job: JobContext,
  work: (job: JobContext) => Promise<T>,
): Promise<T> {
  const unwanted = new AbortController();
  const look = (): void =>
    void isStillWanted().then(
      (isWanted) => isWanted || unwanted.abort(),
      // The work itself will meet whatever is wrong with the database.
      () => {},
    );
  const timer = setInterval(look, Math.max(engine.settings.sweepMs, MIN_LOOK_EVERY_MS));
  const signal = AbortSignal.any([job.signal, unwanted.signal]);
  try {
    return await work({ ...job, signal, stopping: AbortSignal.any([job.stopping, unwanted.signal]) });
  } catch (cause) {
    throw unwanted.signal.aborted ? new ClaimLost(undefined, { cause }) : cause;
  } finally {
    clearInterval(timer);
  }
}
