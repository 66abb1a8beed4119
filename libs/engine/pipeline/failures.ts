import { DamagedFileError, Postponed, TransientError, UnexpectedReply } from "../../base/errors/errors.ts";
import { messageOf } from "../../base/errors/message.ts";
import { isDatabaseFailure, isPassing, retryDelayMs } from "../../base/errors/retry-policy.ts";
import { discardCheckpoints } from "../ledger/checkpoints.ts";
import { findLoad, type Load, recordLoadFailure } from "../ledger/loads.ts";
import { FLEET, type Run, recordRunFailure } from "../ledger/runs.ts";
import { noteWait, type Waiter } from "../ledger/waits.ts";
import type { Engine } from "./engine.ts";
import type { JobContext } from "./job-context.ts";
import { describeBlockage } from "./next-steps.ts";
import { TooManyRejects } from "./refusals.ts";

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
  const count = attempt > 0 ? `Attempt ${attempt} of at most ${engine.settings.maxAttempts}` : "This try made progress";
  return `(${count}; the next is in ${Math.ceil(delayMs / 1000)} s.)`;
}

/** The note is for display, so the job goes on its way without it. */
async function noteWaits(engine: Engine, waiters: Waiter[], reason: string, delayMs: number): Promise<void> {
  for (const waiter of waiters) await noteWait(engine.pool, waiter, reason, delayMs).catch(() => {});
}

/** Stepping back or being stopped is no fault of the unit's, and costs it no attempt. */
async function rethrowIfInterrupted(engine: Engine, waiters: Waiter[], error: unknown, job: JobContext): Promise<void> {
  if (job.stopping.aborted) throw error;
  if (!(error instanceof Postponed && canWait(engine, error.delayMs))) return;
  await noteWaits(engine, waiters, messageOf(error), error.delayMs);
  throw error;
}

/** The fleet waits as long as it takes. A command, which someone is watching, says why it stops instead. */
export function canWait(engine: Engine, delayMs: number): boolean {
  return engine.group === FLEET || delayMs <= MAX_COMMAND_WAIT_MS;
}

function nextAttemptIn(engine: Engine, error: unknown, attempt: number): number | null {
  const delayMs = error instanceof Postponed ? null : retryDelayMs(error, attempt, engine.settings);
  return delayMs !== null && canWait(engine, delayMs) ? delayMs : null;
}

function explain(error: unknown): string {
  if (!(error instanceof Postponed)) return messageOf(error).replace(/(?<![.?!])$/, ".");
  const minutes = Math.ceil(error.delayMs / 60_000);
  return `It would be ${error.message} for ${minutes} more minutes, as the publisher asks. Try again then.`;
}

/** Whether the try that failed added bytes or moved a checkpoint, which the next one keeps. */
async function hasAdvanced(engine: Engine, load: Load, error: unknown): Promise<boolean> {
  if (error instanceof TransientError && error.hasAdvanced) return true;
  const reached = (await findLoad(engine.pool, load.id))?.reached;
  return Boolean(reached) && reached !== load.reached;
}

export async function failLoad(engine: Engine, load: Load, error: unknown, job: JobContext): Promise<never> {
  await rethrowIfInterrupted(engine, load.runId ? [{ runId: load.runId, loadId: load.id }] : [], error, job);
  const isDamaged = error instanceof DamagedFileError;
  // Pages that did not add up are read again from the first, as a file would be.
  const keepsItsPlace = !isDamaged || (error instanceof UnexpectedReply && !load.unit.file);
  const startsOver = error instanceof TooManyRejects || (!keepsItsPlace && !load.unit.file);
  const isFree = keepsItsPlace && isPassing(error) && (await hasAdvanced(engine, load, error));
  const attempts = isFree ? 0 : load.attempts + 1;
  // Reading the same local file again cannot mend it.
  const isFinal = isDamaged && load.unit.file?.url.startsWith("file:");
  const delayMs = isFinal ? null : nextAttemptIn(engine, error, attempts);
  const message = explain(error);
  const failure = { error: message, attempts, delayMs, downloadAgain: isDamaged };
  await recordLoadFailure(engine.pool, load, { ...failure, isInDatabase: isDatabaseFailure(error) });
  if (isDamaged && load.sha256) await engine.cache.forget(load.sha256);
  if (startsOver) await discardCheckpoints(engine.pool, load.id);
  if (delayMs === null)
    throw new RecordedFailure(describeBlockage({ ...load, state: "failed", error: message }), false);
  throw new RecordedFailure(`${message} ${retryNotice(engine, attempts, delayMs)}`, true);
}

export async function failRuns(engine: Engine, runs: Run[], error: unknown, job: JobContext): Promise<never> {
  const waiters = runs.map(({ id }) => ({ runId: id }));
  await rethrowIfInterrupted(engine, waiters, error, job);
  const attempt = Math.max(0, ...runs.map(({ attempts }) => attempts)) + 1;
  const delayMs = nextAttemptIn(engine, error, attempt);
  const message = explain(error);
  // The ledger has the time of the next try, and a new request may bring that forward.
  if (delayMs !== null) await noteWaits(engine, waiters, message, 0);
  for (const run of runs) await recordRunFailure(engine.pool, run, message, delayMs);
  throw new RecordedFailure(
    delayMs === null ? message : `${message} ${retryNotice(engine, attempt, delayMs)}`,
    delayMs !== null,
  );
}
