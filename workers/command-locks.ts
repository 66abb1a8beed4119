import { setTimeout as sleep } from "node:timers/promises";
import type pg from "pg";
import { openSession } from "../libs/base/db/pool.ts";
import { codeOf } from "../libs/base/errors/errors.ts";
import { messageOf } from "../libs/base/errors/message.ts";
import { repeat, type Service } from "../libs/base/runtime/service.ts";
import { announceGroup, tryHoldLane } from "../libs/engine/ledger/presence.ts";
import type { RunRequest } from "../libs/engine/ledger/runs.ts";
import type { Engine } from "../libs/engine/pipeline/engine.ts";

const RETRY_MS = 200;
const UNIQUE_VIOLATION = "23505";

async function takeLocks(engine: Engine, requests: readonly RunRequest[], signal: AbortSignal): Promise<pg.Client> {
  const session = await openSession(engine.options.databaseUrl);
  try {
    await announceGroup(session, engine.group).catch((error) => {
      // The second time, the group is known and only its lock was missing.
      if (codeOf(error) !== UNIQUE_VIOLATION) throw error;
    });
    for (const { source, lane } of requests.toSorted((a, b) => a.source.localeCompare(b.source))) {
      for (let tries = 0; !(await tryHoldLane(session, source, lane)); tries++) {
        if (tries === 0) engine.log.info(`${source}: waiting for another ${lane} to end`);
        await sleep(RETRY_MS, undefined, { signal });
      }
    }
    return session;
  } catch (error) {
    await session.end();
    throw error;
  }
}

/** Holds the locks that say a command is alive and has these lanes, and takes them again if its connection is lost. */
export async function holdCommandLocks(
  engine: Engine,
  requests: readonly RunRequest[],
  signal: AbortSignal,
): Promise<Service> {
  const stopped = new AbortController();
  let session: pg.Client | undefined;
  const take = async (until: AbortSignal): Promise<void> => {
    session ??= (await takeLocks(engine, requests, until)).once("end", () => {
      session = undefined;
    });
  };
  await take(signal);
  const keeper = repeat(
    RETRY_MS,
    () => take(stopped.signal),
    (error) => engine.log.debug(`the command's locks: ${messageOf(error)}`),
  );
  return {
    async stop() {
      stopped.abort();
      await keeper.stop();
      await session?.end();
    },
  };
}
