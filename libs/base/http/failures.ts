import { codeOf, PermanentError, Postponed, TransientError } from "../errors/errors.ts";
import { messageOf } from "../errors/message.ts";
import { displayUrl } from "../log/redact.ts";
import type { Reply } from "./client.ts";
import { quoteReason } from "./server-words.ts";

const MAX_RETRY_AFTER_MS = 24 * 3_600_000;
/** Statuses that concern the account, the proxy or the rate of requests, and so every address alike. */
const ABOUT_THE_CLIENT = [401, 402, 407, 423, 425, 429, 511];
const SILENCES = ["UND_ERR_HEADERS_TIMEOUT", "UND_ERR_BODY_TIMEOUT"];
const CUTS = ["UND_ERR_SOCKET", "UND_ERR_RES_CONTENT_LENGTH_MISMATCH", "ECONNRESET"];

/** The settings of a source, so that an error can tell the operator which one to change. */
export interface SourceSettings {
  /** The setting behind each configured address, the source's main one first. */
  addresses: readonly { url: URL; setting: string }[];
  /** Each credential's setting, with where to get its value. */
  credentials: readonly { setting: string; help: string }[];
}

const addressFaults = new WeakMap<object, { fault: string; status?: number }>();

/**
 * Marks an error as concerning one address only, so that a feed may set that record aside and go on with the others.
 * `fault` completes the sentence "the publisher …".
 */
export function aboutOneAddress(error: Error, fault: string, status?: number): Error {
  addressFaults.set(error, { fault, status });
  return error;
}

/** Undoes `aboutOneAddress`, for a failure that every other request would meet too, such as a failed login. */
export function aboutEveryAddress(error: unknown): unknown {
  if (error instanceof Error) addressFaults.delete(error);
  return error;
}

export function addressFaultOf(error: unknown, aboutTheAccount: readonly number[] = []): string | undefined {
  const known = error instanceof Error ? addressFaults.get(error) : undefined;
  return aboutTheAccount.includes(known?.status ?? 0) ? undefined : known?.fault;
}

/** `Retry-After` is a number of seconds or an HTTP date. */
export function retryAfterMs(header: string | undefined, now: number = Date.now()): number {
  const value = header?.trim() ?? "";
  const wait = /^\d+$/.test(value) ? Number(value) * 1000 : Date.parse(value) - now;
  return Number.isNaN(wait) ? 0 : Math.min(Math.max(wait, 0), MAX_RETRY_AFTER_MS);
}

export function credentialAdvice(settings: SourceSettings | undefined): string {
  if (!settings) return "Check the credentials and the proxy settings.";
  const { credentials, addresses } = settings;
  if (credentials.length === 0)
    return `This source has no credentials, so check ${addresses[0]?.setting} and the proxy settings.`;
  return `Check ${credentials.map(({ setting }) => setting).join(" and ")}. ${credentials[0]?.help}`.trim();
}

function remedyFor({ status, url }: Reply<Buffer>, settings: SourceSettings | undefined): string {
  if (status === 407) return "Check the account in HTTP_PROXY and HTTPS_PROXY.";
  if (status === 401 || status === 403) return credentialAdvice(settings);
  const { addresses = [] } = settings ?? {};
  const address = addresses.find((each) => displayUrl(each.url) === displayUrl(url)) ?? addresses[0];
  return `Check the source's address${address ? ` (${address.setting})` : ""}.`;
}

/** The error for a status outside 2xx. `reply` holds the start of the body, from which the reason is quoted. */
export function statusFailure(reply: Reply<Buffer>, waitMs: number, settings?: SourceSettings): Error {
  const { url, status } = reply;
  const reason = quoteReason(reply);
  const asked = waitMs > 0 ? ` and asks for ${Math.ceil(waitMs / 1000)} s of rest` : "";
  const answer = `${displayUrl(url)} answered HTTP ${status}${asked}.${reason}`;
  const error =
    status === 408 || status === 425 || status === 429 || status >= 500
      ? new TransientError(`${answer} The publisher is busy or down: try again later.`, { retryAfterMs: waitMs })
      : new PermanentError(`${answer} ${remedyFor(reply, settings)}`);
  if (waitMs > 0 || ABOUT_THE_CLIENT.includes(status)) return error;
  return aboutOneAddress(error, `answers ${status} for it${reason && `.${reason.slice(0, -1)}`}`, status);
}

export const isExplained = (cause: unknown): boolean =>
  cause instanceof PermanentError || cause instanceof TransientError || cause instanceof Postponed;

/** Names the address in an error from the socket. Errors that already say what to do pass through. */
export function networkFailure(url: URL, cause: unknown): unknown {
  const code = codeOf(cause) ?? "";
  if (isExplained(cause) || code === "ENOSPC") return cause;
  const failure = (problem: string): Error =>
    new TransientError(`Cannot fetch ${displayUrl(url)}: ${problem}.`, { cause });
  if (cause instanceof Error && cause.name === "TimeoutError") {
    const remedy = "On a slow line, raise MOISSON_DOWNLOAD_DEADLINE_MS or MOISSON_REQUEST_DEADLINE_MS";
    return aboutOneAddress(
      failure(`it passed its deadline. ${remedy}`),
      "does not send it within MOISSON_REQUEST_DEADLINE_MS",
    );
  }
  if (SILENCES.includes(code)) {
    return aboutOneAddress(
      failure("the server stayed silent. Try again later, or raise MOISSON_HTTP_SILENCE_MS"),
      "stays silent past MOISSON_HTTP_SILENCE_MS",
    );
  }
  const error = failure(`${messageOf(cause)}. Check the address, the network and the proxy settings, then try again`);
  return CUTS.includes(code) ? aboutOneAddress(error, "cuts the connection when asked for it") : error;
}

export function upgradeFailure(from: URL, problem: string, cause?: unknown): Error {
  return new TransientError(
    `${displayUrl(from)} redirects to plain HTTP, which is never followed, and the same address over HTTPS ` +
      `${problem}. Try again later. To accept unencrypted transfers, give the source an http:// address.`,
    { cause },
  );
}
