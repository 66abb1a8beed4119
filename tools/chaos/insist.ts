import { setTimeout as sleep } from "node:timers/promises";

const PAUSE_MS = 100;
const TRIES = 300;

/** For the harness's own steps, which can meet a server that another fault is restarting. */
export async function insist<T>(step: () => Promise<T>): Promise<T> {
  for (let tries = 1; ; tries++) {
    try {
      return await step();
    } catch (error) {
      if (tries === TRIES) throw error;
      await sleep(PAUSE_MS);
    }
  }
}
