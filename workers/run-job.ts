import { DelayedError, type Job, UnrecoverableError } from "bullmq";
import { Postponed } from "../libs/base/errors/errors.ts";
import { messageOf } from "../libs/base/errors/message.ts";
import { printable, redact } from "../libs/base/log/redact.ts";
import { reportProgress } from "../libs/engine/ledger/progress.ts";
import type { Engine } from "../libs/engine/pipeline/engine.ts";
import { RecordedFailure } from "../libs/engine/pipeline/failures.ts";
import type { JobContext } from "../libs/engine/pipeline/job-context.ts";

const PROGRESS_EVERY_MS = 400;
// A postponed job looks at the ledger again at least this often, in case its unit has been dealt with.
const MAX_POSTPONE_MS = 60_000;
const NOTABLE_WAIT_MS = 10_000;

export interface JobRun {
  engine: Engine;
  job: Job;
  token: string | undefined;
  signal: AbortSignal;
  shutdown: AbortSignal;
}

/** Logs and progress are for display. The job goes on without them if the queue is out of reach. */
function contextOf({ engine, job, signal }: JobRun, stopping: AbortSignal): JobContext {
  let reportedAt = 0;
  return {
    signal,
    stopping,
    isManualRetry: job.attemptsMade > 0,
    async log(message, level = "info") {
      engine.log[level](`${job.name}: ${message}`);
      job.log(printable(redact(message))).catch(() => {});
    },
    progress(loadId, shard, progress) {
      if (Date.now() - reportedAt < PROGRESS_EVERY_MS) return;
      reportedAt = Date.now();
      reportProgress(engine.pool, loadId, shard, progress).catch(() => {});
      if (progress.fraction !== null) job.updateProgress(Math.floor(progress.fraction * 100)).catch(() => {});
    },
  };
}

/** Turns a handler's outcome into BullMQ's. BullMQ itself never retries: the ledger decides that. */
export async function runJob(run: JobRun, handle: (context: JobContext) => Promise<object>): Promise<object> {
  const { engine, job, token, signal, shutdown } = run;
  // AbortSignal.any would leave a trace of every job on the long-lived shutdown signal.
  const stopping = new AbortController();
  const stop = (): void => stopping.abort();
  for (const cause of [signal, shutdown]) cause.addEventListener("abort", stop);
  if (shutdown.aborted) stop();
  const context = contextOf(run, stopping.signal);
  try {
    const result = await handle(context);
    await job.updateProgress(100).catch(() => {});
    return result;
  } catch (error) {
    if (error instanceof Postponed || (stopping.signal.aborted && !(error instanceof RecordedFailure))) {
      const delayMs = error instanceof Postponed ? error.delayMs : 0;
      if (delayMs >= NOTABLE_WAIT_MS) await context.log(`${messageOf(error)}, ${Math.ceil(delayMs / 1000)} s left`);
      await job.moveToDelayed(Date.now() + Math.ceil(Math.min(Math.max(delayMs, 0), MAX_POSTPONE_MS)), token);
      throw new DelayedError();
    }
    const message = messageOf(error);
    // A command prints the final error in its own report.
    const isReported = error instanceof RecordedFailure && !error.willRetry && engine.group !== "";
    engine.log[isReported ? "debug" : error instanceof RecordedFailure && error.willRetry ? "warn" : "error"](
      `${job.name}: ${message}`,
    );
    throw Object.assign(new UnrecoverableError(message), { stack: message });
  } finally {
    shutdown.removeEventListener("abort", stop);
  }
}
