import type { z } from "zod";
import { PermanentError, TransientError } from "../base/errors/errors.ts";
import { parseJson, toJsonBytes } from "../base/formats/json.ts";
import { displayUrl } from "../base/log/redact.ts";
import type { Feed, FeedItem, PagesContext, Publisher } from "../contract/feed.ts";
import { ALL_TIME } from "../contract/unit.ts";
import { readReply } from "./api.ts";
import { fetchClock, isLocal, listGivenFiles, savedRecords } from "./local-files.ts";
import { readSavedReply } from "./saved-json.ts";

export interface ApiPage {
  records: Record<string, unknown>[];
  /** The next page's cursor. The last page has none. */
  next?: string | number | null;
  /**
   * The number of records on all pages. If it is given, a reading with fewer distinct ids deletes nothing and is tried
   * again.
   */
  total?: number;
}

export interface PagedApi extends Pick<Feed, "address" | "credentials" | "requestGapMs"> {
  /** Reads a reply. */
  page: z.ZodType<ApiPage>;
  /** The query parameter that takes the cursor. */
  cursorParameter: string;
  idOf(record: Record<string, unknown>): string | undefined;
  headers?(publisher: Publisher): Record<string, string>;
}

const entriesOf = ({ records }: ApiPage, { idOf }: PagedApi, before = 0): FeedItem[] =>
  records.map((record, index) => ({
    type: "entry",
    name: `record ${before + index + 1}`,
    id: idOf(record),
    bytes: toJsonBytes(record),
  }));

async function* readPages(api: PagedApi, { publisher, resumeToken }: PagesContext): AsyncGenerator<FeedItem> {
  let [read, cursor]: [number, string | undefined] = JSON.parse(resumeToken ?? "[0]");
  const seen = new Set([cursor]);
  for (;;) {
    const url = new URL(publisher.address);
    if (cursor !== undefined) url.searchParams.set(api.cursorParameter, cursor);
    const headers = { accept: "application/json", ...api.headers?.(publisher) };
    const page = readReply(await publisher.http.fetch(url, { headers }), api.page);
    if (page.total !== undefined) yield { type: "count", total: page.total };
    yield* entriesOf(page, api, read);
    [read, cursor] = [read + page.records.length, String(page.next ?? "")];
    if (cursor === "" && read < (page.total ?? 0))
      throw new TransientError(`${displayUrl(url)} announces ${page.total} records and gave ${read}. Try again later.`);
    if (cursor === "") return;
    if (seen.has(cursor))
      throw new PermanentError(
        `${displayUrl(url)} gave the same cursor twice, so its paging does not advance. Check cursorParameter.`,
      );
    seen.add(cursor);
    yield { type: "page", token: JSON.stringify([read, cursor]) };
  }
}

/** A JSON API that is read whole at each refresh, a page at a time. What it no longer has is deleted. */
export function pagedApi(api: PagedApi): Feed {
  const { address, credentials, requestGapMs } = api;
  return {
    address,
    credentials,
    requestGapMs,
    format: "A JSON API, read whole, page by page",
    async list({ publisher }) {
      const now = fetchClock();
      if (isLocal(publisher.address))
        return listGivenFiles(publisher.address, /\.json$/i, "a .json file", (given) => savedRecords(given, now()));
      // A new reading supersedes an unfinished one, whose cursor may have expired.
      const version = now();
      return { units: [{ key: `all@${version.toISOString()}`, mode: "snapshot", version, period: ALL_TIME }] };
    },
    readPages: (context) => readPages(api, context),
    async *readFile(file) {
      yield* entriesOf(await readSavedReply(file, (bytes) => parseJson(bytes, api.page)), api);
    },
  };
}
