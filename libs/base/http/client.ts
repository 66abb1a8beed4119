import { setTimeout as sleep } from "node:timers/promises";
import type { Dispatcher } from "undici";
import { packageVersion } from "../config/package-root.ts";
import { PermanentError, TransientError } from "../errors/errors.ts";
import { messageOf } from "../errors/message.ts";
import { backoffMs } from "../errors/retry-policy.ts";
import { displayUrl, registerSecret } from "../log/redact.ts";
import { isPrivateHost, privateAddressError } from "./addresses.ts";
import { BotChallenge, refuseChallenge } from "./challenge.ts";
import { decode, encodingsOf } from "./encoding.ts";
import {
  aboutOneAddress,
  credentialAdvice,
  isExplained,
  networkFailure,
  retryAfterMs,
  type SourceSettings,
  statusFailure,
  upgradeFailure,
} from "./failures.ts";
import { type Network, undici } from "./network.ts";
import type { Progress } from "./progress.ts";
import { OPENING_BYTES } from "./server-words.ts";

export const USER_AGENT = `Moisson/${packageVersion} (open-data ingestion; undici)`;
export const MAX_REPLY_BYTES = 64 * 2 ** 20;
const MAX_REDIRECTS = 5;
/** The longest that a job sleeps before a request. For a longer wait it is postponed, which frees its worker slot. */
export const MAX_INLINE_WAIT_MS = 1_000;
const QUICK_TRIES = 3;
const QUICK_DELAY_MS = 100;
const REASON_WAIT_MS = 2_000;
const REDIRECTS = new Set([301, 302, 303, 307, 308]);
/** The only request headers that go to an origin the operator did not configure. */
const HARMLESS_HEADERS = new Set([
  "accept",
  "accept-language",
  "range",
  "if-range",
  "if-none-match",
  "if-modified-since",
]);

export interface Pacer {
  /** Resolves when the host may be asked, or throws `Postponed`. */
  waitTurn(host: string): Promise<void>;
  rest(host: string, durationMs: number): Promise<void>;
}

/** Added as a request leaves, so that no address in the ledger or in an error holds it. */
export interface Signature {
  headers?: Record<string, string>;
  query?: Record<string, string>;
}

export interface HttpOptions {
  network: Network;
  pacer: Pacer;
  /** The source's configured addresses. Only they may be private, and only they get credentials. */
  trusted: readonly URL[];
  deadlineMs: number;
  signal: AbortSignal;
  settings?: SourceSettings;
  /** For the first of the trusted addresses only. */
  sign?(): Signature | undefined;
}

export interface RequestOptions {
  method?: "GET" | "HEAD" | "POST";
  headers?: Record<string, string>;
  body?: string;
  /** Statuses outside 2xx that the caller deals with. */
  accept?: number[];
  /** How long the server may say nothing, for a route that is slow to answer. MOISSON_HTTP_SILENCE_MS overrides it. */
  silenceMs?: number;
}

export interface Reply<Body> {
  /** The address that answered, after any redirects. */
  url: URL;
  status: number;
  header(name: string): string | undefined;
  body: Body;
}
export type Head = Omit<Reply<unknown>, "body">;
/** Its body is as it was sent, so it may be compressed. */
export type StreamedReply = Reply<Dispatcher.ResponseData["body"]>;

export function withoutCredentials(url: URL | string): URL {
  return Object.assign(new URL(url), { username: "", password: "" });
}

function basicAuthorization({ username, password }: URL): Record<string, string> {
  if (!username && !password) return {};
  const encoded = Buffer.from(decodeURIComponent(`${username}:${password}`)).toString("base64");
  // A server may quote the header or the password when it refuses, so both are hidden from logs.
  for (const secret of [encoded, decodeURIComponent(password)]) registerSecret(secret);
  return { authorization: `Basic ${encoded}` };
}

