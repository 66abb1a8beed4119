import { z } from "zod";
import type { IgnoredFields } from "../../../../contract/record.ts";

/** HUDOC's codes for the languages that are on offer. */
export const LANGUAGES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    FRE: "fr",
    ENG: "en",
    GER: "de",
    ITA: "it",
    SPA: "es",
    POR: "pt",
    DUT: "nl",
    POL: "pl",
    RUM: "ro",
    RUS: "ru",
    TUR: "tr",
    UKR: "uk",
  }),
);
/** The first release did not ask for these. */
export const ANALYSIS_FIELDS = "violation nonviolation kpthesaurus issue externalsources introductiondate".split(" ");
export const FIELDS = `itemid ecli docname appno respondent doctype doctypebranch documentcollectionid2 languageisocode
  kpdate judgementdate article conclusion importance scl separateopinion isplaceholder`
  .split(/\s+/)
  .concat(ANALYSIS_FIELDS);

export const IGNORED_FIELDS: IgnoredFields = {
  "It names private persons: the applicants' representatives.": ["item/representedby"],
  "It repeats `kpdate` or `documentcollectionid2`, which are read.": [
    "item/kpdateAsText",
    "item/decisiondate",
    "item/documentcollectionid",
  ],
  "It serves HUDOC's own storage, sorting and ranking.": [
    "item/application",
    "item/sharepointid",
    "item/respondentOrderEng",
    "item/rank",
    "item/Rank",
  ],
  "It is a number from a list that the reply does not give. The type and the bench are read from other fields.": [
    "item/typedescription",
    "item/originatingbody",
    "item/applicability",
  ],
  "HUDOC picks these numbers from the text, with false hits. The Court's own list of cited cases is read.": [
    "item/extractedappno",
  ],
  "It belongs to the history of the procedure or of the publication, which Moisson does not ask for.": [
    "item/referencedate",
    "item/reportdate",
    "item/rulesofcourt",
    "item/publishedby",
  ],
  "It numbers a meeting of the Committee of Ministers, whose resolutions are not loaded.": ["item/meetingnumber"],
};

/** Every value is a string, and a list is joined by semicolons. */
export const Item = z.object({ itemid: z.string().regex(/^[\w-]{1,40}$/) }).catchall(z.string().nullable());
export type Item = z.output<typeof Item>;

export const QueryReply = z.object({
  resultcount: z.int().nonnegative(),
  results: z.array(z.object({ columns: Item })),
});

export const languageOf = (item: Item): string | undefined =>
  LANGUAGES.get(item.languageisocode?.trim().toUpperCase() ?? "");
export const idOf = (item: Item): string => `eu.echr_${item.itemid.toLowerCase()}:${languageOf(item)}`;
export const isPlaceholder = (item: Item): boolean => item.isplaceholder?.toLowerCase() === "true";

/** The rule under which an item is left out, if any. */
export function ruleAgainst(item: Item): string | undefined {
  if (["PR", "HFCOMOLD", "HECOMOLD"].includes(item.doctype ?? "")) return "press_release_or_old_commission";
  if (!/JUDGMENTS|DECISIONS/.test(item.documentcollectionid2 ?? "JUDGMENTS")) return "not_a_ruling";
  return languageOf(item) ? undefined : "other_language";
}
