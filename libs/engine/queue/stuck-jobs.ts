import type { Queue } from "bullmq";

const ENDED_STATES = ["completed", "failed", "unknown"];

/**
 * Frees a deduplication key whose job will never run, and which would refuse every successor. BullMQ does so only
 * if nothing at all is left of the job.
 */
export async function freeDeadKey(queue: Queue, key: string, holderId: string): Promise<void> {
  if (!ENDED_STATES.includes(await queue.getJobState(holderId))) return;
  // A job that has just ended in the ordinary way has given its key up.
  if ((await queue.getDeduplicationJobId(key)) === holderId) await queue.removeDeduplicationKey(key);
}

/**
 * Wakes the ledger's own delayed jobs, which a wrong clock or an edit may have put off for years.
 * That is always safe: one that must still wait learns so from the ledger.
 */
export async function wakeDelayedJobs(queue: Queue): Promise<void> {
  const ours = (await queue.getDelayed()).filter((job) => job?.deduplicationId);
  // A job may wake by itself meanwhile.
  await Promise.allSettled(ours.map((job) => job.promote()));
}
