import { z } from "zod";
import { PermanentError, TransientError, UnexpectedReply } from "../../base/errors/errors.ts";
import { shortDigest } from "../../base/formats/digest.ts";
import { parseJson } from "../../base/formats/json.ts";
import { isObject } from "../../base/formats/records/items.ts";
import type { Reply } from "../../base/http/client.ts";
import { displayUrl } from "../../base/log/redact.ts";
import { readReplyWith } from "../api.ts";
import { Name } from "./mapping.ts";

/** A path in the reply that is false on the last page. */
const more = Name.optional();
export const Pages = z.discriminatedUnion("by", [
  z.strictObject({ by: z.literal("number"), parameter: Name, first: z.int().default(1), more }),
  z.strictObject({ by: z.literal("offset"), parameter: Name, more }),
  /** `from` is a path in the reply, or `last.<field>` for a field of the page's last record. */
  z.strictObject({ by: z.literal("cursor"), parameter: Name, from: Name, more }),
  z.strictObject({ by: z.literal("link"), from: Name, more }),
  z.strictObject({ by: z.literal("header") }),
]);
export type Pages = z.output<typeof Pages>;

export interface Paging {
  /** The path to the list. By default the reply is the list. */
  records?: string;
  /** The path to the number of records on all pages, or `header:<name>`. */
  total?: string;
  pages: Pages;
}

/** A key may itself hold a dot, as `@odata.nextLink` does. */
export function valueAt(value: unknown, path: string | undefined): unknown {
  if (!path) return value;
  if (!isObject(value)) return undefined;
  const key = Object.keys(value).find((each) => path === each || path.startsWith(`${each}.`));
  return key === undefined ? undefined : valueAt(value[key], path.slice(key.length + 1));
}

export const jsonOf = (reply: Reply<Buffer>): unknown =>
  readReplyWith(reply, (bytes) => parseJson(bytes, z.unknown(), { keepsDecimals: true }));

export function nextInHeader({ header }: Pick<Reply<unknown>, "header">): string | undefined {
  const links = (header("link") ?? "").split("<").map((link) => link.split(">"));
  return links.find(([, rest = ""]) => /\brel=(?:"[\w ]{0,40})?\bnext\b/i.test(rest))?.[0];
}

/** Where a reading stands, which is all that resuming needs. */
export const Place = z.object({
  url: z.string(),
  read: z.int(),
  pages: z.int(),
  /** Of the page before, and whether it was shorter than the first. */
  digest: z.string().optional(),
  firstSize: z.int().optional(),
  wasShort: z.boolean().optional(),
});
export type Place = z.output<typeof Place>;

export interface Page {
  records: unknown[];
  total: number | undefined;
  /** Undefined after the last. */
  next: Place | undefined;
}

export function withParameter(url: URL | string, name: string, value: unknown): URL {
  const changed = new URL(url);
  changed.searchParams.set(name, String(value));
  return changed;
}

export function firstPlace(address: URL, pages: Pages): Place {
  const start = pages.by === "number" ? pages.first : pages.by === "offset" ? 0 : undefined;
  const url = "parameter" in pages && start !== undefined ? withParameter(address, pages.parameter, start) : address;
  return { url: url.href, read: 0, pages: 0 };
}

export const isLink = (value: unknown): value is string =>
  typeof value === "string" && /^(?:https?:\/\/|[/?])/.test(value);

function nextUrlOf(
  pages: Pages,
  reply: Reply<Buffer>,
  body: unknown,
  { records, total }: Page,
  place: Place,
): URL | undefined {
  const read = place.read + records.length;
  if (pages.by !== "header" && pages.more && valueAt(body, pages.more) === false) return undefined;
  if (pages.by === "number" || pages.by === "offset") {
    // A short page is not trusted to be the last: some servers filter after they have cut.
    if (records.length === 0 || read >= (total ?? Number.POSITIVE_INFINITY)) return undefined;
    return withParameter(place.url, pages.parameter, pages.by === "offset" ? read : pages.first + place.pages + 1);
  }
  const given =
    pages.by === "header"
      ? nextInHeader(reply)
      : pages.from.startsWith("last.")
        ? valueAt(records.at(-1), pages.from.slice("last.".length))
        : valueAt(body, pages.from);
  if (given === undefined || given === null || given === "" || given === false) return undefined;
  if (pages.by === "cursor") return withParameter(place.url, pages.parameter, given);
  if (typeof given === "string" && (pages.by === "header" || /[/?]/.test(given)) && URL.canParse(given, reply.url.href))
    return new URL(given, reply.url);
  throw new PermanentError(
    `${displayUrl(reply.url)} names its next page by something that is no link. In the source, make \`pages\` ` +
      '{ by: "cursor", from, parameter }, with the parameter that takes it.',
  );
}

/** Some servers refuse a page past the end, in place of giving an empty one. */
export const statusesPastTheEnd = ({ pages }: Paging, place: Place): number[] =>
  place.pages > 0 && (pages.by === "number" || pages.by === "offset") ? (place.wasShort ? [400, 404, 416] : [404]) : [];

/** HAL leaves `_embedded` out of a page with no records, to which a full last page may link. */
const isEmptyHalPage = ({ records = "" }: Paging, place: Place, body: unknown): boolean =>
  place.pages > 0 && records.startsWith("_embedded.") && isObject(body) && "_links" in body && !("_embedded" in body);

export function readPage(paging: Paging, reply: Reply<Buffer>, place: Place, lastTotal?: number): Page {
  const end: Page = { records: [], total: lastTotal, next: undefined };
  const [where, isPastTheEnd] = [displayUrl(reply.url), reply.status >= 400];
  const body = isPastTheEnd ? undefined : jsonOf(reply);
  const records = isPastTheEnd || isEmptyHalPage(paging, place, body) ? [] : valueAt(body, paging.records);
  if (!Array.isArray(records))
    throw new UnexpectedReply(
      `${where} answered with no list ${paging.records ? `at "${paging.records}"` : "of records"}. ` +
        "If it keeps doing so, mend `records` in the source.",
    );
  const announced = paging.total?.startsWith("header:")
    ? reply.header(paging.total.slice("header:".length).toLowerCase())
    : paging.total && valueAt(body, paging.total);
  const total = /^\d+$/.test(String(announced)) ? Number(announced) : lastTotal;
  const digest = shortDigest(records);
  const isRepeat = records.length > 0 && digest === place.digest;
  const page = isPastTheEnd || (isRepeat && place.wasShort) ? end : { records, total, next: undefined };
  const url = page === end ? undefined : nextUrlOf(paging.pages, reply, body, page, place);
  const isStill = url?.href === place.url;
  if (page !== end && (isRepeat || (isStill && records.length > 0)))
    throw new PermanentError(
      `${where} gave the same page twice, so its paging does not advance. Check \`pages\` in the source.`,
    );
  const read = place.read + page.records.length;
  if (url && !isStill) {
    const firstSize = place.firstSize ?? records.length;
    return {
      ...page,
      next: { url: url.href, read, pages: place.pages + 1, digest, firstSize, wasShort: records.length < firstSize },
    };
  }
  if (read < (page.total ?? 0))
    throw new TransientError(
      `${where} announces ${page.total} records and gave ${read}. If that lasts, check \`pages\` in the source.`,
    );
  return page;
}
