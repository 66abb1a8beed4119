import { z } from "zod";
import { httpUrl } from "../../base/config/settings.ts";
import { PermanentError, UnexpectedReply } from "../../base/errors/errors.ts";
import { parseJson } from "../../base/formats/json.ts";
import { type Fields, isObject } from "../../base/formats/records/items.ts";
import type { Reply } from "../../base/http/client.ts";
import { displayUrl } from "../../base/log/redact.ts";
import type { AdaptiveFeed } from "../../contract/completion.ts";
import type { FeedItem, LocalFile, PagesContext, Publisher } from "../../contract/feed.ts";
import { clientCredentialsLogin, fetchWithToken } from "../api.ts";
import { fetchClock, isLocal, listGivenFiles, savedRecords } from "../local-files.ts";
import { readSavedReply } from "../saved-json.ts";
import { mappingOf } from "./adapt.ts";
import { Documents, tagNameOf } from "./document-mapping.ts";
import { dueReading, Incremental } from "./incremental.ts";
import { Auth, loginOf } from "./login.ts";
import { checkedOptions, type Mapping, Name, type Watch } from "./mapping.ts";
import {
  firstPlace,
  jsonOf,
  type Page,
  Pages,
  Place,
  readPage,
  statusesPastTheEnd,
  valueAt,
  withParameter,
} from "./paging.ts";

/** Ten times what a large API has, at a hundred records each. */
export const MAX_PAGES = 5_000_000;
const PAGES_REMEMBERED = 1_000;
const GONE = [404, 410];

const Options = z.strictObject({
  /** The first page, with any parameters that every page needs. */
  address: httpUrl,
  records: Name.optional(),
  total: Name.optional(),
  pages: Pages.default({ by: "header" }),
  auth: Auth.optional(),
  /** Those that are no secret. */
  headers: z.record(z.string(), z.string()).optional(),
  /** A call for each record, such as `/items/{id}` or `{url}`. Its fields join the record's. */
  detail: z.strictObject({ address: Name, record: Name.optional() }).optional(),
  incremental: Incremental.optional(),
  requestGapMs: z.int().nonnegative().optional(),
  documents: Documents.refine(({ text }) => text, "needs `text`").optional(),
});
export type RestApiOptions = z.input<typeof Options>;
export type Api = z.output<typeof Options>;

export const checkedApi = (given: RestApiOptions): Api => checkedOptions("restApi", Options, given);

export function ask(
  publisher: Publisher,
  { auth, headers: own }: Api,
  url: URL,
  accept: number[] = [],
): Promise<Reply<Buffer>> {
  const init = { headers: { accept: "application/json", ...own }, accept };
  if (auth?.type !== "client-credentials") return publisher.http.fetch(url, init);
  return fetchWithToken(publisher, () => clientCredentialsLogin(publisher, auth.scope ?? null), url, init);
}

/** Each page in turn. A link may echo the key, which must not reach the ledger. */
export async function* pagesFrom(publisher: Publisher, api: Api, start: Place): AsyncGenerator<Page> {
  const recent = new Set([start.url]);
  let total: number | undefined;
  for (let place: Place | undefined = start; place; ) {
    const reply: Reply<Buffer> = await ask(publisher, api, new URL(place.url), statusesPastTheEnd(api, place));
    const page: Page = readPage(api, reply, place, total);
    [place, total] = [page.next, page.total];
    if (place) {
      const url: URL = Object.assign(new URL(place.url), { username: "", password: "" });
      if (api.auth?.type === "key" && url.searchParams.has(api.auth.parameter ?? ""))
        url.searchParams.delete(api.auth.parameter ?? "");
      place.url = url.href;
      if (recent.has(place.url) || place.pages > MAX_PAGES)
        throw new PermanentError(
          `The pages of ${displayUrl(url)} go round in a circle, or past ${MAX_PAGES}. Check \`pages\` in the source.`,
        );
      if (recent.size === PAGES_REMEMBERED) recent.clear();
      recent.add(place.url);
    }
    yield page;
  }
}

