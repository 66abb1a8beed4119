import { shortDigest } from "../../../../base/formats/digest.ts";
import { parseJson, toJsonBytes } from "../../../../base/formats/json.ts";
import { decodeWebPage } from "../../../../base/formats/text.ts";
import type { Feed, FeedItem, Listing, LocalFile, Publisher } from "../../../../contract/feed.ts";
import { routeOf } from "../../../../feeds/api.ts";
import { chosenLanguages } from "../../../../feeds/languages.ts";
import { fetchClock, listGivenFiles, savedRecords } from "../../../../feeds/local-files.ts";
import { fetchOne } from "../../../../feeds/one-record.ts";
import { readSavedReply } from "../../../../feeds/saved-json.ts";
import { type Family, type Fetched, yearlyListings } from "../../../../feeds/yearly-listings.ts";
import {
  ANALYSIS_FIELDS,
  type Item,
  idOf,
  isPlaceholder,
  LANGUAGES,
  languageOf,
  QueryReply,
  ruleAgainst,
} from "./items.ts";
import { countItems, listItems } from "./listing.ts";

const FIRST_YEAR = 1959;
const OFFICIAL = ["en", "fr"];
/** HUDOC converts a text when it is asked for, and says nothing meanwhile. */
const CONVERSION_SILENCE_MS = 90_000;

/** One ruling's items, a language each. */
interface Ruling extends Family {
  items: Item[];
}

const languagesOf = (publisher: Publisher): string[] =>
  chosenLanguages(publisher, [...LANGUAGES.values()], OFFICIAL.join());
const wholeYear = (year: string | number): { first: string; last: string } => ({
  first: `${year}-01-01`,
  last: `${year}-12-31`,
});

/** HUDOC shows no changes, so the years in which they happen get a new signature every day. */
async function signatures(publisher: Publisher, today: string): Promise<Map<string, string>> {
  const [years, thisYear, languages] = [new Map<string, string>(), Number(today.slice(0, 4)), languagesOf(publisher)];
  for (let year = FIRST_YEAR; year <= thisYear; year++) {
    const count = await countItems(publisher, wholeYear(year));
    if (count > 0) years.set(String(year), `${count} ${languages} ${year >= thisYear - 1 ? today : ""}`);
  }
  return years;
}

async function familiesOf(publisher: Publisher, year: string): Promise<Ruling[]> {
  const [rulings, languages] = [new Map<string, Map<string, Item>>(), languagesOf(publisher)];
  for (const collection of ["JUDGMENTS", "DECISIONS"])
    for (const item of await listItems(publisher, { ...wholeYear(year), collection })) {
      const key = item.ecli || item.itemid;
      if (!ruleAgainst(item)) rulings.set(key, (rulings.get(key) ?? new Map<string, Item>()).set(item.itemid, item));
    }
  return [...rulings].flatMap(([key, versions]) => {
    const isIn = (item: Item, codes: string[]): boolean => codes.includes(languageOf(item) ?? "");
    const all = [...versions.values()];
    const hasText = all.some((item) => isIn(item, languages) && !isPlaceholder(item));
    const items = all.filter(
      (item) => isIn(item, languages) || (!hasText && isIn(item, OFFICIAL) && !isPlaceholder(item)),
    );
    const digestWithout = (names: readonly string[]): string =>
      shortDigest(
        items.map((item) =>
          Object.entries(item)
            .filter(([name]) => !names.includes(name))
            .sort(),
        ),
      );
    const [revision, formerRevision] = [digestWithout(["rank"]), digestWithout(["rank", ...ANALYSIS_FIELDS])];
    return items.length > 0 ? { key, items, revision, formerRevision, ids: items.map(idOf) } : [];
  });
}

async function* fetchItems({ http, address }: Publisher, { items, ids }: Ruling): AsyncGenerator<Fetched> {
  for (const item of items) {
    const named = { id: idOf(item), name: item.itemid };
    const url = routeOf(address, "app/conversion/docx/html/body", { library: "ECHR", id: item.itemid });
    const reply = isPlaceholder(item)
      ? undefined
      : await fetchOne(() => http.fetch(url, { accept: [404, 500], silenceMs: CONVERSION_SILENCE_MS }));
    if (reply && "refusal" in reply) {
      yield { ...named, ...reply };
      continue;
    }
    // A 204 is a placeholder that the listing did not mark.
    const page = reply?.status === 200 ? decodeWebPage(reply.body).trim() : "";
    if (reply && reply.status >= 400)
      yield { ...named, refusal: `it is listed, and HUDOC answers ${reply.status} for its text` };
    else
      yield {
        ...named,
        isPending: !page,
        isPlaceholder: isPlaceholder(item),
        record: { item, page, variants: ids.filter((id) => id !== named.id) },
      };
  }
}

async function* fetchRulings(publisher: Publisher, rulings: Ruling[]): AsyncGenerator<AsyncIterable<Fetched>> {
  for (const ruling of rulings) yield fetchItems(publisher, ruling);
}

function listSaved(address: URL): Promise<Listing> {
  const now = fetchClock();
  return listGivenFiles(address, /\.json$/i, "a .json file", (given) => savedRecords(given, now()));
}

async function* readFile(file: LocalFile): AsyncGenerator<FeedItem> {
  for (const { columns: item } of (await readSavedReply(file, (bytes) => parseJson(bytes, QueryReply))).results) {
    const rule = ruleAgainst(item);
    yield rule
      ? { type: "skip", rule }
      : { type: "entry", id: idOf(item), name: item.itemid, bytes: toJsonBytes({ item }) };
  }
}

export function hudoc(now = (): Date => new Date()): Feed {
  return {
    format: "HUDOC's query, by windows of dates, then one HTML conversion per item",
    address: "https://hudoc.echr.coe.int/",
    options: ["languages"],
    requestGapMs: 500,
    ...yearlyListings({ signatures, familiesOf, fetch: fetchRulings, listSaved }, now),
    readFile,
  };
}
