import { basename } from "node:path";
import { RecordError } from "../../../../base/errors/errors.ts";
import { today } from "../../../../base/formats/dates.ts";
import { parseJson, toJsonBytes } from "../../../../base/formats/json.ts";
import { decodeWebPage } from "../../../../base/formats/text.ts";
import type { FeedItem, Listing, LocalFile } from "../../../../contract/feed.ts";
import { fetchClock, listGivenFiles, savedRecords } from "../../../../feeds/local-files.ts";
import { readSavedReply } from "../../../../feeds/saved-json.ts";
import { SparqlReply } from "../../../../feeds/sparql.ts";
import { CELLAR_LANGUAGES } from "./languages.ts";
import { type CellarInput, documentId } from "./record.ts";
import { mergeByCelex } from "./works.ts";

const CELEX = /(?<![\dA-Z])[036]\d{4}[A-Z]{1,2}\d{4}(?:\(\d\d\))?(?:-\d{8})?(?!\d)/i;
const SAVED_NAME = new RegExp(`\\.json$|${CELEX.source}.{0,255}\\.x?html?$`, "i");
const STATED_LANGUAGE = /<html[^>]{0,300}lang="(\w\w)"|class="(?:oj-)?hd-lg">\s{0,300}(\w\w)\s{0,300}</i;

const isReply = (name: string): boolean => /\.json$/i.test(name);

function entryOf(name: string, record: CellarInput): FeedItem {
  return { type: "entry", name, id: documentId(record.celex, record.language), bytes: toJsonBytes(record) };
}

function savedPage(name: string, bytes: Buffer, isCarried: (celex: string) => boolean): FeedItem {
  const page = decodeWebPage(bytes);
  const celex = CELEX.exec(name)?.[0].toUpperCase();
  const stated = [...name.split(/[._ ]/).slice(1), ...(STATED_LANGUAGE.exec(page)?.slice(1) ?? [])];
  const language = stated.map((part) => part?.toLowerCase()).find((code) => CELLAR_LANGUAGES.has(code));
  if (!celex || !language || !isCarried(celex))
    throw new RecordError(
      "its name must have one of this source's CELEX numbers and a language, " +
        "as in 32016R0679.fr.html or 62012CJ0131.fr.html",
    );
  return entryOf(name, { celex, language, pages: [page] });
}

/** The works of a listing, without their texts. */
function savedListing(bytes: Buffer, isCarried: (celex: string) => boolean): FeedItem[] {
  const { bindings } = parseJson(bytes, SparqlReply).results;
  const works = [...mergeByCelex(bindings)].flatMap(([celex, work]): FeedItem[] => {
    if (!isCarried(celex)) return [{ type: "skip", rule: "other_kind_of_work" }];
    const languages = [...CELLAR_LANGUAGES.keys()].filter((code) => work[`title_${code}`]);
    return (languages.length > 0 ? languages : ["fr"]).map((language) =>
      entryOf(celex, { celex, language, work, pages: [], listed_on: today() }),
    );
  });
  return [
    ...works,
    ...bindings.filter(({ celex }) => !celex).map((): FeedItem => ({ type: "skip", rule: "row_without_celex" })),
  ];
}

export async function* readSaved(file: LocalFile, isCarried: (celex: string) => boolean): AsyncGenerator<FeedItem> {
  const name = basename(file.name);
  yield* await readSavedReply(file, (bytes) =>
    isReply(name) ? savedListing(bytes, isCarried) : [savedPage(name, bytes, isCarried)],
  );
}

/** Listings go first, so that a work's text replaces its bare record. */
export async function listSaved(address: URL): Promise<Listing> {
  const expected = "a SPARQL reply in .json, or a text named like 32016R0679.fr.html";
  const { units, ignored } = await listGivenFiles(address, SAVED_NAME, expected, (given) =>
    savedRecords(given, new Date(0)),
  );
  const now = fetchClock();
  units.sort((a, b) => Number(isReply(b.key)) - Number(isReply(a.key)));
  return { units: units.map((unit) => ({ ...unit, version: now() })), ignored };
}
