import { setTimeout as sleep } from "node:timers/promises";
import { type Dispatcher, request } from "undici";
import { packageVersion } from "../config/package-root.ts";
import { PermanentError, TransientError } from "../errors/errors.ts";
import { backoffMs } from "../errors/retry-policy.ts";
import { displayUrl } from "../log/redact.ts";
import { isPrivateHost, privateAddressError } from "./addresses.ts";
import { networkFailure, retryAfterMs, statusFailure } from "./failures.ts";
import type { Network } from "./network.ts";

export const USER_AGENT = `Moisson/${packageVersion} (open-data ingestion; undici)`;
export const MAX_REPLY_BYTES = 64 * 2 ** 20;
const MAX_REDIRECTS = 5;
/** A longer wait is left to the ledger, so that it holds no worker slot. */
export const MAX_INLINE_WAIT_MS = 1_000;
const QUICK_TRIES = 3;
const QUICK_DELAY_MS = 100;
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

export interface HttpOptions {
  network: Network;
  pacer: Pacer;
  /** The source's configured addresses. Only they may be private, and only they get credentials. */
  trusted: readonly URL[];
  deadlineMs: number;
  signal: AbortSignal;
}

export interface RequestOptions {
  method?: "GET" | "HEAD" | "POST";
  headers?: Record<string, string>;
  body?: string;
  /** Statuses outside 2xx that the caller deals with. */
  accept?: number[];
}

export interface Reply<Body> {
  /** After redirects. */
  url: URL;
  status: number;
  header(name: string): string | undefined;
  body: Body;
}
export type StreamedReply = Reply<Dispatcher.ResponseData["body"]>;

export function withoutCredentials(url: URL | string): URL {
  return Object.assign(new URL(url), { username: "", password: "" });
}

function basicAuthorization({ username, password }: URL): Record<string, string> {
  if (!username && !password) return {};
  return { authorization: `Basic ${Buffer.from(decodeURIComponent(`${username}:${password}`)).toString("base64")}` };
}

/** One job's HTTP client for one source. */
export class Http {
  constructor(private readonly options: HttpOptions) {}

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
    await pacer.waitTurn(url.host);
    const { statusCode, headers, body } = await request(withoutCredentials(url), {
      dispatcher: configured ? network.trusted : network.publicOnly,
      method: init.method ?? "GET",
      body: init.body,
      signal,
      headers: {
        "user-agent": USER_AGENT,
        "accept-encoding": "identity",
        ...(configured && basicAuthorization(configured)),
        ...Object.fromEntries(given.filter(([name]) => maySeeSecrets || HARMLESS_HEADERS.has(name))),
      },
    });
    // Whoever reads the body gets its error. Until then, an unheard one would end the process.
    body.on("error", () => {});
    return { url, status: statusCode, header: (name) => [headers[name]].flat()[0], body };
  }

  private async follow(start: URL, options: RequestOptions, signal: AbortSignal): Promise<StreamedReply> {
    let [url, init] = [start, options];
    for (let hops = 0; hops <= MAX_REDIRECTS; hops++) {
      const reply = await this.send(url, start.origin, init, signal);
      if ((reply.status >= 200 && reply.status < 300) || init.accept?.includes(reply.status)) return reply;
      reply.body.destroy();
      const location = reply.header("location");
      if (!REDIRECTS.has(reply.status) || !location || !URL.canParse(location, url.href)) {
        const waitMs = retryAfterMs(reply.header("retry-after"));
        if (waitMs > 0) await this.options.pacer.rest(url.host, waitMs);
        throw statusFailure(url, reply.status, waitMs);
      }
      url = new URL(location, url);
      if (init.method === "POST" && reply.status <= 303) init = { ...init, method: "GET", body: undefined };
    }
    throw new PermanentError(
      `${displayUrl(start)} redirects more than ${MAX_REDIRECTS} times. Check the source's address.`,
    );
  }

  /** Sends a request and hands the reply to `consume`, trying both again after a passing failure. */
  async stream<T>(
    url: URL,
    prepare: () => RequestOptions | Promise<RequestOptions>,
    consume: (reply: StreamedReply) => Promise<T>,
    deadlineMs: number = this.options.deadlineMs,
  ): Promise<T> {
    for (let attempt = 1; ; attempt++) {
      // A timeout on silence alone never ends a slow drip.
      const deadline = new AbortController();
      const timer = setTimeout(() => deadline.abort(new DOMException("deadline", "TimeoutError")), deadlineMs);
      let reply: StreamedReply | undefined;
      try {
        reply = await this.follow(url, await prepare(), AbortSignal.any([this.options.signal, deadline.signal]));
        return await consume(reply);
      } catch (cause) {
        this.options.signal.throwIfAborted();
        const error = networkFailure(url, deadline.signal.aborted ? deadline.signal.reason : cause);
        const isBrief = error instanceof TransientError && error.retryAfterMs <= MAX_INLINE_WAIT_MS;
        if (!isBrief || attempt >= QUICK_TRIES || deadline.signal.aborted) throw error;
        await sleep(Math.max(error.retryAfterMs, backoffMs(QUICK_DELAY_MS, attempt)));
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
        const tooLarge = (): Error =>
          new PermanentError(
            `${displayUrl(url)} answers with more than ${MAX_REPLY_BYTES} bytes. Check the source's address.`,
          );
        if (init.method !== "HEAD" && Number(reply.header("content-length")) > MAX_REPLY_BYTES) throw tooLarge();
        const chunks: Buffer[] = [];
        let size = 0;
        for await (const chunk of reply.body as AsyncIterable<Buffer>) {
          size += chunk.length;
          if (size > MAX_REPLY_BYTES) throw tooLarge();
          chunks.push(chunk);
        }
        return { ...reply, body: Buffer.concat(chunks) };
      },
    );
  }
}
