import pg from "pg";
import { DamagedFileError, PermanentError, TransientError } from "./errors.ts";

const MAX_DELAY_MS = 60 * 60_000;
// A second download mends a file that was fetched while being written. A third would only fetch the same bytes.
const DAMAGED_FILE_ATTEMPTS = 2;
// Bad data, bad SQL or missing rights, and exceeded limits. The other classes are about the server's state.
const PERMANENT_SQL_CLASSES = new Set(["22", "42", "54"]);

export interface RetrySettings {
  maxAttempts: number;
  retryDelayMs: number;
}

/** Doubles with each attempt, with jitter so that workers which failed together do not return together. */
export function backoffMs(firstDelayMs: number, attempt: number): number {
  const ceiling = Math.min(firstDelayMs * 2 ** (attempt - 1), MAX_DELAY_MS);
  return Math.round(ceiling * (0.5 + Math.random() / 2));
}

function attemptsAllowed(error: unknown, maxAttempts: number): number {
  if (error instanceof PermanentError) return 1;
  if (error instanceof TypeError || error instanceof RangeError || error instanceof SyntaxError) return 1;
  if (error instanceof pg.DatabaseError && PERMANENT_SQL_CLASSES.has(error.code?.slice(0, 2) ?? "")) return 1;
  if (error instanceof DamagedFileError) return Math.min(DAMAGED_FILE_ATTEMPTS, maxAttempts);
  return maxAttempts;
}

/** Whether a later try with the same input may work. */
export const isPassing = (error: unknown): boolean => attemptsAllowed(error, Number.POSITIVE_INFINITY) > 1;

/** PostgreSQL said no, or the connection to it broke, which pg reports as a plain error. */
export function isDatabaseFailure(error: unknown): boolean {
  const isCut =
    error instanceof Error && /^Connection terminated|connection error and is not queryable/.test(error.message);
  return error instanceof pg.DatabaseError || isCut;
}

/** How long to wait after `attempt` failed attempts, or null to give up until the next plan. */
export function retryDelayMs(error: unknown, attempt: number, settings: RetrySettings): number | null {
  if (attempt >= attemptsAllowed(error, settings.maxAttempts)) return null;
  return Math.max(
    backoffMs(settings.retryDelayMs, Math.max(attempt, 1)),
    error instanceof TransientError ? error.retryAfterMs : 0,
  );
}
