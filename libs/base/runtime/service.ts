import { setTimeout as sleep } from "node:timers/promises";

/** Something that runs until it is told to stop. */
export interface Service {
  stop(): Promise<void>;
}

/** Whether `work` came to an end, good or bad, in time. */
export async function within(limitMs: number, work: Promise<unknown>): Promise<boolean> {
  const timer = new AbortController();
  const ended = (): boolean => true;
  const inTime = await Promise.race([work.then(ended, ended), sleep(limitMs, false, { signal: timer.signal })]);
  timer.abort();
  return inTime;
}

/** Runs `task` now, and again `pauseMs` after each end, whether it failed or not. */
export function repeat(pauseMs: number, task: () => Promise<void>, onError: (error: unknown) => void): Service {
  const stopped = new AbortController();
  const loop = (async (): Promise<void> => {
    while (!stopped.signal.aborted) {
      await task().catch(onError);
      await sleep(pauseMs, undefined, { signal: stopped.signal }).catch(() => {});
    }
  })();
  return {
    stop() {
      stopped.abort();
      return loop;
    },
  };
}

/** Whoever calls while an earlier call is under way gets that one's result, so a crowd costs no more than one caller. */
export function sharedWhileRunning<T>(task: () => Promise<T>): () => Promise<T> {
  let running: Promise<T> | undefined;
  return () =>
    (running ??= task().finally(() => {
      running = undefined;
    }));
}
