import { hash } from "node:crypto";
import { PermanentError } from "../errors/errors.ts";
import type { Http } from "../http/client.ts";
import { askHead } from "../http/revision.ts";
import { displayUrl } from "../log/redact.ts";

/**
 * What tells one state of a file that is rewritten in place from the next, without fetching it.
 * Undefined if it is not there. It is stored in units' keys, so the same headers must always give the same text.
 */
export async function findRevision(http: Http, url: URL): Promise<string | undefined> {
  const head = await askHead(http, url);
  if (!head) return undefined;
  const validators = [head.header("etag"), head.header("last-modified")].filter(Boolean);
  // With no validator, fetching it at each refresh is the only way to know.
  return validators.length > 0
    ? hash("sha1", [...validators, head.header("content-length")].join()).slice(0, 10)
    : new Date().toISOString();
}

export async function revisionOf(http: Http, url: URL): Promise<string> {
  const revision = await findRevision(http, url);
  if (!revision) throw new PermanentError(`${displayUrl(url)} answered HTTP 404. Check the address.`);
  return revision;
}
