import type { Source } from "../../contract/define-source.ts";
import { countWorkers } from "../ledger/presence.ts";
import type { Engine } from "../pipeline/engine.ts";
import { nextTicks } from "../queue/inspection.ts";
import { readActivities } from "./activity.ts";
import { describeActivity, describeMoment } from "./activity-words.ts";
import { readStatus, type SourceStatus } from "./source-status.ts";

export interface WatchedStatus extends SourceStatus {
  /** A line for each unfinished run. */
  activities: string[];
}

/** With what each source's runs are doing and, for one that has given up, when the fleet takes it up again. */
export async function readWatchedStatus(engine: Engine, only?: readonly Source[]): Promise<WatchedStatus[]> {
  const statuses = await readStatus(engine, only);
  const activities = await readActivities(
    engine.pool,
    statuses.map(({ source }) => source),
  );
  // Asking the queue loads BullMQ, which a status otherwise does without.
  const awaitsTick = statuses.some(({ stuck }) => stuck) && (await countWorkers(engine.pool)) > 0;
  const ticks = awaitsTick ? await nextTicks(engine.queues) : undefined;
  return statuses.map((status) => {
    const own = activities.filter(({ run }) => run.source === status.source).map(describeActivity);
    const tick = status.stuck && !status.paused && own.length === 0 && ticks?.get(status.source);
    const next = tick && `The next scheduled refresh tries again ${describeMoment(tick, tick.getTime() - Date.now())}.`;
    return { ...status, activities: own, advice: next ? [...status.advice, next] : status.advice };
  });
}
