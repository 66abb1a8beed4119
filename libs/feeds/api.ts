import { z } from "zod";
import { PermanentError, RecordError, UnexpectedReply } from "../base/errors/errors.ts";
import { parseJson } from "../base/formats/json.ts";
import type { Reply, RequestOptions } from "../base/http/client.ts";
import { aboutEveryAddress } from "../base/http/failures.ts";
import { describePage, quoteReason } from "../base/http/server-words.ts";
import { displayUrl } from "../base/log/redact.ts";
import type { Login, Publisher } from "../contract/feed.ts";

/** A route below an address, whether or not that ends in a slash. */
export function routeOf(address: URL, route: string, query: Record<string, string | undefined> | string = {}): URL {
  const url = new URL(address);
  url.pathname = `${url.pathname.replace(/\/$/, "")}/${route}`;
  url.search =
    typeof query === "string"
      ? query
      : String(
          new URLSearchParams(Object.entries(query).filter((pair): pair is [string, string] => pair[1] !== undefined)),
        );
  return url;
}

/** A gateway can answer 200 with a page of its own, so one wrong reply is tried again. */
export function readReplyWith<T>(reply: Reply<Buffer>, read: (bytes: Buffer) => T): T {
  try {
    return read(reply.body);
  } catch (cause) {
    if (!(cause instanceof RecordError)) throw cause;
    const page = describePage(reply);
    if (page) {
      throw new UnexpectedReply(
        `${displayUrl(reply.url)} did not answer as expected: it sent ${page} in place of data. ` +
          "The publisher may be under maintenance: try again later, and check the source's address.",
      );
    }
    throw new UnexpectedReply(
      `${displayUrl(reply.url)} did not answer as expected: ${cause.message}. ` +
        "Check the source's address; if it is right, the API has changed.",
    );
  }
}

export function readReply<T>(reply: Reply<Buffer>, schema: z.ZodType<T>): T {
  return readReplyWith(reply, (bytes) => parseJson(bytes, schema));
}

export const postJson = (body: unknown): RequestOptions => ({
  method: "POST",
  headers: { "content-type": "application/json" },
  body: JSON.stringify(body),
});

/** Sends a request with the fleet's token. On a status of `stale` it gets a new one and sends the request once more. */
export async function fetchWithToken(
  publisher: Publisher,
  login: () => Promise<Login>,
  url: URL,
  init: RequestOptions = {},
  stale: number[] = [401],
): Promise<Reply<Buffer>> {
  const send = (token: string, accept: number[]): Promise<Reply<Buffer>> =>
    publisher.http.fetch(url, {
      ...init,
      accept,
      headers: { accept: "application/json", ...init.headers, authorization: `Bearer ${token}` },
    });
  const tokenOtherThan = (refused?: string): Promise<string> =>
    publisher.token(login, refused).catch((error) => Promise.reject(aboutEveryAddress(error)));
  const token = await tokenOtherThan();
  const reply = await send(token, [...(init.accept ?? []), ...stale]);
  return stale.includes(reply.status) ? send(await tokenOtherThan(token), init.accept ?? []) : reply;
}

const OAuthReply = z.object({
  access_token: z.string().regex(/^[\x21-\x7e]+$/),
  expires_in: z.coerce.number().positive().default(3_600),
});

/** OAuth 2 client credentials, from the settings `client_id` and `client_secret` and the endpoint `login`. */
export async function clientCredentialsLogin(publisher: Publisher, scope: string | null = "openid"): Promise<Login> {
  const [client_id, client_secret] = [publisher.credential("client_id"), publisher.credential("client_secret")];
  const reply = await publisher.http.fetch(publisher.endpoint("login"), {
    method: "POST",
    headers: { "content-type": "application/x-www-form-urlencoded" },
    body: String(
      new URLSearchParams({ grant_type: "client_credentials", client_id, client_secret, ...(scope && { scope }) }),
    ),
    accept: [400, 401],
  });
  if (reply.status >= 400)
    throw new PermanentError(
      `${displayUrl(reply.url)} refused the login (HTTP ${reply.status}).${quoteReason(reply)} ` +
        publisher.http.credentialAdvice,
    );
  const { access_token: token, expires_in: seconds } = readReply(reply, OAuthReply);
  return { token, expiresAt: new Date(Date.now() + seconds * 1000) };
}

/** A reply that names the page just read would go on for ever, or end early if it were taken for the last. */
export function requireAdvance(url: URL, current: string | undefined, next: string): void {
  if (next === current)
    throw new PermanentError(
      `${displayUrl(url)} gave the same cursor twice, so its paging does not advance. The API has probably changed.`,
    );
}
