import { DamagedFileError, Postponed } from "../errors/errors.ts";
import { messageOf } from "../errors/message.ts";
import { retryDelayMs } from "../errors/retry-policy.ts";
import { discardCheckpoints } from "../ledger/checkpoints.ts";
import { type Load, recordLoadFailure } from "../ledger/loads.ts";
import { FLEET, type Run, recordRunFailure } from "../ledger/runs.ts";
import type { Engine } from "./engine.ts";
import type { JobContext } from "./job-context.ts";
import { describeBlockage } from "./next-steps.ts";
import { TooManyRejects } from "./reject-guard.ts";

const MAX_COMMAND_WAIT_MS = 15 * 60_000;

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
function rethrowIfInterrupted(engine: Engine, error: unknown, job: JobContext): void {
  if ((error instanceof Postponed && canWait(engine, error.delayMs)) || job.stopping.aborted) throw error;
}

/** The fleet waits as long as it takes. A command, which someone is watching, says why it stops instead. */
function canWait(engine: Engine, delayMs: number): boolean {
  return engine.group === FLEET || delayMs <= MAX_COMMAND_WAIT_MS;
}

function nextAttemptIn(engine: Engine, error: unknown, attempt: number): number | null {
  const delayMs = error instanceof Postponed ? null : retryDelayMs(error, attempt, engine.settings);
  return delayMs !== null && canWait(engine, delayMs) ? delayMs : null;
}

function explain(error: unknown): string {
  if (!(error instanceof Postponed)) return messageOf(error).replace(/(?<![.?!])$/, ".");
  return `It would be ${error.message} for ${Math.ceil(error.delayMs / 60_000)} more minutes, as the publisher asks. Try again then.`;
}

export async function failLoad(engine: Engine, load: Load, error: unknown, job: JobContext): Promise<never> {
  rethrowIfInterrupted(engine, error, job);
  const isDamaged = error instanceof DamagedFileError;
  // Reading the same local file again cannot mend it.
  const isFinal = isDamaged && load.unit.file?.url.startsWith("file:");
  const delayMs = isFinal ? null : nextAttemptIn(engine, error, load.attempts + 1);
  const message = explain(error);
  await recordLoadFailure(engine.pool, load, { error: message, delayMs, downloadAgain: isDamaged });
  if (isDamaged && load.sha256) await engine.cache.forget(load.sha256);
  // Pages that did not add up are read again from the first, as a file would be.
  if (error instanceof TooManyRejects || (isDamaged && !load.unit.file)) await discardCheckpoints(engine.pool, load.id);
  if (delayMs === null)
    throw new RecordedFailure(describeBlockage({ ...load, state: "failed", error: message }), false);
  throw new RecordedFailure(`${message} ${retryNotice(engine, load.attempts + 1, delayMs)}`, true);
}

export async function failRuns(engine: Engine, runs: Run[], error: unknown, job: JobContext): Promise<never> {
  rethrowIfInterrupted(engine, error, job);
  const attempt = Math.max(0, ...runs.map(({ attempts }) => attempts)) + 1;
  const delayMs = nextAttemptIn(engine, error, attempt);
  const message = explain(error);
  for (const run of runs) await recordRunFailure(engine.pool, run, message, delayMs);
  throw new RecordedFailure(
    delayMs === null ? message : `${message} ${retryNotice(engine, attempt, delayMs)}`,
    delayMs !== null,
  );
}