/** Reads as much of a refusal's body as arrives quickly. The status is what matters, so a failed read is no error. */
export async function readOpening(reply: StreamedReply): Promise<Reply<Buffer>> {
  const timer = setTimeout(() => reply.body.destroy(), REASON_WAIT_MS);
  let body = Buffer.alloc(0);
  try {
    for await (const chunk of decode(reply.body, reply)) {
      body = Buffer.concat([body, chunk]);
      if (body.length >= OPENING_BYTES) break;
    }
  } catch {
  } finally {
    clearTimeout(timer);
    reply.body.destroy();
  }
  return { ...reply, body };
}

async function readWhole(reply: StreamedReply): Promise<Buffer> {
  const tooLarge = (): Error =>
    aboutOneAddress(
      new PermanentError(
        `${displayUrl(reply.url)} answers with more than ${MAX_REPLY_BYTES} bytes. Check the source's address.`,
      ),
      `answers with more than ${MAX_REPLY_BYTES} bytes, which is the limit`,
    );
  async function* bounded(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
    let size = 0;
    for await (const chunk of chunks) {
      size += chunk.length;
      if (size > MAX_REPLY_BYTES) throw tooLarge();
      yield chunk;
    }
  }
  if (Number(reply.header("content-length")) > MAX_REPLY_BYTES) throw tooLarge();
  const sent = bounded(reply.body);
  const chunks: Buffer[] = [];
  for await (const chunk of encodingsOf(reply).length > 0 ? bounded(decode(sent, reply)) : sent) chunks.push(chunk);
  return Buffer.concat(chunks);
}

/** One job's HTTP client for one source. */
export class Http {
  constructor(private readonly options: HttpOptions) {}

  get userAgent(): string {
    return this.options.network.userAgent ?? USER_AGENT;
  }

  /** What to tell an operator whose credentials were refused. */
  get credentialAdvice(): string {
    return credentialAdvice(this.options.settings);
  }

  private async send(url: URL, origin: string, init: RequestOptions, signal: AbortSignal): Promise<StreamedReply> {
    const { network, pacer, trusted } = this.options;
    const configured = trusted.find((address) => address.origin === url.origin);
    if (!/^https?:$/.test(url.protocol))
      throw new PermanentError(`Refused to follow a link to a ${url.protocol} address.`);
    if (!configured && isPrivateHost(url.hostname)) throw privateAddressError(url.origin);
    const maySeeSecrets = configured !== undefined && url.origin === origin;
    if (init.body !== undefined && !maySeeSecrets) {
      throw new PermanentError(
        `Refused to send a request body to ${url.origin}. If the publisher has moved, update the source's address.`,
      );
    }
    const given = Object.entries(init.headers ?? {}).map(([name, value]) => [name.toLowerCase(), value] as const);
    const signature = maySeeSecrets && configured === trusted[0] ? this.options.sign?.() : undefined;
    const target = withoutCredentials(url);
    for (const [name, value] of Object.entries(signature?.query ?? {})) target.searchParams.set(name, value);
    await pacer.waitTurn(url.host);
    const { statusCode, headers, body } = await undici().request(target, {
      dispatcher: configured ? network.trusted : network.publicOnly,
      method: init.method ?? "GET",
      body: init.body,
      signal,
      headersTimeout: network.silenceMs(init.silenceMs),
      bodyTimeout: network.silenceMs(init.silenceMs),
      headers: {
        "user-agent": this.userAgent,
        "accept-encoding": "identity",
        ...(configured && basicAuthorization(configured)),
        ...signature?.headers,
        ...Object.fromEntries(given.filter(([name]) => maySeeSecrets || HARMLESS_HEADERS.has(name))),
      },
    });
    // Whoever reads the body will get its error. Until then, an error with no listener would end the process.
    body.on("error", () => {});
    const header = (name: string): string | undefined =>
      name === "content-encoding" ? headers[name]?.toString() : [headers[name]].flat()[0];
    return { url, status: statusCode, header, body };
  }

  private async failureOf(reply: StreamedReply): Promise<Error> {
    const waitMs = retryAfterMs(reply.header("retry-after"));
    const opening = await readOpening(reply);
    if (waitMs > 0) await this.options.pacer.rest(reply.url.host, waitMs);
    refuseChallenge(reply, opening.body);
    return statusFailure(opening, waitMs, this.options.settings);
  }

