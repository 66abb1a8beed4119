import { isDeepStrictEqual } from "node:util";
import type { JobSchedulerJson, Queue } from "bullmq";
import { CronExpressionParser } from "cron-parser";
import { JOB_HISTORY, type Queues } from "./queues.ts";

/** A tick may be this late, or a worker's clock this far ahead, before the schedule counts as broken. */
export const TICK_LEEWAY_MS = 5_000;
const PENDING_STATES = ["delayed", "waiting", "prioritized", "active"];

const tickId = (source: string, dueMs: number): string => `repeat:${source}:${dueMs}`;

/** When a tick was meant to run. Undefined for any other job. */
export function dueTimeOf(jobId: string | undefined, source: string): Date | undefined {
  const dueMs = Number(jobId?.split(":").at(-1));
  return jobId === tickId(source, dueMs) ? new Date(dueMs) : undefined;
}

function cronFrom(source: string, pattern: string, ms: number): ReturnType<typeof CronExpressionParser.parse> {
  return CronExpressionParser.parse(pattern, { tz: "UTC", currentDate: new Date(ms), hashSeed: source });
}

const nextDueMs = (source: string, pattern: string, ms: number): number =>
  cronFrom(source, pattern, ms).next().getTime();

/** The last time that the pattern names, up to and including `now`. */
export function lastDueTime(source: string, pattern: string, now: Date): Date {
  const nextSecond = (Math.floor(now.getTime() / 1000) + 1) * 1000;
  return cronFrom(source, pattern, nextSecond).prev().toDate();
}

/** Why a schedule will not tick at its next due time. Undefined if it will. */
export async function faultOf(queue: Queue, schedule: JobSchedulerJson): Promise<string | undefined> {
  const { key: source, pattern, next, tz, limit, endDate, template } = schedule;
  if (!pattern || tz !== "UTC" || limit || endDate || !isDeepStrictEqual(template?.data, { source }))
    return "it had been edited";
  if (!next || next < Date.now() - TICK_LEEWAY_MS) return "its tick was overdue";
  if (next > nextDueMs(source, pattern, Date.now() + TICK_LEEWAY_MS)) return "its next tick was too far ahead";
  const id = tickId(source, next);
  const [tick, state] = await Promise.all([queue.getJob(id), queue.getJobState(id)]);
  if (tick && PENDING_STATES.includes(state))
    return isDeepStrictEqual(tick.data, { source }) ? undefined : "its next tick had been edited";
  const hasJustTicked = (await queue.getJobScheduler(source))?.next !== next;
  return hasJustTicked ? undefined : "its next tick was gone";
}

/** Sets a source's schedule and its next tick. False if it must wait for a promoted tick to end. */
export async function setSchedule(queues: Queues, source: string, pattern: string): Promise<boolean> {
  const queue = queues.get("plan");
  // A tick that ran early still holds the id of the one to come, and BullMQ removes none that a schedule points at.
  const nextMs = nextDueMs(source, pattern, Date.now());
  const holder = await queue.getJob(tickId(source, nextMs));
  if (holder) {
    if (await holder.isActive()) return false;
    if ((await queue.getJobScheduler(source))?.next === nextMs) await queue.removeJobScheduler(source);
    await queues.backend.removeTick(queue, tickId(source, nextMs));
  }
  await queue.upsertJobScheduler(
    source,
    { pattern, tz: "UTC" },
    { name: `${source} tick`, data: { source }, opts: JOB_HISTORY },
  );
  return true;
}
