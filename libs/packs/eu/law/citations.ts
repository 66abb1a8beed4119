import { ecliAlias } from "../../../contract/ecli.ts";
import type { Citation, Described } from "../../../contract/jurisdiction.ts";
import { applicationAlias, courtCaseAlias } from "./aliases.ts";
import { actsInEnglish } from "./english.ts";

export const CASE_NUMBER = /\b[CTF]-\d{1,4}\/\d\d\b/g;
/** Before 1989, the Court's numbers had no letter. */
const EARLY_NUMBER = /(?<![\w/-])\d{1,3}\/(?:5[3-9]|[67]\d|8\d)(?![\w/])/g;
const EARLY_LEAD = new RegExp(
  String.raw`(?:\bCases? |\b(?:[Jj]udgment|[Oo]rder)s? of \d{1,2} [A-Z][a-z]{2,8} 19\d\d, [^\d;]{1,120}[,(] ?)` +
    String.raw`(?:[\d/]{4,6}(?:,| and| to) )?$`,
);
export const SHORT_ECLI = /\bEU:[CTF]:\d{4}:\d{1,5}\b/g;
export const APPLICATION = /(?<=\b(?:nos?\.?|n ?[°º]s?) ?)\d{1,5}\/\d\d\b/g;

/** The `case_number` of an opinion procedure, in every language. */
export const opinionNumber = (serial: string): string => `Avis ${serial}`;

/** The courts write their numbers with hyphens and spaces that do not break. */
export const plainSigns = (text: string): string =>
  text.replace(/[\u2010-\u2013]/g, "-").replace(/[\u00a0\u202f]/g, " ");

function earlyCases(text: string): string[] {
  return [...text.matchAll(EARLY_NUMBER)].flatMap(({ 0: number, index }) => {
    const hasEcli = text.startsWith(", EU:C:", index + number.length);
    return hasEcli || EARLY_LEAD.test(text.slice(Math.max(0, index - 180), index)) ? `C-${number}` : [];
  });
}

function inAnyLanguage(text: string, { source, tags }: Described): Citation[] {
  const own = [tags.case_number, String(tags.ecli).replace("ECLI:", "")].flat();
  const numbers = (pattern: RegExp): string[] => (text.match(pattern) ?? []).filter((number) => !own.includes(number));
  const early = source === "echr" ? [] : earlyCases(text).filter((number) => !own.includes(number));
  return [
    ...actsInEnglish(text, source === "echr"),
    ...[...numbers(CASE_NUMBER), ...early].map((number) => ({
      reference: `Case ${number}`,
      alias: courtCaseAlias(number),
    })),
    ...numbers(SHORT_ECLI).map((ecli) => ({ reference: `ECLI:${ecli}`, alias: ecliAlias(ecli) })),
    // Elsewhere such a number is more often an act's.
    ...(source === "echr" ? numbers(APPLICATION) : []).map((number) => ({
      reference: `Application no. ${number}`,
      alias: applicationAlias(number),
    })),
  ];
}

/** European law only: the "code civil" in a ruling from Luxembourg or Strasbourg may be any state's. */
export function onlyEuropean(found: Citation[]): Citation[] {
  const european = found.filter(({ alias }) => /^(eu|ecli)\.(?!fr:)/.test(alias ?? ""));
  return [...new Map(european.map((citation) => [`${citation.alias} ${citation.asOf}`, citation])).values()];
}

/** For a language that no other jurisdiction offers to read: acts by their English names, and cases by number. */
export const citationsIn = (text: string, citing: Described): Citation[] =>
  onlyEuropean(inAnyLanguage(plainSigns(text), citing));
