import { codeOf, PermanentError, Postponed, TransientError } from "../errors/errors.ts";
import { messageOf } from "../errors/message.ts";
import { displayUrl } from "../log/redact.ts";

const MAX_RETRY_AFTER_MS = 24 * 3_600_000;

/** `Retry-After` is a number of seconds or an HTTP date. */
export function retryAfterMs(header: string | undefined, now: number = Date.now()): number {
  const value = header?.trim() ?? "";
  const wait = /^\d+$/.test(value) ? Number(value) * 1000 : Date.parse(value) - now;
  return Number.isNaN(wait) ? 0 : Math.min(Math.max(wait, 0), MAX_RETRY_AFTER_MS);
}

export function statusFailure(url: URL, status: number, waitMs: number): Error {
  const answer = `${displayUrl(url)} answered HTTP ${status}`;
  if (status === 408 || status === 425 || status === 429 || status >= 500) {
    const asked = waitMs > 0 ? ` and asks for ${Math.ceil(waitMs / 1000)} s of rest` : "";
    return new TransientError(`${answer}${asked}. The publisher is busy or down: try again later.`, {
      retryAfterMs: waitMs,
    });
  }
  const remedy = [401, 403, 407].includes(status)
    ? "Check the credentials and the proxy settings"
    : "Check the source's address";
  return new PermanentError(`${answer}. ${remedy}.`);
}

/** Names the address in an error from the socket. Errors that already say what to do pass through. */
export function networkFailure(url: URL, cause: unknown): unknown {
  const isExplained = cause instanceof PermanentError || cause instanceof TransientError || cause instanceof Postponed;
  if (isExplained || codeOf(cause) === "ENOSPC") return cause;
  const timedOut = cause instanceof Error && cause.name === "TimeoutError";
  const problem = timedOut
    ? "it passed its deadline. On a slow line, raise MOISSON_DOWNLOAD_DEADLINE_MS or MOISSON_REQUEST_DEADLINE_MS"
    : `${messageOf(cause)}. Check the address, the network and the proxy settings, then try again`;
  return new TransientError(`Cannot fetch ${displayUrl(url)}: ${problem}.`, { cause });
}
