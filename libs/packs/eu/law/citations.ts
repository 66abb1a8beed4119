import { ecliAlias } from "../../../contract/ecli.ts";
import type { Citation, Described } from "../../../contract/jurisdiction.ts";
import { type ActType, applicationAlias, celexAlias, celexOf, courtCaseAlias } from "./aliases.ts";
import { articleAliases } from "./articles.ts";

const UNION = "EU|EC|EEC|Euratom|JHA|CFSP";
const ARTICLE =
  String.raw`(?:Art(?:icle|\.) ?(?<article>\d{1,4}[a-z]{0,2})(?: ?\(\w{1,4}\)){0,4},? (?:of )?(?:the )?` +
  `(?:Council |Commission )?(?:Implementing |Delegated )?)?`;
const NUMBERED =
  String.raw`(?<type>Regulation|Directive|Decision) (?:\((?<union>${UNION})[^()]{0,12}\) )?` +
  String.raw`(?<no>No\.? ?)?(?<first>\d{1,4})/(?<second>\d{1,4})(?!\d)(?:/(?<suffix>${UNION})\b)?`;
const ACT = new RegExp(`\\b${ARTICLE}(?<name>${NUMBERED}|GDPR|General Data Protection Regulation)`, "gi");
const GDPR = "32016R0679";

export const CASE_NUMBER = /\b[CTF]-\d{1,4}\/\d\d\b/g;
const SHORT_ECLI = /\bEU:[CTF]:\d{4}:\d{1,5}\b/g;
export const APPLICATION = /(?<=\b(?:nos?\.?|n ?[°º]s?) ?)\d{1,5}\/\d\d\b/g;

/** The `case_number` of an opinion procedure, in every language. */
export const opinionNumber = (serial: string): string => `Avis ${serial}`;

/** The courts write their numbers with hyphens and spaces that do not break. */
export const plainSigns = (text: string): string =>
  text.replace(/[\u2010-\u2013]/g, "-").replace(/[\u00a0\u202f]/g, " ");

export function actsInEnglish(text: string): Citation[] {
  return [...text.matchAll(ACT)].flatMap(({ groups = {} }) => {
    const { article, name = "", type, union, no, first = "", second = "", suffix } = groups;
    const kind = type?.toLowerCase() as ActType | undefined;
    const celex = kind ? celexOf(kind, first, second, Boolean(no) || /EC/i.test(`${union}${suffix}`)) : GDPR;
    if (!celex || (kind === "decision" && !union && !suffix)) return [];
    if (!article) return { reference: name, alias: celexAlias(celex) };
    return { reference: `Article ${article} of ${name}`, alias: articleAliases(celex, article.toLowerCase())[0] };
  });
}

function inAnyLanguage(text: string, { source, tags }: Described): Citation[] {
  const own = [tags.case_number, String(tags.ecli).replace("ECLI:", "")].flat();
  const numbers = (pattern: RegExp): string[] => (text.match(pattern) ?? []).filter((number) => !own.includes(number));
  return [
    ...actsInEnglish(text),
    ...numbers(CASE_NUMBER).map((number) => ({ reference: `Case ${number}`, alias: courtCaseAlias(number) })),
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
