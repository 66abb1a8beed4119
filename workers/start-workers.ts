import { randomUUID } from "node:crypto";
import { setMaxListeners } from "node:events";
import { Worker } from "bullmq";
import { keepGoing } from "../libs/base/runtime/keep-going.ts";
import { type Service, within } from "../libs/base/runtime/service.ts";
import { forgetWorker, recordHeartbeat, takeSweep } from "../libs/engine/ledger/presence.ts";
import { FLEET } from "../libs/engine/ledger/runs.ts";
import { dispatch, sweep } from "../libs/engine/pipeline/dispatch.ts";
import type { Engine } from "../libs/engine/pipeline/engine.ts";
import { connectionErrorLogger, JOB_HISTORY, queueName, STAGES, type Stage } from "../libs/engine/queue/queues.ts";
import { wakeDelayedJobs } from "../libs/engine/queue/stuck-jobs.ts";
import { handleDerive } from "./derive.ts";
import { handleDiff } from "./diff.ts";
import { handleDownload } from "./download.ts";
import type { Handler } from "./handler.ts";
import { handlePlan } from "./plan.ts";
import { runJob } from "./run-job.ts";
import { DIFF_CONCURRENCY, Slots } from "./slots.ts";
import { asTick, handleTick } from "./tick.ts";

/** Download and diff have more slots than `Slots` lets long jobs take. */
const STAGE_WORK: Record<Stage, { handle: Handler; concurrency: number }> = {
  plan: { handle: handlePlan, concurrency: 4 },
  download: { handle: handleDownload, concurrency: 4 },
  diff: { handle: handleDiff, concurrency: DIFF_CONCURRENCY },
  derive: { handle: handleDerive, concurrency: 1 },
};
const SWEEPS_PER_WAKING = 24;
/** After the grace period, cancelled jobs get this long to roll back and return to the queue. */
export const CANCEL_WAIT_MS = 3_000;

function startWorker(engine: Engine, stage: Stage, shutdown: AbortSignal, onError: (error: unknown) => void): Worker {
  const { handle, concurrency } = STAGE_WORK[stage];
  const { backend } = engine.queues;
  const { jobLockMs } = engine.settings;
  const slots = new Slots();
  const worker = new Worker(
    queueName(engine.group, stage),
    // BullMQ passes the signal only to a function that declares three parameters.
    (job, token, signal) =>
      runJob({ engine, job, token, signal: signal as AbortSignal, shutdown }, (context) => {
        const tick = asTick(job);
        return tick ? handleTick(engine, tick, context) : handle(engine, job.data, context, slots);
      }),
    {
      ...backend.options("worker"),
      ...JOB_HISTORY,
      concurrency,
      lockDuration: jobLockMs,
      stalledInterval: Math.ceil(jobLockMs / 2),
      // The ledger notices a crash loop. BullMQ would fail a healthy job after two unlucky restarts.
      maxStalledCount: 100,
      runRetryDelay: Math.min(jobLockMs, 2_000),
    },
    backend.factory as undefined,
  );
  // Only once a job has left the queue can its successor, which may have the same deduplication id, be added.
  const moveOn = (job: { data?: { source?: unknown } } | undefined): void => {
    const source = engine.registry.find(String(job?.data?.source).trim().toLowerCase());
    if (source && !shutdown.aborted) dispatch(engine, source.key).catch(onError);
  };
  worker.on("completed", (job, result) => {
    // Dispatch would only add the same job again.
    if (result?.outcome !== "nothing to do") moveOn(job);
  });
  // A failure is left to the sweep: if the ledger could not record it, moving on at once would spin.
  worker.on("error", onError);
  worker.on("lockRenewalFailed", (jobIds) => {
    for (const id of jobIds) worker.cancelJob(id, "its lock was lost");
  });
  return worker;
}

/** Serves the engine's queue group in this process. */
export function startWorkers(engine: Engine, stages: readonly Stage[] = STAGES): Service {
  const { sweepMs, graceMs } = engine.settings;
  const id = randomUUID();
  const shutdown = new AbortController();
  // Each running job listens to it.
  setMaxListeners(0, shutdown.signal);
  const onError = connectionErrorLogger(engine.log);
  const workers = new Set<Worker>();
  const keepWorker = (stage: Stage): void => {
    if (shutdown.signal.aborted) return;
    const worker = startWorker(engine, stage, shutdown.signal, onError);
    workers.add(worker);
    // BullMQ remembers a failed first connection for good, so that worker is replaced.
    worker.waitUntilReady().catch(() => {
      workers.delete(worker);
      worker.close(true).catch(onError);
      setTimeout(keepWorker, sweepMs, stage).unref();
    });
  };
  for (const stage of stages) keepWorker(stage);
  let sweeps = 0;
  const sweeper = keepGoing(
    sweepMs,
    async () => {
      if (!stages.includes("plan")) return;
      if (engine.group === FLEET) await recordHeartbeat(engine.pool, id, sweepMs);
      if (engine.group === FLEET && !(await takeSweep(engine.pool, id, sweepMs))) return;
      await sweep(engine);
      if (engine.group !== FLEET || ++sweeps % SWEEPS_PER_WAKING !== 0) return;
      await engine.queues.backend.pullLocksBack();
      for (const stage of STAGES) await wakeDelayedJobs(engine.queues.get(stage));
    },
    onError,
  );

  return {
    async stop() {
      const closed = Promise.allSettled([sweeper.stop(), ...[...workers].map((worker) => worker.close())]);
      shutdown.abort();
      if (!(await within(graceMs, closed))) {
        engine.log.warn("the grace period is over: unfinished jobs go back to the queue");
        for (const worker of workers) worker.cancelAllJobs("shutdown");
        await within(CANCEL_WAIT_MS, closed);
      }
      await within(1_000, forgetWorker(engine.pool, id));
    },
  };
}
