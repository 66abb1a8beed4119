import { setTimeout as sleep } from "node:timers/promises";
import type { Tx } from "../../base/db/pool.ts";
import type { Source } from "../../contract/define-source.ts";
import { openLoads } from "../ledger/loads.ts";
import { closeAbandonedRuns, countWorkers, tryHoldLane } from "../ledger/presence.ts";
import { FLEET, type Lane } from "../ledger/runs.ts";
import type { Engine } from "../pipeline/engine.ts";

const POLL_MS = 200;

async function isBeingLoaded(connection: Tx, source: Source, lane: Lane): Promise<boolean> {
  await closeAbandonedRuns(connection);
  const head = (await openLoads(connection, source.key)).find((load) => load.lane === lane);
  if (!head || head.group === null || head.state === "failed" || !head.isDue) return false;
  return head.group !== FLEET || (await countWorkers(connection)) > 0;
}

/**
 * Waits for the source's runs in these lanes to end, and keeps new ones from starting while `work` has its connection.
 */
export async function whileSourceRests<T>(
  engine: Engine,
  source: Source,
  lanes: readonly Lane[],
  signal: AbortSignal,
  work: (connection: Tx) => Promise<T>,
): Promise<T> {
  const connection = await engine.pool.connect();
  try {
    for (const lane of lanes) {
      const isFree = async (): Promise<boolean> =>
        (await tryHoldLane(connection, source.key, lane)) && !(await isBeingLoaded(connection, source, lane));
      for (let tries = 0; !(await isFree()); tries++) {
        if (tries === 0) engine.log.info(`${source.key}: waiting for its ${lane} to end`);
        await sleep(POLL_MS, undefined, { signal });
      }
    }
    return await work(connection);
  } finally {
    // Closing it frees the lanes, and drops any temporary table.
    connection.release(true);
  }
}
