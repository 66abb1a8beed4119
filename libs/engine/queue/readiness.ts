import { Redis } from "ioredis";
import { PermanentError } from "../../base/errors/errors.ts";
import { messageOf } from "../../base/errors/message.ts";

const PROBE_TIMEOUT_MS = 3_000;

export interface RedisFacts {
  evictionPolicy: string | undefined;
  appendOnly: boolean;
}

/** Asks once, without retrying: BullMQ would wait for ever on a Redis that is not there. */
export async function inspectRedis(url: string): Promise<RedisFacts> {
  const redis = new Redis(url, {
    lazyConnect: true,
    retryStrategy: () => null,
    connectTimeout: PROBE_TIMEOUT_MS,
    commandTimeout: PROBE_TIMEOUT_MS,
  });
  let firstError: unknown;
  redis.on("error", (error) => {
    firstError ??= error;
  });
  try {
    await redis.connect();
    const info = await redis.info();
    return { evictionPolicy: /^maxmemory_policy:(\S+)/m.exec(info)?.[1], appendOnly: /^aof_enabled:1/m.test(info) };
  } catch (cause) {
    throw new PermanentError(
      `Cannot connect to Redis: ${messageOf(firstError ?? cause)}. ` +
        `Check REDIS_URL, or unset it to keep the queues in PostgreSQL.`,
    );
  } finally {
    redis.disconnect();
  }
}
