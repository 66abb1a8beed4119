import { dayOf } from "../../../../base/formats/dates.ts";
import { shortDigest } from "../../../../base/formats/digest.ts";
import type { Feed, Publisher } from "../../../../contract/feed.ts";
import { chosenLanguages } from "../../../../feeds/languages.ts";
import { type Family, type Fetched, yearlyListings } from "../../../../feeds/yearly-listings.ts";
import { baseCelex } from "../../law/aliases.ts";
import { CELLAR_LANGUAGES } from "./languages.ts";
import { type CellarInput, consolidatedOn, documentId, isRepealNotice, realDays } from "./record.ts";
import { listSaved, readSaved } from "./saved.ts";
import { fetchText } from "./texts.ts";
import { describeWorks, lastChanges, type Work, yearSignatures } from "./works.ts";

/** A judgment can cite 300 works, and an answer stops at 10,000 rows. */
const WORKS_PER_QUERY = 20;
const ANY_YEAR = "(19|20)[0-9]{2}";

/** An act and its consolidated versions, newest first, or one ruling. */
interface Versions extends Family {
  celexes: string[];
}

const languagesOf = (publisher: Publisher): string[] => chosenLanguages(publisher, [...CELLAR_LANGUAGES.keys()], "fr");

async function familiesOf(publisher: Publisher, pattern: string): Promise<Versions[]> {
  const [languages, changes] = [languagesOf(publisher), await lastChanges(publisher, pattern)];
  const versions = new Map<string, string[]>();
  for (const celex of changes.keys())
    versions.set(baseCelex(celex), [...(versions.get(baseCelex(celex)) ?? []), celex]);
  return [...versions].map(([key, celexes]) => {
    celexes.sort((a, b) => (consolidatedOn(b) ?? "").localeCompare(consolidatedOn(a) ?? ""));
    return {
      key,
      celexes,
      ids: celexes.flatMap((celex) => languages.map((language) => documentId(celex, language))),
      revision: shortDigest([languages, celexes.map((celex) => [celex, changes.get(celex)])]),
    };
  });
}

async function* fetchVersions(
  publisher: Publisher,
  { key, celexes }: Versions,
  works: Map<string, Work>,
  today: string,
): AsyncGenerator<Fetched> {
  const languages = languagesOf(publisher);
  const hasLastDay = realDays(works.get(key)?.ends).length > 0;
  for (const language of languages) {
    let [next, nextWithText]: (string | undefined)[] = [];
    for (const celex of celexes) {
      const [text, id, name] = [
        await fetchText(publisher, celex, language),
        documentId(celex, language),
        `${celex}.${language}`,
      ];
      const hasNoText = "pages" in text && text.pages.length === 0;
      const record = {
        celex,
        language,
        languages,
        // A text does not end where a version without one begins, or its articles would have no successor.
        until: hasNoText ? next : nextWithText,
        listed_on: today,
        work: works.get(celex),
        base: celex === key ? undefined : works.get(key),
      };
      if ("refusal" in text) yield { id, name, ...text };
      else yield { id, name, record: { ...record, ...text } satisfies CellarInput, isPending: hasNoText };
      // The act's own last day ends the version before such a notice, whichever day the notice bears.
      if (hasLastDay && "pages" in text && isRepealNotice(celex, text.pages)) continue;
      next = consolidatedOn(celex);
      if (!hasNoText) nextWithText = next;
    }
  }
}

async function* fetchFamilies(
  publisher: Publisher,
  families: Versions[],
  now: () => Date,
): AsyncGenerator<AsyncIterable<Fetched>> {
  for (let start = 0; start < families.length; start += WORKS_PER_QUERY) {
    const some = families.slice(start, start + WORKS_PER_QUERY);
    const [celexes, works] = [some.flatMap((family) => family.celexes), new Map<string, Work>()];
    while (celexes.length > 0)
      for (const [celex, work] of await describeWorks(
        publisher,
        celexes.splice(0, WORKS_PER_QUERY),
        languagesOf(publisher),
      ))
        works.set(celex, work);
    for (const family of some) yield fetchVersions(publisher, family, works, dayOf(now()));
  }
}

/** `patternOf` gives a regular expression, with no backslash, for the CELEX numbers of a year. */
export function cellar(patternOf: (year: string) => string, now = (): Date => new Date()): Feed {
  const carried = new RegExp(patternOf(ANY_YEAR));
  async function signatures(publisher: Publisher): Promise<Map<string, string>> {
    const languages = languagesOf(publisher);
    const years = await yearSignatures(publisher, patternOf(ANY_YEAR));
    return new Map([...years].map(([year, signature]) => [year, `${signature} ${languages}`]));
  }
  return {
    format: "Cellar: SPARQL listings by year and last change, checked against counts, then HTML by content negotiation",
    address: "https://publications.europa.eu/",
    options: ["languages"],
    requestGapMs: 600,
    ...yearlyListings<Versions>(
      {
        signatures,
        listSaved,
        fetch: (publisher, families) => fetchFamilies(publisher, families, now),
        familiesOf: (publisher, year) => familiesOf(publisher, patternOf(year)),
      },
      now,
    ),
    readFile: (file) => readSaved(file, (celex) => carried.test(celex)),
  };
}

export const CELLAR_QUIRKS = [
  "`_LANGUAGES` is a comma list, `fr` by default. " +
    "Each language is a document, linked by `language_variant`. Dropping one deletes its documents.",
  "A work with no HTML in a language is stored without text and tagged `translation_pending`. " +
    "It is asked for daily for 180 days, then monthly. PDF and Formex are not read.",
  "A text that answers 500, or that was loaded and now answers 404, " +
    "is set aside and asked for again within a month. What is stored stays.",
  "`--from` takes texts named like `32016R0679.fr.html`, and SPARQL replies as .json, " +
    "which give records without text. Either replaces the stored document.",
];