/** A string says why the publisher would not give it. */
export async function withDetail(publisher: Publisher, api: Api, fields: Fields): Promise<Fields | string> {
  if (!api.detail) return fields;
  const { address: template, record } = api.detail;
  const names = [...template.matchAll(/\{([^{}]+)\}/g)].map(([, name]) => name ?? "");
  const lacking = names.find((name) => ["", ".", "..", null, undefined].includes(valueAt(fields, name) as string));
  if (lacking) return `it has no ${lacking}, which its detail's address needs`;
  const escaped = (value: unknown): string =>
    template === `{${names[0]}}` ? String(value) : encodeURIComponent(String(value));
  const written = template.replace(/\{([^{}]+)\}/g, (_, name) => escaped(valueAt(fields, name)));
  if (!URL.canParse(written, publisher.address.href)) return "its detail's address is not one";
  const reply = await ask(publisher, api, new URL(written, publisher.address), GONE);
  if (GONE.includes(reply.status)) return `its detail answered HTTP ${reply.status}`;
  const detail = valueAt(jsonOf(reply), record);
  if (isObject(detail)) return { ...fields, ...detail };
  throw new UnexpectedReply(`${displayUrl(reply.url)} answered with no record. Check \`detail\` in the source.`);
}

function itemsOf(watch: Watch, record: unknown, number: number): FeedItem[] {
  const [fields, problem] = isObject(record) ? [record] : [{ value: record }, "it is not a JSON object"];
  const entry = watch.entryOf({ place: `record ${number}`, fields, problem, file: "", number });
  return [...watch.notes.splice(0), entry];
}

async function* readPages(
  api: Api,
  mapping: Mapping,
  { publisher, unit, resumeToken }: PagesContext,
): AsyncGenerator<FeedItem> {
  const [{ since }, watch] = [unit.detail, mapping.watch()];
  const address = Object.assign(new URL(publisher.address), { username: "", password: "" });
  const first =
    api.incremental && since !== undefined ? withParameter(address, api.incremental.parameter, since) : address;
  const start = resumeToken ? Place.parse(JSON.parse(resumeToken)) : firstPlace(first, api.pages);
  let number = start.read;
  for await (const { records, total, next } of pagesFrom(publisher, api, start)) {
    if (total !== undefined) yield { type: "count", total };
    for (const record of records) {
      const whole = isObject(record) ? await withDetail(publisher, api, record) : [record];
      const items = itemsOf(watch, typeof whole === "string" || Array.isArray(whole) ? record : whole, ++number);
      const entry = items.at(-1);
      if (typeof whole !== "string") yield* items;
      else if (entry?.type === "entry") yield { type: "unavailable", name: entry.name, id: entry.id, reason: whole };
    }
    if (next) yield { type: "page", token: JSON.stringify(next) };
  }
  watch.finish(displayUrl(address));
}

async function* readSaved(api: Api, mapping: Mapping, file: LocalFile): AsyncGenerator<FeedItem> {
  const reply = await readSavedReply(file, (bytes) => parseJson(bytes, z.unknown(), { keepsDecimals: true }));
  const [records, watch] = [valueAt(reply, api.records), mapping.watch()];
  if (!Array.isArray(records))
    throw new PermanentError(`${file.name} has no list of records. Give a whole reply of the API's.`);
  for (const [place, record] of records.entries()) yield* itemsOf(watch, record, place + 1);
  watch.finish(file.name);
}

/** A JSON API, declared: how it pages, how to log in, and how to ask for changes only. */
export function restApi(given: RestApiOptions): AdaptiveFeed {
  const api = checkedApi(given);
  const { address, auth, documents, incremental, requestGapMs, ...reading } = api;
  function unadapted(): never {
    throw new PermanentError("restApi must be the feed of a source, as it is, in defineSource.");
  }
  const feed: AdaptiveFeed = {
    format: `A JSON API, read ${incremental ? "for its changes" : "whole"}, page by page`,
    ...{ address, requestGapMs, givesCells: true, isDeclared: true, ...loginOf(auth) },
    list: unadapted,
    readFile: unadapted,
    adaptTo(source) {
      const { digest, ...mapping } = mappingOf(source, {
        documents,
        isFolder: false,
        reading: { ...reading, address },
      });
      if (
        incremental &&
        (!mapping.hasOwnIds || (mapping.table && !Object.hasOwn(mapping.table.columns, incremental.field)))
      )
        throw new PermanentError(
          `Source "${source.key}" is incremental, so it needs a key and the column ${incremental.field}.`,
        );
      const stored = incremental && documents ? { ...incremental, field: tagNameOf(incremental.field) } : incremental;
      return {
        table: mapping.table,
        parser: mapping.parser,
        feed: {
          ...feed,
          async list(context) {
            const [{ address: place }, now] = [context.publisher, fetchClock()];
            if (!isLocal(place)) return { units: [await dueReading(context, stored, digest)] };
            return listGivenFiles(place, /\.json$/i, "a .json file", (file) => savedRecords(file, now()));
          },
          readPages: (context) => readPages(api, mapping, context),
          readFile: (file) => readSaved(api, mapping, file),
        },
      };
    },
  };
  return feed;
}
