// RSS 1 and 2, and Atom, as the same few fields.

import { cleanHtml, parseHtml, plainTextOf } from "../html.ts";
import { squeeze } from "../text.ts";
import { attributeOf, childElements, find, findAll, rawTextOf, textAt, textOf, type XmlElement } from "../xml.ts";
import type { Fields } from "./items.ts";

export const NEWS_TYPES: Record<string, string> = {
  id: "text",
  title: "text",
  link: "text",
  published: "timestamptz",
  updated: "timestamptz",
  author: "text",
  summary: "text",
  content: "text",
  categories: "jsonb",
  enclosure: "text",
};

export const isNewsItem = (path: string): boolean => /^(?:rss\/channel\/item|feed\/entry|rdf:RDF\/item)$/.test(path);

/** As allow-listed HTML. Atom says whether it gives text, HTML or XHTML. RSS gives HTML. */
function markupOf(element: XmlElement | undefined, isAtom: boolean): string | undefined {
  if (!element) return undefined;
  const isText = isAtom && !/html/.test(attributeOf(element, "type") ?? "");
  return cleanHtml(isText || childElements(element).length > 0 ? element : parseHtml(rawTextOf(element)));
}

const ZONES: Record<string, string> = { CET: "+0100", CEST: "+0200", BST: "+0100", EET: "+0200", EEST: "+0300" };

/** What cannot be read stays as it is, for its column to refuse. */
function timeOf(written: string | undefined): string | undefined {
  if (!written) return undefined;
  if (/^\d{4}-\d\d-\d\d(?:T[\d:.]+)?$/.test(written))
    return written.length > 10 ? `${written}Z` : `${written}T00:00:00Z`;
  if (!/\d [a-z]{3,9} \d\d/i.test(written)) return written;
  const zoned = written.replace(/(?<![A-Z])[A-Z]{1,5}$/, (zone) => ZONES[zone] ?? zone);
  const time = Date.parse(/(?:[+-]\d\d:?\d\d|[A-Z])$/.test(zoned) ? zoned : `${zoned} GMT`);
  return Number.isNaN(time) ? written : new Date(time).toISOString();
}

export function newsFields(item: XmlElement): Fields {
  const isAtom = item.name === "entry";
  const first = (...paths: string[]): string | undefined => paths.map((path) => textAt(item, path)).find(Boolean);
  const markup = (...names: string[]): string | undefined =>
    names.map((name) => markupOf(find(item, name), isAtom)).find(Boolean);
  const linked = (relation: string): string | undefined =>
    attributeOf(
      findAll(item, "link").find((link) => (attributeOf(link, "rel") ?? "alternate") === relation),
      "href",
    );
  const link = linked("alternate") ?? first("link");
  const title = isAtom ? squeeze(plainTextOf(markup("title") ?? "")) : first("title");
  const published = timeOf(first("pubDate", "published", "dc:date", "updated"));
  const categories = [...findAll(item, "category"), ...findAll(item, "dc:subject")];
  const fields = {
    id: first("guid", "id") ?? attributeOf(item, "rdf:about") ?? link ?? [title, published].join(" "),
    title,
    link,
    published,
    updated: timeOf(first("updated", "atom:updated")),
    author: first("author/name", "dc:creator", "author"),
    summary: markup("description", "summary"),
    content: markup("content:encoded", "content"),
    categories: categories.flatMap((category) => attributeOf(category, "term") ?? textOf(category) ?? []),
    enclosure: attributeOf(find(item, "enclosure"), "url") ?? linked("enclosure"),
  };
  return Object.fromEntries(Object.entries(fields).map(([name, value]) => [name, value ?? null]));
}
