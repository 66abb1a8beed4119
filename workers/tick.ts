import { setTimeout as sleep } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import type { Job } from "bullmq";
import { ledgerTime, requestDueRefresh } from "../libs/engine/ledger/schedule.ts";
import type { Engine } from "../libs/engine/pipeline/engine.ts";
import type { JobContext } from "../libs/engine/pipeline/job-context.ts";
import { dueTimeOf, TICK_LEEWAY_MS } from "../libs/engine/queue/ticks.ts";

export interface Tick {
  source: string;
  dueAt: Date;
}

/** A tick that ran when its time came. One that was promoted, edited or retried is a person's request instead. */
export function asTick({ id, repeatJobKey: source, data, attemptsMade }: Job): Tick | undefined {
  if (!source || attemptsMade > 0 || !isDeepStrictEqual(data, { source })) return undefined;
  const dueAt = dueTimeOf(id, source);
  return dueAt && dueAt.getTime() <= Date.now() ? { source, dueAt } : undefined;
}

/** Goes by the ledger's clock, so a worker whose own is ahead cannot ask for one refresh after another. */
export async function handleTick(engine: Engine, { source, dueAt }: Tick, job: JobContext): Promise<object> {
  const { key } = engine.registry.get(source);
  const earlyMs = dueAt.getTime() - (await ledgerTime(engine.pool)).getTime();
  if (earlyMs > TICK_LEEWAY_MS) {
    await job.log(`not due for ${Math.round(earlyMs / 1000)} s by the database's clock. Check both clocks.`, "warn");
    return { outcome: "nothing to do" };
  }
  if (earlyMs > 0) await sleep(earlyMs + 1, undefined, { signal: job.stopping });
  const run = await requestDueRefresh(engine.pool, key, dueAt);
  return run ? { outcome: `asked for ${key} refresh`, runId: run.id } : { outcome: "already asked for" };
}
