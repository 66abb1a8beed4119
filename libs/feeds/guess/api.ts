// How a JSON API pages and how it gives its changes, from its first replies. A guess is tried before it is kept.

import { shortDigest } from "../../base/formats/digest.ts";
import { isObject } from "../../base/formats/records/items.ts";
import { findRecordsPath } from "../../base/formats/records/json-records.ts";
import type { Reply } from "../../base/http/client.ts";
import type { Publisher } from "../../contract/feed.ts";
import { columnNameOf, compact } from "../declared/field-map.ts";
import {
  firstPlace,
  isLink,
  jsonOf,
  nextInHeader,
  type Pages,
  readPage,
  valueAt,
  withParameter,
} from "../declared/paging.ts";
import { type Api, ask } from "../declared/rest-api.ts";
import type { SurveyedColumn } from "./survey.ts";

const CURSOR_PARAMETERS = [
  "cursor",
  "after",
  "page_token",
  "pageToken",
  "starting_after",
  "next",
  "continuation",
  "offset",
];
const [NUMBERS, OFFSETS] = [
  ["page", "page_number", "pageNumber", "_page", "p"],
  ["offset", "skip", "$skip", "$offset", "start", "startAt", "_start", "from"],
];
const SINCE_PARAMETERS = [
  "updated_since",
  "updated_after",
  "modified_since",
  "modified_after",
  "since",
  "updatedSince",
  "updatedAfter",
];
/** A list of such a length has probably been cut there. */
const isRound = (count: number): boolean => count >= 10 && count % 5 === 0 && count <= 10_000;

/** Each value outside the records, by its path, with its last name or names run together. */
function factsOf(value: unknown, prefix = ""): { path: string; name: string; value: unknown }[] {
  if (!isObject(value) || prefix.split(".").length > 4) return [];
  return Object.entries(value).flatMap(([key, inner]) => {
    if (Array.isArray(inner)) return [];
    const name = compact(
      columnNameOf(
        /^(?:href|url|after|link|value)$/.test(key) && /(?:next|total)\.$/.test(prefix)
          ? (prefix.split(".").at(-2) ?? key)
          : key,
      ),
    );
    return isObject(inner) ? factsOf(inner, `${prefix}${key}.`) : { path: prefix + key, name, value: inner };
  });
}

export interface ApiGuess extends Pick<Api, "records" | "total" | "pages"> {
  /** It shows some sign of paging. */
  isPaged: boolean;
  doubt?: string;
}

/** What the server gives for a guess. Undefined if it refuses it. */
async function recordsAt(publisher: Publisher, api: Api, url: URL): Promise<unknown[] | undefined> {
  const reply = await ask(publisher, api, url, [400, 404, 416, 422]);
  const records = reply.status < 400 ? valueAt(jsonOf(reply), api.records) : undefined;
  return Array.isArray(records) ? records : undefined;
}

function candidatesFor(reply: Reply<Buffer>, body: unknown, records: unknown[], mayHaveMore: boolean): Pages[] {
  const [facts, asked] = [factsOf(body), [...reply.url.searchParams.keys()]];
  const more = facts.find(
    ({ name, value }) => /^has(?:more|next(?:page)?)$/.test(name) && typeof value === "boolean",
  )?.path;
  const pointers = facts.filter(({ name }) =>
    /^(?:odata)?next(?:url|link|page|pageurl|cursor|(?:page)?token|offset)?$|^(?:end)?cursor$|^after$|^continuation(?:token)?$/.test(
      name,
    ),
  );
  const byPointer = pointers.flatMap(({ path: from, name, value }): Pages[] => {
    if (isLink(value) || (!value && /next$|url|link/.test(name))) return [{ by: "link", from, more }];
    const key = from.split(".").at(-1) ?? "";
    const own = key.replace(/^next_?(.)/i, (_, first) => first.toLowerCase());
    const parameters = new Set([own === key ? "cursor" : own, key, ...CURSOR_PARAMETERS, "page"]);
    return [...parameters].map((parameter) => ({ by: "cursor", from, parameter, more }));
  });
  const isMentioned = (parameter: string): boolean =>
    asked.includes(parameter) ||
    facts.some(({ name }) => name.replace(/^current/, "") === compact(columnNameOf(parameter)));
  const zeroBased =
    facts.some(({ name, value }) => /^(?:current)?page(?:number)?$|^number$/.test(name) && value === 0) ||
    NUMBERS.some((name) => reply.url.searchParams.get(name) === "0");
  const counted = [
    ...NUMBERS.map((parameter): Pages & { parameter: string } => ({
      by: "number",
      parameter,
      first: zeroBased ? 0 : 1,
      more,
    })),
    ...OFFSETS.map((parameter): Pages & { parameter: string } => ({ by: "offset", parameter, more })),
  ];
  const byLastId: Pages[] =
    more && valueAt(records.at(-1), "id")
      ? ["starting_after", "after"].map((parameter) => ({ by: "cursor", from: "last.id", parameter, more }))
      : [];
  const unmentioned =
    mayHaveMore || more ? counted.filter(({ parameter }) => !isMentioned(parameter) && parameter.length > 1) : [];
  return [...byPointer, ...counted.filter(({ parameter }) => isMentioned(parameter)), ...byLastId, ...unmentioned];
}

