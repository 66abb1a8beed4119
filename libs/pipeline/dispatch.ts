import { inTransaction } from "../db/transaction.ts";
import { openLoads } from "../ledger/loads.ts";
import {
  lockLedger,
  openRuns,
  type Run,
  type RunRequest,
  requestRun,
  sourcesWithOpenRuns,
  startDeriving,
} from "../ledger/runs.ts";
import type { Stage } from "../queue/queues.ts";
import type { Engine } from "./engine.ts";
import { nextSteps } from "./next-steps.ts";

export function describeRun({ source, lane, since, until, unitKey }: RunRequest): string {
  return [source, lane, since && `since ${since}`, until && `until ${until}`, unitKey].filter(Boolean).join(" ");
}

/**
 * Puts on the queues whatever the ledger says is due for a source. It may be called at any time, by any
 * number of processes: a job that is already waiting or running is not added twice.
 */
export async function dispatch(engine: Engine, source: string): Promise<void> {
  const steps = await inTransaction(engine.pool, async (tx) => {
    await lockLedger(tx, source);
    const steps = nextSteps(engine.group, await openRuns(tx, source), await openLoads(tx, source));
    for (const { run, error } of steps.settled) await startDeriving(tx, run.id, error);
    return steps;
  });
  const add = (stage: Stage, id: string, name: string, data: object): Promise<unknown> =>
    engine.queues.get(stage).add(name, { source, ...data }, { deduplication: { id } });

  for (const run of steps.plan) await add("plan", `run-${run.id}`, describeRun(run), { runId: run.id });
  for (const { load, shard } of steps.diff) {
    const part = load.shards > 1 ? ` (shard ${shard + 1} of ${load.shards})` : "";
    await add("diff", `load-${load.id}-${shard}`, `${source} ${load.unit.key}${part}`, { loadId: load.id, shard });
  }
  for (const load of steps.download)
    await add("download", `load-${load.id}`, `${source} ${load.unit.key}`, { loadId: load.id });
  if (steps.derive) await add("derive", `source-${source}`, `${source} derive`, {});
}

/** Starts retries that have come due, and rebuilds whatever the queue has lost. */
export async function sweep(engine: Engine): Promise<void> {
  for (const source of await sourcesWithOpenRuns(engine.pool, engine.group)) {
    if (engine.registry.find(source)) await dispatch(engine, source);
  }
}

/** The run is in the ledger before any job exists, so it survives the loss of the queue. */
export function recordRequest(engine: Engine, request: RunRequest): Promise<Run> {
  return inTransaction(engine.pool, (tx) => requestRun(tx, request, engine.group));
}
