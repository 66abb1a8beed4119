import { setTimeout as sleep } from "node:timers/promises";
import type { Job, Queue } from "bullmq";
import { STAGES } from "../../libs/engine/queue/queues.ts";
import { insist } from "./insist.ts";
import type { Random } from "./random.ts";
import type { Rig } from "./rig.ts";

const PAUSED_MS = 700;
const CLEANED_STATES = ["completed", "failed", "delayed", "wait"] as const;

type Strike = (rig: Rig, worker: unknown, random: Random) => Promise<void>;

/** A button is pressed on every queue, since most are empty at any one moment. */
const button =
  (press: (queue: Queue) => Promise<unknown>): Strike =>
  async ({ queues }) =>
    void (await Promise.all(STAGES.map((stage) => insist(() => press(queues.get(stage))))));

/** BullMQ refuses some jobs, such as one that has begun meanwhile. The board would show that, and no more. */
const jobButton = (states: Parameters<Queue["getJobs"]>[0], press: (job: Job) => Promise<void>): Strike =>
  button(async (queue) => Promise.allSettled((await queue.getJobs(states)).filter(Boolean).map(press)));

/** Takes the keys of the derives and of the plans to come, in the name of a job that is not there. */
async function leaveDeadKeys({ servers, pool, sources }: Rig): Promise<void> {
  const { rows } = await pool.query<{ id: number }>("select coalesce(max(id), 0) as id from ingest.runs");
  const keys = [
    ...sources.map((source) => ["derive", `source-${source}`]),
    ...sources.map((_, place) => ["plan", `run-${Number(rows[0]?.id) + place + 1}`]),
  ];
  for (const [queue, key] of keys) {
    if (servers.queue === "redis") await servers.withRedis((redis) => redis.set(`bull:${queue}:de:${key}`, "0", "NX"));
    else
      await pool.query(
        `insert into bullmq.dedup (queue, dedup_id, job_id)
         values ($1, $2, '0')
         on conflict do nothing`,
        [queue, key],
      );
  }
}

/** The calls that Bull Board's buttons make, and a state in which a crash can leave the queue. */
export const QUEUE_STRIKES: Record<string, Strike> = {
  "Bull Board: Empty": button((queue) => queue.drain()),
  "Bull Board: Clean": button((queue) => Promise.all(CLEANED_STATES.map((state) => queue.clean(0, 1_000, state)))),
  "Bull Board: Pause, then Resume": async ({ queues }, _worker, random) => {
    const stage = random.pick(STAGES);
    await insist(() => queues.get(stage).pause());
    await sleep(PAUSED_MS);
    await insist(() => queues.get(stage).resume());
  },
  "Bull Board: Promote": jobButton(["delayed"], (job) => job.promote()),
  "Bull Board: Remove": jobButton(["waiting", "prioritized", "delayed", "active"], (job) => job.remove()),
  "deduplication key with no job": (rig) => insist(() => leaveDeadKeys(rig)),
};
