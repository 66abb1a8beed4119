import { z } from "zod";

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
export const FIELDS =
  `itemid ecli docname appno respondent doctype doctypebranch documentcollectionid2 languageisocode kpdate
  judgementdate article conclusion importance scl separateopinion isplaceholder`.split(/\s+/);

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
