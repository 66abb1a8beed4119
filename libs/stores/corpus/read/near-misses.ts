import type { Lookup } from "../../../contract/jurisdiction.ts";
import type { Summary } from "./summaries.ts";

/** Where a document is not what the reference says. */
export interface Difference {
  what: "day" | "court" | "seat" | "nature" | "title";
  cited: string;
  actual: string | null;
}

/** A document that a reference does not name, but may have been meant to. */
export interface NearMiss extends Summary {
  differences: Difference[];
  /** What differs, in a sentence. */
  reason: string;
}

const COMPARED_TAGS = [
  ["court", "court"],
  ["court_location", "seat"],
  ["nature", "nature"],
] as const;

const wordsOf = (text: string): string[] =>
  text
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .match(/[a-z\d]{4,}/g) ?? [];

export function hasTitle({ title }: Summary, words: string): boolean {
  const own = new Set(wordsOf(title ?? ""));
  return wordsOf(words).every((word) => own.has(word));
}

/** The day that a reference gives a document: when it was decided or signed. */
export const dayOf = ({ kind, date, tags }: Summary): string | null =>
  kind === "decision" ? date : typeof tags.text_date === "string" ? tags.text_date : null;

export function differencesOf(document: Summary, lookup: Lookup): Difference[] {
  if ("id" in lookup) return [];
  const differences: Difference[] = [];
  const day = dayOf(document);
  if (lookup.date && day && day !== lookup.date) differences.push({ what: "day", cited: lookup.date, actual: day });
  for (const [tag, what] of COMPARED_TAGS) {
    const [cited, actual] = [lookup.tags?.[tag], document.tags[tag]];
    if (typeof cited === "string" && cited !== actual)
      differences.push({ what, cited, actual: actual ? String(actual) : null });
  }
  return differences;
}

export const inWords = (differences: readonly Difference[]): string =>
  differences
    .map(({ what, cited, actual }) => `The ${what} differs: it is ${actual ?? "not known"}, not ${cited}.`)
    .join(" ");

/** The same case number, whatever the court and the day. */
export function byNumberAlone(lookup: Lookup): Lookup | undefined {
  const number = "tags" in lookup ? lookup.tags?.case_number_normalized : undefined;
  return number ? { tags: { case_number_normalized: number } } : undefined;
}
