import { inTransaction } from "../../base/db/transaction.ts";
import { leadingLoads } from "../ledger/loads.ts";
import { isPaused } from "../ledger/pauses.ts";
import {
  FLEET,
  lockLedger,
  openRuns,
  type Run,
  type RunRequest,
  requestRun,
  sourcesWithOpenRuns,
  startDeriving,
} from "../ledger/runs.ts";
import { openVerifications } from "../ledger/verifications.ts";
import type { Stage } from "../queue/queues.ts";
import { freeDeadKey } from "../queue/stuck-jobs.ts";
import type { Engine } from "./engine.ts";
import { type NextSteps, nextSteps } from "./next-steps.ts";

export function describeRun({ source, lane, since, until, unitKey }: RunRequest): string {
  return [source, lane, since && `since ${since}`, until && `until ${until}`, unitKey].filter(Boolean).join(" ");
}

/** Ending a run needs a settled picture of its loads. Adding a job does not: it checks the ledger when it starts. */
function settleRuns(engine: Engine, source: string): Promise<NextSteps> {
  return inTransaction(engine.pool, async (tx) => {
    await lockLedger(tx, source);
    const steps = nextSteps(engine.group, await openRuns(tx, source), await leadingLoads(tx, source));
    for (const { run, error } of steps.settled) await startDeriving(tx, run.id, error);
    return steps;
  });
}

async function addJobs(engine: Engine, source: string, steps: NextSteps, checksKeys: boolean): Promise<void> {
  async function add(stage: Stage, id: string, name: string, data: object): Promise<void> {
    const queue = engine.queues.get(stage);
    const holder = await queue.add(name, { source, ...data }, { deduplication: { id } });
    if (checksKeys && holder.id) await freeDeadKey(queue, id, holder.id);
  }

  for (const run of steps.plan) await add("plan", `run-${run.id}`, describeRun(run), { runId: run.id });
  for (const { load, shard } of steps.diff) {
    const part = load.shards > 1 ? ` (shard ${shard + 1} of ${load.shards})` : "";
    await add("diff", `load-${load.id}-${shard}`, `${source} ${load.unit.key}${part}`, { loadId: load.id, shard });
  }
  for (const load of steps.download)
    await add("download", `load-${load.id}`, `${source} ${load.unit.key}`, { loadId: load.id });
  if (steps.derive) await add("derive", `source-${source}`, `${source} derive`, {});
}

async function dispatchAll(engine: Engine, sources: string[], checksKeys: boolean): Promise<void> {
  const runs = await openRuns(engine.pool, ...sources);
  const loads = runs.some(({ state }) => state === "loading") ? await leadingLoads(engine.pool, ...sources) : [];
  await Promise.all(
    sources.map(async (source) => {
      const isOwn = (row: { source: string }): boolean => row.source === source;
      const steps = nextSteps(engine.group, runs.filter(isOwn), loads.filter(isOwn));
      await addJobs(engine, source, steps.settled.length > 0 ? await settleRuns(engine, source) : steps, checksKeys);
    }),
  );
}

/**
 * Puts on the queues whatever the ledger says is due for these sources. It may be called at any time, by any
 * number of processes: a job that is already waiting or running is not added twice.
 */
export function dispatch(engine: Engine, ...sources: string[]): Promise<void> {
  return dispatchAll(engine, sources, false);
}

export async function dispatchVerifications(engine: Engine): Promise<void> {
  const queue = engine.queues.get("plan");
  for (const { id: verificationId, source } of await openVerifications(engine.pool)) {
    if (!engine.registry.find(source) || (await isPaused(engine.pool, source))) continue;
    const id = `verification-${verificationId}`;
    const holder = await queue.add(`${source} verify`, { source, verificationId }, { deduplication: { id } });
    if (holder.id) await freeDeadKey(queue, id, holder.id);
  }
}

/** Starts retries that have come due, and rebuilds whatever the queue has lost. */
export async function sweep(engine: Engine): Promise<void> {
  const sources = (await sourcesWithOpenRuns(engine.pool, engine.group)).filter((key) => engine.registry.find(key));
  if (sources.length > 0) await dispatchAll(engine, sources, engine.group === FLEET);
  if (engine.group === FLEET) await dispatchVerifications(engine);
}

/** The run is in the ledger before any job exists, so it survives the loss of the queue. */
export function recordRequest(engine: Engine, request: RunRequest): Promise<Run> {
  return inTransaction(engine.pool, (tx) => requestRun(tx, request, engine.group));
}