/** Undefined if the reply holds no list of records. */
export async function guessApi(publisher: Publisher, given: Api): Promise<ApiGuess | undefined> {
  const reply = await ask(publisher, given, publisher.address);
  const body = jsonOf(reply);
  const path = given.records ?? findRecordsPath(body);
  const list = path === undefined ? undefined : valueAt(body, path);
  if (!Array.isArray(list)) return undefined;
  const counts = factsOf(body).filter(({ value }) => Number.isInteger(value) && (value as number) >= list.length);
  const counted = counts.find(
    ({ name, value }) =>
      /^(?:odata|number)?(?:total(?:count|items|results|records|elements|entries)?|numfound|matched|nhits)$/.test(
        name,
      ) ||
      (/^(?:odata)?count$/.test(name) && value !== list.length),
  );
  const total = reply.header("x-total-count") ? "header:x-total-count" : counted?.path;
  const announced = Number(reply.header("x-total-count") ?? counted?.value ?? 0);
  const base = { records: path || undefined, total };
  if (nextInHeader(reply)) return { ...base, pages: { by: "header" }, isPaged: true };

  const isApi = !/\.(?:geo)?json$/i.test(publisher.address.pathname);
  const isFirstPage = (records: unknown[]): boolean => shortDigest(records[0] ?? null) === shortDigest(list[0] ?? null);
  const candidates = candidatesFor(reply, body, list, announced > list.length || isApi);
  let endsAtOnce: Pages | undefined;
  for (const pages of candidates) {
    const api = { ...given, ...base, total: undefined, pages };
    const place = firstPlace(publisher.address, pages);
    const { next } = readPage(api, reply, place);
    const second = next ? await recordsAt(publisher, api, new URL(next.url)) : [];
    if (second?.length && !isFirstPage(second)) return { ...base, pages, isPaged: true };
    if (second?.length === 0 && announced <= list.length) endsAtOnce ??= pages;
    if (endsAtOnce) break;
  }
  if (endsAtOnce) return { ...base, pages: endsAtOnce, isPaged: true };
  const hasPointer = candidates.some(({ by }) => by === "cursor" || by === "link");
  const isCut = announced > list.length || hasPointer;
  const doubt = isCut
    ? "It has more pages, and none of the usual parameters turns them. Set `pages` in the source before you sync."
    : isApi && isRound(list.length)
      ? `It gave ${list.length} records and no sign of more pages. If it has some, read it with restApi and its \`pages\`.`
      : undefined;
  return {
    ...base,
    pages: candidates.find(({ by }) => by === "cursor") ?? { by: "header" },
    isPaged: isCut || total !== undefined,
    doubt,
  };
}

/** A parameter is kept only if it leaves out the older records of the first page, and none of the newer. */
export async function guessIncremental(
  publisher: Publisher,
  api: Api,
  columns: readonly SurveyedColumn[],
): Promise<{ field: string; parameter?: string } | undefined> {
  const column = columns.find(
    ({ name, format }) => /updat|modif|chang/.test(name) && /^(?:date|timestamp)/.test(format.type),
  );
  if (!column) return undefined;
  const first = new URL(firstPlace(publisher.address, api.pages).url);
  const stampsAt = async (url: URL): Promise<string[] | undefined> =>
    (await recordsAt(publisher, api, url))?.map((record) => String(valueAt(record, column.path)));
  const stamps = (await stampsAt(first)) ?? [];
  const distinct = [...new Set(stamps)]
    .filter((stamp) => Date.parse(stamp) > 0)
    .sort((a, b) => Date.parse(a) - Date.parse(b));
  const since = distinct.length > 1 ? (distinct[Math.max(1, Math.floor((distinct.length - 1) / 2))] ?? "") : "";
  const own = column.path.split(".").at(-1);
  for (const parameter of since
    ? [...SINCE_PARAMETERS, `${own}_gte`, `${own}__gte`, `${own}_since`, `${own}_after`]
    : []) {
    const given = await stampsAt(withParameter(first, parameter, since));
    const isNewer = (stamp: string): boolean => Date.parse(stamp) > Date.parse(since);
    const keepsNewer = given?.length && stamps.filter(isNewer).every((stamp) => given.includes(stamp));
    if (keepsNewer && given.every((stamp) => Date.parse(stamp) >= Date.parse(since)))
      return { field: column.name, parameter };
  }
  return { field: column.name };
}
