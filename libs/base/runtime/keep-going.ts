import { TransientError } from "../errors/errors.ts";
import { repeat, type Service, within } from "./service.ts";

const PASS_LIMIT_MS = 60_000;

/**
 * Like `repeat`, but a pass that hangs is left running and the next one starts, so passes must be safe to overlap. The
 * time limit doubles with each hang in a row, so that passes which only wait for a lock do not take every connection.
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