  private async follow(start: URL, options: RequestOptions, signal: AbortSignal): Promise<StreamedReply> {
    let [url, init] = [start, options];
    let upgradedFrom: URL | undefined;
    for (let hops = 0; hops <= MAX_REDIRECTS; hops++) {
      const reply = await this.send(url, start.origin, init, signal).catch((cause) => {
        // The host that redirected does speak HTTPS, so a failure there is an ordinary one.
        if (!upgradedFrom || upgradedFrom.origin === url.origin || isExplained(cause)) throw cause;
        throw upgradeFailure(upgradedFrom, `fails at ${url.origin}: ${messageOf(cause).trim()}`, cause);
      });
      if ((reply.status >= 200 && reply.status < 300) || init.accept?.includes(reply.status)) return reply;
      const location = reply.header("location");
      if (!REDIRECTS.has(reply.status) || !location || !URL.canParse(location, url.href))
        throw await this.failureOf(reply);
      reply.body.destroy();
      const next = new URL(location, url);
      const isDowngrade = url.protocol === "https:" && next.protocol === "http:";
      if (isDowngrade) next.protocol = "https:";
      if (isDowngrade && upgradedFrom && next.href === url.href)
        throw upgradeFailure(upgradedFrom, "only redirects there again");
      [upgradedFrom, url] = [isDowngrade ? url : undefined, next];
      if (init.method === "POST" && reply.status <= 303) init = { ...init, method: "GET", body: undefined };
    }
    throw aboutOneAddress(
      new PermanentError(
        `${displayUrl(start)} redirects more than ${MAX_REDIRECTS} times. Check the source's address.`,
      ),
      `redirects more than ${MAX_REDIRECTS} times`,
    );
  }

  /**
   * Sends a request and hands the reply to `consume`, trying both again after a passing failure.
   * A try that makes `progress` is not counted.
   */
  async stream<T>(
    url: URL,
    prepare: () => RequestOptions | Promise<RequestOptions>,
    consume: (reply: StreamedReply) => Promise<T>,
    deadlineMs: number = this.options.deadlineMs,
    progress?: Progress,
  ): Promise<T> {
    for (let attempt = 1; ; attempt++) {
      // A server that sends a byte now and then never meets the limit on silence, so each try also has a deadline.
      const deadline = new AbortController();
      const timer = setTimeout(() => deadline.abort(new DOMException("deadline", "TimeoutError")), deadlineMs);
      let reply: StreamedReply | undefined;
      try {
        reply = await this.follow(url, await prepare(), AbortSignal.any([this.options.signal, deadline.signal]));
        refuseChallenge(reply);
        return await consume(reply);
      } catch (cause) {
        this.options.signal.throwIfAborted();
        const error = networkFailure(url, deadline.signal.aborted ? deadline.signal.reason : cause);
        const isBrief = error instanceof TransientError && error.retryAfterMs <= MAX_INLINE_WAIT_MS;
        if (!isBrief || error instanceof BotChallenge || deadline.signal.aborted) throw error;
        if (progress?.takeGain()) attempt = 0;
        else if (attempt >= QUICK_TRIES) throw error;
        else await sleep(Math.max(error.retryAfterMs, backoffMs(QUICK_DELAY_MS, attempt)));
      } finally {
        clearTimeout(timer);
        reply?.body.destroy();
      }
    }
  }

  /** Keeps the whole fleet away from a host, as when a quota is spent. */
  rest(url: URL, durationMs: number): Promise<void> {
    return this.options.pacer.rest(url.host, durationMs);
  }

  /** A whole reply in memory, for listings and API pages. */
  fetch(url: URL, init: RequestOptions = {}): Promise<Reply<Buffer>> {
    return this.stream(
      url,
      () => init,
      async (reply) => {
        const body = init.method === "HEAD" ? Buffer.alloc(0) : await readWhole(reply);
        refuseChallenge(reply, body);
        return { ...reply, body };
      },
    );
  }
}
