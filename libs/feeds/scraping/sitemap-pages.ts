import { hash } from "node:crypto";
import { z } from "zod";
import { PermanentError } from "../../base/errors/errors.ts";
import { parseHtml } from "../../base/formats/html.ts";
import { parseJson } from "../../base/formats/json.ts";
import { decodeWebPage } from "../../base/formats/text.ts";
import type { XmlElement } from "../../base/formats/xml.ts";
import type { Feed, FeedItem, ListContext, Listing, PagesContext } from "../../contract/feed.ts";
import type { Parser, Row } from "../../contract/record.ts";
import { rowId } from "../../contract/row-id.ts";
import type { TableDefinition } from "../../contract/table-definition.ts";
import { ALL_TIME } from "../../contract/unit.ts";
import { fetchClock, isLocal, listGivenFiles, savedRecords } from "../local-files.ts";
import { fetchOne } from "../one-record.ts";
import { readSavedReply, rowEntry } from "../saved-json.ts";
import { Site } from "./site.ts";

export interface Scraping {
  key: string;
  home: string;
  sitemaps: RegExp;
  /** The path that the wanted pages lie directly under, such as `/branches/`. */
  folder: string;
  /** A sitemap that lists fewer is taken to be broken, rather than the pages to be gone. */
  minPages: number;
  columns: TableDefinition["columns"];
  /** Raise `version` when `read` changes its result. */
  version: number;
  read(page: XmlElement): Row;
}

const Page = z.object({ url: z.string(), lastmod: z.string().nullable() });
const Plan = z.object({ due: z.array(Page), gone: z.array(z.string()) });
const Fetched = z.union([Page.extend({ html: z.string() }), z.object({ gone: z.record(z.string(), z.json()) })]);

/** SHA-256 of the record as JSON, with sorted keys and composed accents. */
function recordHash(record: Row): string {
  const tidy = (_key: string, value: unknown): unknown => {
    if (typeof value === "string") return value.normalize();
    const isObject = typeof value === "object" && value !== null && !Array.isArray(value);
    return isObject ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))) : value;
  };
  return hash("sha256", JSON.stringify(record, tidy));
}

async function list(scraping: Scraping, { publisher, stored, range, missing = [] }: ListContext): Promise<Listing> {
  const now = fetchClock();
  if (isLocal(publisher.address))
    return listGivenFiles(publisher.address, /\.html?$/i, "an .html file", (given) => savedRecords(given, now()));
  const site = await Site.open(publisher, scraping.home);
  const isWanted = ({ url }: { url: string }): boolean =>
    new URL(url).pathname.replace(/\/[^/]+\/?$/, "/") === scraping.folder;
  const sitemap = (await site.pages(({ pathname }) => scraping.sitemaps.test(pathname))).filter(isWanted);
  if (sitemap.length < scraping.minPages)
    throw new PermanentError(
      `The sitemap of ${scraping.home} lists ${sitemap.length} pages under ${scraping.folder}, ` +
        `and a whole one has at least ${scraping.minPages}. See whether the site has moved them.`,
    );
  const active = new Map(
    (await stored(["url", "lastmod", "is_active"])).flatMap((row) =>
      row.is_active ? [[String(row.url), String(row.lastmod)]] : [],
    ),
  );
  const forbidden = sitemap.filter(({ url }) => !site.allows(new URL(url)));
  const owed = new Set(missing.map(({ name }) => name));
  // A comparison with a missing time is false, so such a page is fetched every time.
  const isKnown = ({ url, lastmod }: z.output<typeof Page>): boolean =>
    !range && !owed.has(url) && Date.parse(lastmod ?? "") === Date.parse(active.get(url) ?? "");
  const listed = new Set(sitemap.map(({ url }) => url));
  const detail = {
    due: sitemap.filter((page) => !isKnown(page) && !forbidden.includes(page)),
    gone: [...new Set([...active.keys(), ...owed])].filter((url) => !listed.has(url)),
  };
  const version = now();
  return {
    sitemap,
    ignored: forbidden.map(({ url }) => ({ name: url, reason: "robots.txt forbids it" })),
    units:
      detail.due.length + detail.gone.length > 0
        ? [{ key: `pages@${version.toISOString()}`, mode: "delta", version, period: ALL_TIME, detail }]
        : [],
  };
}

async function* readPages(scraping: Scraping, table: TableDefinition, context: PagesContext): AsyncGenerator<FeedItem> {
  const { due, gone } = Plan.parse(context.unit.detail);
  const site = await Site.open(context.publisher, scraping.home);
  for (const [index, { url, lastmod }] of due.entries()) {
    if (index < Number(context.resumeToken ?? 0)) continue;
    const reply = site.allows(new URL(url))
      ? await fetchOne(() => site.fetch(new URL(url), [403, 404, 410]))
      : undefined;
    const named = { name: url, id: rowId(scraping.key, [url]) };
    if (!reply) yield { type: "skip", rule: "robots" };
    else if ("refusal" in reply) yield { type: "unavailable", ...named, reason: reply.refusal };
    else if (reply.status >= 400) yield { type: "unavailable", ...named, reason: `HTTP ${reply.status}` };
    else yield rowEntry(scraping.key, [url], { url, lastmod, html: decodeWebPage(reply.body) });
    yield { type: "page", token: String(index + 1) };
  }
  const rows = gone.length > 0 ? await context.stored(Object.keys(table.columns)) : [];
  for (const row of rows) if (gone.includes(String(row.url))) yield rowEntry(scraping.key, [row.url], { gone: row });
  // A page that never answered has no row. Its deletion stops it from being asked for again.
  for (const url of gone)
    if (!rows.some((row) => row.url === url)) yield { type: "deletion", id: rowId(scraping.key, [url]) };
}

/** A row per page of a site's sitemap. A page's `lastmod` is stored with its row, so a failed fetch is tried again. */
export function sitemapPages(scraping: Scraping): { feed: Feed; parser: Parser; table: TableDefinition } {
  const table: TableDefinition = {
    key: ["url"],
    columns: {
      url: { type: "text", description: "The page's address." },
      ...scraping.columns,
      lastmod: { type: "text", description: "The page's last change according to the sitemap, when it was fetched." },
      record_hash: { type: "text", description: "SHA-256 of what was read from the page." },
      is_active: { type: "boolean", description: "False once the sitemap no longer lists the page." },
    },
  };
  const feed: Feed = {
    format: "HTML pages listed by a sitemap, read as robots.txt allows",
    address: scraping.home,
    requestGapMs: 1_000,
    pacesMirrors: true,
    list: (context) => list(scraping, context),
    readPages: (context) => readPages(scraping, table, context),
    async *readFile(file) {
      const url = new URL(
        scraping.folder + encodeURIComponent(file.name.replace(/^.*\/|\.html?$/gi, "")),
        scraping.home,
      ).href;
      yield rowEntry(scraping.key, [url], { url, lastmod: null, html: await readSavedReply(file, decodeWebPage) });
    },
  };
  const parser: Parser = {
    version: scraping.version,
    parse({ bytes }) {
      const page = parseJson(bytes, Fetched);
      if ("gone" in page) return { row: { ...page.gone, is_active: false } };
      const record = scraping.read(parseHtml(page.html));
      return {
        row: { url: page.url, ...record, lastmod: page.lastmod, record_hash: recordHash(record), is_active: true },
      };
    },
  };
  return { feed, parser, table };
}
