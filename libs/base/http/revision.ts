import { Postponed, TransientError } from "../errors/errors.ts";
import type { Head, Http } from "./client.ts";
import { encodingsOf } from "./encoding.ts";

/** What a server says of a file's present state. */
export interface Revision {
  /** The size of the whole file. Absent if the server does not announce it, or announces only the compressed size. */
  bytes?: number;
  etag?: string;
  lastModified?: string;
}

const GONE = [404, 410];
/** Statuses that may come with Retry-After. They are left to the client, which waits as asked. */
const BUSY = [429, 503];
const REFUSALS = Array.from({ length: 200 }, (_, index) => 400 + index).filter((status) => !BUSY.includes(status));

export function revisionIn(head: Head): Revision {
  const { header, status } = head;
  const [etag, lastModified] = [header("etag"), header("last-modified")];
  const size = status === 206 ? header("content-range")?.split("/")[1] : header("content-length");
  const isPlain = encodingsOf(head).length === 0;
  return {
    ...(isPlain && status !== 304 && /^\d+$/.test(size ?? "") && { bytes: Number(size) }),
    ...(etag && { etag }),
    ...(lastModified && { lastModified }),
  };
}

/** A file's headers. Servers refuse HEAD in many ways, 404 among them, so only a GET can say that it is not there. */
export async function askHead(http: Http, url: URL): Promise<Head | undefined> {
  const head = await http.fetch(url, { method: "HEAD", accept: REFUSALS }).catch((error) => {
    if (error instanceof Postponed || (error instanceof TransientError && error.retryAfterMs > 0)) throw error;
    return undefined;
  });
  if (head && head.status < 300) return head;
  const opened = await http.stream(
    url,
    () => ({ accept: GONE }),
    async (reply) => reply,
  );
  return GONE.includes(opened.status) ? undefined : opened;
}

/** Asks for the file's size, ETag and date without fetching it. Undefined if it is not there. */
export async function askRevision(http: Http, url: URL): Promise<Revision | undefined> {
  const head = await askHead(http, url);
  return head && revisionIn(head);
}
