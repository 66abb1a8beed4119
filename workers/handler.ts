import type { z } from "zod";
import { PermanentError } from "../libs/base/errors/errors.ts";
import { describeIssues } from "../libs/base/errors/message.ts";
import { ClaimLost } from "../libs/engine/ledger/checkpoints.ts";
import type { Load } from "../libs/engine/ledger/loads.ts";
import { askFleet } from "../libs/engine/operations/operator-actions.ts";
import type { Engine } from "../libs/engine/pipeline/engine.ts";
import type { JobContext } from "../libs/engine/pipeline/job-context.ts";
import { BOARD_ACTOR } from "../libs/engine/queue/jobs.ts";
import type { Slots } from "./slots.ts";

/** One job type. What it returns is shown as the job's result. */
export type Handler = (engine: Engine, data: unknown, job: JobContext, slots: Slots) => Promise<object>;

/** Anyone with access to Bull Board can add a job, so its data is checked like any other input. */
export function readJobData<T>(schema: z.ZodType<T>, data: unknown): T {
  const result = schema.safeParse(data);
  if (result.success) return result.data;
  throw new PermanentError(
    `The job's data is wrong (${describeIssues(result.error)}). Add jobs to the plan queue only, ` +
      'as {"source":"KEY"} for a refresh or {"source":"KEY","since":"2026-01-01"} for a backfill.',
  );
}

/** For a job whose load is not waiting for it. Retry on a failed job asks for a new plan, which reopens the load. */
export async function standAside(engine: Engine, load: Load | undefined, job: JobContext): Promise<object> {
  if (load?.state !== "failed" || !job.isManualRetry) return { outcome: "nothing to do", unitState: load?.state };
  const unitKey = load.lane === "backfill" ? load.unit.key : undefined;
  const run = await askFleet(engine, { source: load.source, lane: load.lane, unitKey }, BOARD_ACTOR);
  return { outcome: `asked for a new ${load.lane}`, runId: run.id };
}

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
