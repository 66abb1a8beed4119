import { randomBytes } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import type { Settings } from "../libs/base/config/settings.ts";
import { commandGroups, forgetGroup } from "../libs/engine/ledger/presence.ts";
import { findRuns, type Run, type RunRequest } from "../libs/engine/ledger/runs.ts";
import { recordRequest } from "../libs/engine/pipeline/dispatch.ts";
import type { Engine, EngineOptions } from "../libs/engine/pipeline/engine.ts";
import { Queues, STAGES } from "../libs/engine/queue/queues.ts";
import { type RunReport, reportRun } from "../libs/engine/status/run-report.ts";
import { holdCommandLocks } from "./command-locks.ts";
import { startWorkers } from "./start-workers.ts";

const POLL_MS = 50;
const GROUPS_KEPT = 3;
const LEDGER_TRIES = 5;
const LEDGER_RETRY_MS = 1_000;

/**
 * A command gets queues of its own. It then never runs another source's jobs, and no other process gets a job
 * whose path or mirror it does not know. Someone is waiting for it, so it retries sooner than the fleet.
 */
export function asCommand(options: EngineOptions, name: string): EngineOptions {
  const { env } = options.settings;
  const settings: Settings = {
    ...options.settings,
    ...(!env.MOISSON_RETRY_DELAY_MS && { retryDelayMs: 500 }),
    ...(!env.MOISSON_SWEEP_MS && { sweepMs: 200 }),
  };
  return { ...options, settings, group: `${name}-${randomBytes(3).toString("hex")}` };
}

async function removeOldGroups(engine: Engine): Promise<void> {
  for (const { name, isLive } of (await commandGroups(engine.pool)).slice(GROUPS_KEPT)) {
    if (isLive) continue;
    const queues = new Queues(engine.queues.backend, name, engine.log);
    await Promise.allSettled(STAGES.map((stage) => queues.get(stage).obliterate({ force: true })));
    await queues.close();
    await forgetGroup(engine.pool, name);
  }
}

/** A command outlives a lost connection, as its jobs do. It gives up when new ones fail too. */
async function findRunsPatiently(engine: Engine, runs: readonly Run[], signal: AbortSignal): Promise<Run[]> {
  const ids = runs.map(({ id }) => id);
  for (let tries = 1; ; tries++) {
    try {
      return await findRuns(engine.pool, ids);
    } catch (error) {
      if (tries === LEDGER_TRIES) throw error;
      await sleep(LEDGER_RETRY_MS, undefined, { signal });
    }
  }
}

export async function waitForRuns(engine: Engine, runs: readonly Run[], signal: AbortSignal): Promise<RunReport[]> {
  for (const startedAt = performance.now(); ; ) {
    const current = await findRunsPatiently(engine, runs, signal);
    if (current.every(({ finishedAt }) => finishedAt)) {
      return Promise.all(current.map((run) => reportRun(engine.pool, engine, engine.registry.get(run.source), run)));
    }
    // A short run is noticed at once, and a long one is not slowed by the asking.
    await sleep(Math.min(20 + (performance.now() - startedAt) / 100, 10 * POLL_MS), undefined, { signal });
  }
}

/** Takes runs through the engine's own queue group, with workers in this process, and reports on them. */
export async function runToEnd(
  engine: Engine,
  requests: readonly RunRequest[],
  signal: AbortSignal,
): Promise<RunReport[]> {
  const locks = await holdCommandLocks(engine, requests, signal);
  try {
    const runs: Run[] = [];
    for (const request of requests) runs.push(await recordRequest(engine, request));
    const workers = startWorkers(engine);
    try {
      await removeOldGroups(engine);
      await engine.prune();
      return await waitForRuns(engine, runs, signal);
    } finally {
      await workers.stop();
    }
  } finally {
    await locks.stop();
  }
}
