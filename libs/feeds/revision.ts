import { hash } from "node:crypto";
import { PermanentError } from "../base/errors/errors.ts";
import type { Http } from "../base/http/client.ts";
import { askHead } from "../base/http/revision.ts";
import { displayUrl } from "../base/log/redact.ts";
import type { UnitFile } from "../contract/unit.ts";

/** One state of a file that is rewritten in place. */
export interface Edition {
  /** Names this state. It is stored in units' keys, so the same headers must always give the same text. */
  revision: string;
  file: UnitFile;
}

/** Identifies the file's present state by its headers, without fetching it. Undefined if it is not there. */
export async function findEdition(http: Http, url: URL): Promise<Edition | undefined> {
  const head = await askHead(http, url);
  if (!head) return undefined;
  const [etag, lastModified] = [head.header("etag"), head.header("last-modified")];
  const validators = [etag, lastModified].filter(Boolean);
  // With no validator, fetching it at each refresh is the only way to know.
  const revision =
    validators.length > 0
      ? hash("sha1", [...validators, head.header("content-length")].join()).slice(0, 10)
      : new Date().toISOString();
  return { revision, file: { url: url.href, validators: { etag, lastModified } } };
}

export async function editionOf(http: Http, url: URL): Promise<Edition> {
  const edition = await findEdition(http, url);
  if (!edition) throw new PermanentError(`${displayUrl(url)} answered HTTP 404. Check the address.`);
  return edition;
}
