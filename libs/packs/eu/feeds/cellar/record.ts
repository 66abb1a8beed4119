import { z } from "zod";
import { parseJson } from "../../../../base/formats/json.ts";
import type { Entry } from "../../../../contract/feed.ts";
import type { EdgeInput, IgnoredFields } from "../../../../contract/record.ts";
import { ListingTags } from "../../../../feeds/yearly-listings.ts";
import { CELLAR_LANGUAGES } from "./languages.ts";
import { LINKS } from "./works.ts";

const Work = z.record(z.string(), z.array(z.string()));

/** One work in one language, with all that its parser needs. */
const CellarRecord = z.object({
  celex: z.string(),
  language: z.string(),
  pages: z.array(z.string()),
  work: Work.default({}),
  /** For a consolidated version, the act that it consolidates. */
  base: Work.default({}),
  /** The day on which the next version starts. */
  until: z.string().optional(),
  /** The day on which Cellar gave these facts, which is the day that its in-force flag speaks of. */
  listed_on: z.iso.date().optional(),
  languages: z.array(z.string()).default([]),
  listing: ListingTags,
});
export type CellarRecord = z.output<typeof CellarRecord>;
export type CellarInput = z.input<typeof CellarRecord>;

export const readCellarRecord = ({ bytes }: Entry): CellarRecord => parseJson(bytes, CellarRecord);

export const CELLAR_FACTS = {
  jurisdiction: "eu",
  language: "fr",
  publisher: "Publications Office of the European Union",
  publisherUrl: "https://op.europa.eu/",
  license: "Reuse with credit, under Decision 2011/833/EU",
  licenseUrl: "https://eur-lex.europa.eu/content/legal-notice/legal-notice.html",
};

/** What all languages of a work share. */
export const workId = (celex: string): string =>
  `eu.eurlex${celex.startsWith("6") ? "juri" : "text"}${celex.toLowerCase()}`;
export const documentId = (celex: string, language: string): string => `${workId(celex)}:${language}`;

export const consolidatedOn = (celex: string): string | undefined =>
  /-(\d{4})(\d\d)(\d\d)$/.exec(celex)?.slice(1).join("-");

/** Cellar writes 1001-01-01 for an unknown day and 9999-12-31 for no end. */
export const realDays = (values: string[] = []): string[] =>
  values.map((value) => value.slice(0, 10)).filter((day) => day >= "1900" && day < "2200");

const MAX_NOTICE_CHARS = 50_000;
const REPEALED_BY = /Abrogée?\s{1,9}par|Abrog&eacute;e?\s{1,9}par|Repealed\s{1,9}by|Aufgehoben\s{1,9}durch/i;
const ARTICLE_HEADING = /ti-art|title-article|id="art_|>\s{0,99}Arti[ck][le]{2}(?:\s|&#?\w{2,6};){1,9}(?:\d|premier)/i;

/** A repealed act often gets a last consolidated version that holds only its title and the act that repeals it. */
export const isRepealNotice = (celex: string, pages: readonly string[]): boolean =>
  consolidatedOn(celex) !== undefined &&
  pages.length > 0 &&
  pages.every((page) => page.length < MAX_NOTICE_CHARS && REPEALED_BY.test(page) && !ARTICLE_HEADING.test(page));

/** What the parsers of both sources leave unread. */
export const IGNORED_IN_CELLAR: IgnoredFields = {
  "A document has the title of its own language, and each other chosen language is a document of its own.": [
    "work/title",
    ...[...CELLAR_LANGUAGES.keys()].map((code) => `work/title_${code}`),
  ],
  "The CELEX number gives the sector and the type, which a saved listing may repeat.": ["work/sector", "work/type"],
};

export function titleIn({ work, language }: CellarRecord): string | undefined {
  return (work[`title_${language}`] ?? work.title)?.toSorted((a, b) => b.length - a.length)[0];
}

/** Cellar's links, each to the target in the same language, and one to each other chosen language. */
export function edgesOf({ celex, language, languages, work }: CellarRecord): EdgeInput[] {
  const source_id = documentId(celex, language);
  const links = Object.entries(LINKS).flatMap(([name, property]) =>
    (work[name] ?? []).map((target) => ({
      source_id,
      // Treaties and preparatory acts are never loaded, so they have no id.
      target_id: /^[036][\w()/-]{1,60}$/.test(target) ? documentId(target, language) : null,
      // An act that rests on another act, not on a treaty, is its implementing or delegated act.
      kind: name === "based_on" && target.startsWith("3") ? "implements" : name,
      reference: target,
      properties: { extraction: "publisher_provided", source_type: "cellar_sparql", raw_link_type: property },
    })),
  );
  const variants = languages
    .filter((other) => other !== language)
    .map((other) => ({
      source_id,
      target_id: documentId(celex, other),
      kind: "language_variant",
      properties: { extraction: "id_resolved" },
    }));
  return [...links, ...variants];
}
