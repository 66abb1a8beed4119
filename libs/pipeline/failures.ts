import { DamagedFileError, Postponed } from "../errors/errors.ts";
import { messageOf } from "../errors/message.ts";
import { retryDelayMs } from "../errors/retry-policy.ts";
import { discardCheckpoints } from "../ledger/checkpoints.ts";
import { type Load, recordLoadFailure } from "../ledger/loads.ts";
import { type Run, recordRunFailure } from "../ledger/runs.ts";
import type { Engine } from "./engine.ts";
import type { JobContext } from "./job-context.ts";
import { describeBlockage } from "./next-steps.ts";
import { TooManyRejects } from "./reject-guard.ts";

/** A failure that the ledger has recorded. Its message is what the job shows, with what happens next. */
export class RecordedFailure extends Error {
  override name = "Failed";

  constructor(
    message: string,
    readonly willRetry: boolean,
  ) {
    super(message);
  }
}

function retryNotice(engine: Engine, attempt: number, delayMs: number): string {
  return `(Attempt ${attempt} of at most ${engine.settings.maxAttempts}; the next is in ${Math.ceil(delayMs / 1000)} s.)`;
}

/** Stepping back or being stopped is no fault of the unit's, and costs it no attempt. */
function rethrowIfInterrupted(error: unknown, job: JobContext): void {
  if (error instanceof Postponed || job.stopping.aborted) throw error;
}

export async function failLoad(engine: Engine, load: Load, error: unknown, job: JobContext): Promise<never> {
  rethrowIfInterrupted(error, job);
  const isDamaged = error instanceof DamagedFileError;
  // Reading the same local file again cannot mend it.
  const isFinal = isDamaged && load.unit.file?.url.startsWith("file:");
  const delayMs = isFinal ? null : retryDelayMs(error, load.attempts + 1, engine.settings);
  const message = messageOf(error).replace(/(?<![.?!])$/, ".");
  await recordLoadFailure(engine.pool, load, { error: message, delayMs, downloadAgain: isDamaged });
  if (isDamaged && load.sha256) await engine.cache.forget(load.sha256);
  if (error instanceof TooManyRejects) await discardCheckpoints(engine.pool, load.id);
  if (delayMs === null)
    throw new RecordedFailure(describeBlockage({ ...load, state: "failed", error: message }), false);
  throw new RecordedFailure(`${message} ${retryNotice(engine, load.attempts + 1, delayMs)}`, true);
}

export async function failRuns(engine: Engine, runs: Run[], error: unknown, job: JobContext): Promise<never> {
  rethrowIfInterrupted(error, job);
  const attempt = Math.max(0, ...runs.map(({ attempts }) => attempts)) + 1;
  const delayMs = retryDelayMs(error, attempt, engine.settings);
  const message = messageOf(error);
  for (const run of runs) await recordRunFailure(engine.pool, run, message, delayMs);
  throw new RecordedFailure(
    delayMs === null ? message : `${message} ${retryNotice(engine, attempt, delayMs)}`,
    delayMs !== null,
  );
}
