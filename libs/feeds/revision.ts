import { hash } from "node:crypto";
import { PermanentError } from "../errors/errors.ts";
import { dayOf } from "../formats/dates.ts";
import type { Http, Reply } from "../http/client.ts";
import { displayUrl } from "../log/redact.ts";

/** What tells one state of a file that is rewritten in place from the next, without fetching it. Undefined if it is not there. */
export async function findRevision(http: Http, url: URL): Promise<string | undefined> {
  let reply: Reply<unknown> = await http.fetch(url, { method: "HEAD", accept: [404, 405, 501] });
  // Where HEAD is refused, a GET is dropped after its headers.
  if (reply.status === 405 || reply.status === 501)
    reply = await http.stream(
      url,
      () => ({ accept: [404] }),
      async (opened) => opened,
    );
  if (reply.status === 404) return undefined;
  const validators = [reply.header("etag"), reply.header("last-modified")].filter(Boolean);
  // With no validator, fetching it once a day is the only way to know.
  return validators.length > 0
    ? hash("sha1", [...validators, reply.header("content-length")].join()).slice(0, 10)
    : dayOf(Date.now());
}

export async function revisionOf(http: Http, url: URL): Promise<string> {
  const revision = await findRevision(http, url);
  if (!revision) throw new PermanentError(`${displayUrl(url)} answered HTTP 404. Check the address.`);
  return revision;
}
