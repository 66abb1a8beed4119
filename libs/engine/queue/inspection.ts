import { within } from "../../base/runtime/service.ts";
import { type Queues, queueName, STAGES, type Stage } from "./queues.ts";

const WAIT_MS = 2_000;
const JOBS_PER_STATE = 100;
const STATES = ["active", "waiting", "prioritized", "delayed", "failed", "completed"] as const;

export interface SeenJob {
  queue: string;
  id: string;
  name: string;
  state: (typeof STATES)[number];
  addedAt: Date;
}

/** Undefined if the queue does not answer in time. A page is still worth showing then. */
async function ifReachable<T>(question: Promise<T>): Promise<T | undefined> {
  const answer = question.catch(() => undefined);
  return (await within(WAIT_MS, answer)) ? answer : undefined;
}

/** By source, as the schedulers have set them. */
export async function nextTicks(queues: Queues): Promise<Map<string, Date> | undefined> {
  const schedulers = await ifReachable(queues.get("plan").getJobSchedulers());
  return schedulers && new Map(schedulers.flatMap((each) => (each?.next ? [[each.key, new Date(each.next)]] : [])));
}

/** The stages whose queue has been paused, as Bull Board can. None if the queue is out of reach. */
export async function pausedQueues(queues: Queues): Promise<Stage[]> {
  const isPaused = await ifReachable(Promise.all(STAGES.map((stage) => queues.isPaused(stage))));
  return STAGES.filter((_stage, index) => isPaused?.[index]);
}

/** A source's jobs among the latest of each state, unfinished ones first. */
export async function jobsOf(groups: readonly Queues[], source: string): Promise<SeenJob[] | undefined> {
  const lists = groups.flatMap((queues) =>
    STAGES.flatMap((stage) =>
      STATES.map(async (state) => {
        const jobs = await queues.get(stage).getJobs(state, 0, JOBS_PER_STATE - 1);
        const queue = queueName(queues.group, stage);
        return jobs
          .filter((job) => job?.data?.source === source)
          .map(({ id = "", name, timestamp }) => ({ queue, id, name, state, addedAt: new Date(timestamp) }));
      }),
    ),
  );
  return (await ifReachable(Promise.all(lists)))
    ?.flat()
    .sort((a, b) => STATES.indexOf(a.state) - STATES.indexOf(b.state) || b.addedAt.getTime() - a.addedAt.getTime());
}
