import { TransientError } from "../errors/errors.ts";
import { repeat, type Service, within } from "./service.ts";

const PASS_LIMIT_MS = 60_000;

/**
 * Like `repeat`, but a pass that hangs is left behind, so passes must be safe to overlap. Each one in a row gets
 * twice as long, lest those that only wait for a lock take every connection.
 */
export function keepGoing(
  pauseMs: number,
  task: () => Promise<void>,
  onError: (error: unknown) => void,
  firstLimitMs: number = PASS_LIMIT_MS,
): Service {
  let limitMs = firstLimitMs;
  async function boundedPass(): Promise<void> {
    const hasEnded = await within(limitMs, task().catch(onError));
    const waitedSeconds = Math.ceil(limitMs / 1000);
    limitMs = hasEnded ? firstLimitMs : Math.min(2 * limitMs, 60 * firstLimitMs);
    if (hasEnded) return;
    throw new TransientError(
      `A periodic task did not end in ${waitedSeconds} s, and is begun again. Check the database and the queue.`,
    );
  }
  return repeat(pauseMs, boundedPass, onError);
}
