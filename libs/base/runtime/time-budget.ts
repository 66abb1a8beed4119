import { createContext, Script } from "node:vm";

/** A script's timeout is the only way to stop synchronous code, such as a pattern that backtracks, and go on. */
const RUN_WORK = new Script("work()");
const context = createContext({ work: undefined });

/** Runs synchronous work, and stops it wherever it is once the time is up. Returns whether it came to its end. */
export function finishesWithin(limitMs: number, work: () => void): boolean {
  context.work = work;
  try {
    RUN_WORK.runInContext(context, { timeout: Math.min(Math.ceil(limitMs), 2 ** 31) });
    return true;
  } catch (error) {
    // The error belongs to the script's context, so it is no instance of this one's Error.
    if ((error as { code?: unknown } | null)?.code === "ERR_SCRIPT_EXECUTION_TIMEOUT") return false;
    throw error;
  } finally {
    context.work = undefined;
  }
}
