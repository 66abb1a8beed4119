import { PermanentError } from "../../errors/errors.ts";
import { type Contents, startOf } from "../local-file.ts";
import { readText } from "../text-file.ts";
import { childElements, encodingOfXml, rawTextOf, type XmlElement } from "../xml.ts";
import type { Fields, ReadingHints, RecordItem } from "./items.ts";
import { isNewsItem, NEWS_TYPES, newsFields } from "./news.ts";
import { elementsOf } from "./xml-stream.ts";

const ELEMENTS_SAMPLED = 50_000;

const attributesOf = ({ attributes }: XmlElement): [string, string][] =>
  Object.entries(attributes).filter(([name]) => !/^(?:xmlns|xsi:)/.test(name));
const hasText = ({ children }: XmlElement): boolean =>
  children.some((child) => typeof child === "string" && child.trim());
const isValue = (element: XmlElement): boolean => hasText(element) || childElements(element).length === 0;
const textOf = (element: XmlElement): string => rawTextOf(element).normalize().trim();

/**
 * Attributes and children, by name. A repeated child gives a list. The attributes of one that holds a value stand beside
 * it, as `price currency`, so that its column is the same with them or without.
 */
function fieldsOf(element: XmlElement): Fields {
  const fields = new Map<string, unknown>(attributesOf(element));
  if (hasText(element)) fields.set("value", textOf(element));
  const byName = new Map<string, XmlElement[]>();
  for (const child of childElements(element)) byName.get(child.name)?.push(child) ?? byName.set(child.name, [child]);
  for (const [written, [first, ...others]] of byName) {
    const name = fields.has(written) ? `${written} element` : written;
    if (!first) continue;
    const listed = (child: XmlElement): unknown =>
      isValue(child) && attributesOf(child).length === 0 ? textOf(child) : fieldsOf(child);
    if (others.length > 0) fields.set(name, [first, ...others].map(listed));
    else if (!isValue(first)) fields.set(name, fieldsOf(first));
    else {
      fields.set(name, textOf(first));
      for (const [attribute, value] of attributesOf(first)) fields.set(`${name} ${attribute}`, value);
    }
  }
  return Object.fromEntries(fields);
}

/** The highest element that repeats and that holds most of the document. If none repeats, the root's only child. */
async function findRecords(text: AsyncIterable<string>, name: string): Promise<string> {
  const seen = new Map<string, { count: number; size: number }>();
  let total = 0;
  function count(names: readonly string[]): boolean {
    total++;
    let path = "";
    for (const [depth, step] of names.entries()) {
      path += depth === 0 ? step : `/${step}`;
      const known = seen.get(path) ?? { count: 0, size: 0 };
      seen.set(path, { count: known.count + Number(depth === names.length - 1), size: known.size + 1 });
    }
    return false;
  }
  for await (const _ of elementsOf(text, { name, isWanted: count })) if (total > ELEMENTS_SAMPLED) break;
  const paths = [...seen].map(([path, counts]) => ({ path, ...counts })).sort((a, b) => b.size - a.size);
  const news = paths.find(({ path }) => isNewsItem(path));
  const repeated = paths.find(({ count, size }) => count > 1 && size >= total / 3);
  const [root, lone] = [paths[0]?.path ?? "", paths.findLast(({ size }) => size > 1 && size > total / 2)];
  return (news ?? repeated)?.path ?? { rss: "rss/channel/item", feed: "feed/entry" }[root] ?? lone?.path ?? root;
}

export async function* xmlRecords(file: Contents, hints: ReadingHints): AsyncGenerator<RecordItem[]> {
  const [encoding, { name }] = [hints.encoding ?? encodingOfXml(await startOf(file, 200)), file];
  const records = hints.records ?? (await findRecords(readText({ ...file, onProgress: undefined }, encoding), name));
  const [steps, isNews] = [records.split("/"), isNewsItem(records)];
  const kind = isNews ? (steps[0] === "feed" ? "Atom" : "RSS") : "XML";
  yield [
    {
      type: "layout",
      layout: {
        summary: `${kind} in ${encoding}, records at ${records}`,
        records,
        isNews,
        types: isNews ? NEWS_TYPES : undefined,
      },
    },
  ];
  let depthReached = 0;
  function isWanted(path: readonly string[]): boolean {
    const isOnTheWay = path.length <= steps.length && path.every((step, depth) => step === steps[depth]);
    if (isOnTheWay) depthReached = Math.max(depthReached, path.length);
    return isOnTheWay && path.length === steps.length;
  }
  for await (const found of elementsOf(readText(file, encoding), { name, isWanted }))
    yield found.map(({ element, line }) => ({
      type: "record",
      place: `line ${line}`,
      fields: isNews ? newsFields(element) : fieldsOf(element),
    }));
  if (depthReached < Math.max(1, steps.length - 1))
    throw new PermanentError(`${name} has nothing at ${records}. Check the file, or mend \`records\` in the source.`);
}
