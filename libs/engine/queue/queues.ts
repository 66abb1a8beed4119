import type { BackendFactory, Queue, QueueOptions } from "bullmq";
import type { Settings } from "../../base/config/settings.ts";
import { migratePolitely } from "../../base/db/polite-ddl.ts";
import { openPool, openSession, selectFirst } from "../../base/db/pool.ts";
import { messageOf } from "../../base/errors/message.ts";
import type { Logger } from "../../base/log/logger.ts";
import { atFirstUse } from "../../base/runtime/first-use.ts";

const bullmq = atFirstUse<typeof import("bullmq")>("bullmq");
const ioredis = atFirstUse<typeof import("ioredis")>("ioredis");
/** Where BullMQ keeps its tables. */
const QUEUE_SCHEMA = "bullmq";

export const STAGES = ["plan", "download", "diff", "derive"] as const;
export type Stage = (typeof STAGES)[number];

/** Twice as long as BullMQ ever blocks on Redis. A connection that owes an answer for longer is made anew. */
const REDIS_SILENCE_MS = 20_000;
const DAY_SECONDS = 86_400;
export const JOB_HISTORY = {
  removeOnComplete: { count: 1_000, age: 7 * DAY_SECONDS },
  removeOnFail: { count: 1_000, age: 30 * DAY_SECONDS },
};

const MAX_CLOCK_LEAD_MS = 60_000;
/** BullMQ stamps its locks, and its last look for dead jobs, with the clock of whichever worker wrote them. */
const PULL_LOCKS_BACK = `
  with present as (
    select greatest($1::bigint, (extract(epoch from now()) * 1000)::bigint) as ms
  ), forgotten as (
    delete from meta
    using present
    where case when field = 'stalled-check' then value::bigint > present.ms + $3::bigint end
  )
  update job
  set locked_until_ms = present.ms + $2::bigint
  from present
  where state = 'active' and locked_until_ms > present.ms + $2::bigint + $3::bigint`;

/** Where BullMQ keeps its jobs: Redis if there is one, else the database itself. */
export interface Backend {
  /** A worker waits out a lost connection. A producer fails fast, since the ledger will ask again. */
  options(role: "worker" | "producer"): QueueOptions;
  factory: BackendFactory | undefined;
  /** Where it can tell without BullMQ, which takes longer to load than `status` takes to run. */
  isPaused?(queue: string): Promise<boolean>;
  /** Removes a tick that no schedule points at, unless it is running. */
  removeTick(queue: Queue, id: string): Promise<unknown>;
  /**
   * Undoes what a worker whose clock was ahead has left, and which would keep a dead job from ever being taken back.
   */
  pullLocksBack(): Promise<unknown>;
  close(): Promise<void>;
}

export function backendFor(settings: Settings, databaseUrl: string): Backend {
  const { redisUrl: url, queuePrefix: prefix } = settings;
  if (url) {
    const retryStrategy = (attempt: number): number => Math.min(attempt * 100, 2_000);
    const reconnecting = { retryStrategy, socketTimeout: REDIS_SILENCE_MS };
    // All producers share one connection, made at first use. Each queue reports its errors.
    const producer = new (ioredis().Redis)(url, { ...reconnecting, enableOfflineQueue: false, lazyConnect: true }).on(
      "error",
      () => {},
    );
    producer.setMaxListeners(0);
    return {
      options: (role) => ({
        prefix,
        connection: role === "worker" ? { url, ...reconnecting, maxRetriesPerRequest: null } : producer,
      }),
      factory: undefined,
      removeTick: (queue, id) => queue.remove(id),
      // Redis times its locks by its own clock.
      pullLocksBack: async () => {},
      close: async () => producer.disconnect(),
    };
  }
  // One pool for every queue and worker of the process. Each worker keeps one connection to listen on.
  const connection = openPool(databaseUrl, { max: STAGES.length + 2, searchPath: QUEUE_SCHEMA });
  connection.setMaxListeners(0);
  // BullMQ's classes are generic in their backend. Typing both as the default keeps one code path.
  return {
    options: () => ({ connection }) as unknown as QueueOptions,
    isPaused: async (queue) =>
      Boolean(await selectFirst(connection, "select from meta where queue = $1 and field = 'paused'", [queue])),
    // On this backend BullMQ refuses to remove any job that a schedule made, even one that has ended.
    removeTick: ({ name }, id) =>
      connection.query("delete from job where queue = $1 and id = $2 and state <> 'active'", [name, id]),
    pullLocksBack: () => connection.query(PULL_LOCKS_BACK, [Date.now(), settings.jobLockMs, MAX_CLOCK_LEAD_MS]),
    close: () => connection.end(),
    factory: ((...args: Parameters<typeof import("bullmq").createPostgresBackend>) =>
      bullmq().createPostgresBackend(...args)) as unknown as BackendFactory,
  };
}

export async function migrateQueueTables(databaseUrl: string, log?: Logger): Promise<void> {
  const { assertSchemaCompatibility, LATEST_SCHEMA_VERSION, runMigrations, SchemaMigrationRequiredError } = bullmq();
  const session = await openSession(databaseUrl);
  // BullMQ alters a table even when it has nothing to apply, which would wait for any pg_dump or working sibling.
  const isDue = (): Promise<boolean> =>
    assertSchemaCompatibility(session).then(
      (version) => version < LATEST_SCHEMA_VERSION,
      (error) => error instanceof SchemaMigrationRequiredError || Promise.reject(error),
    );
  const migrateIfStillDue = async (): Promise<void> => {
    if (await isDue()) await runMigrations(session);
  };
  try {
    if (await isDue()) await migratePolitely(session, databaseUrl, migrateIfStillDue, log);
  } finally {
    await session.end();
  }
}

export function queueName(group: string, stage: Stage): string {
  return group ? `${group}.${stage}` : stage;
}

/** A lost connection is reported many times a second. Once in a while is enough. */
export function connectionErrorLogger(log: Logger): (error: unknown) => void {
  let quietUntil = 0;
  return (error) => {
    if (Date.now() < quietUntil) return;
    quietUntil = Date.now() + 30_000;
    log.warn(`queue: ${messageOf(error)}`);
  };
}

/** One group's four queues, each connected when first used. */
export class Queues {
  private readonly opened = new Map<Stage, Queue>();
  private readonly onError: (error: unknown) => void;

  constructor(
    readonly backend: Backend,
    readonly group: string,
    log: Logger,
  ) {
    this.onError = connectionErrorLogger(log);
  }

  get(stage: Stage): Queue {
    const known = this.opened.get(stage);
    if (known) return known;
    const options = { ...this.backend.options("producer"), defaultJobOptions: JOB_HISTORY };
    const queue = new (bullmq().Queue)(queueName(this.group, stage), options, this.backend.factory as undefined);
    queue.on("error", this.onError);
    // BullMQ remembers a failed first connection for good, so the next use makes a new queue.
    queue.waitUntilReady().catch(() => {
      this.opened.delete(stage);
      return queue.close().catch(this.onError);
    });
    this.opened.set(stage, queue);
    return queue;
  }

  async isPaused(stage: Stage): Promise<boolean> {
    return this.backend.isPaused?.(queueName(this.group, stage)) ?? this.get(stage).isPaused();
  }

  async close(): Promise<void> {
    await Promise.allSettled([...this.opened.values()].map((queue) => queue.close()));
  }
}
