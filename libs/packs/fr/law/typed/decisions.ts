import { ECLI_PATTERN } from "../../../../contract/ecli.ts";
import type { Lookup } from "../../../../contract/jurisdiction.ts";
import { takeDays } from "../../../eu/law/typed.ts";
import { CASE_SHAPES } from "../citations/decisions.ts";
import { NUMBER_SIGN, WORD_END } from "../citations/patterns.ts";
import { normaliseCaseNumber } from "../names/case-numbers.ts";
import { identifyCourt } from "../names/courts.ts";
import { byEcli } from "./identifiers.ts";

// A reference to a decision is a court, a day and a number, in any order, among words that say nothing more.

const named = (pattern: string): RegExp => new RegExp(`(?:^|(?<=[ ,(]))(?:${pattern})${WORD_END}`, "i");

/** The courts that have no seat. */
const NATIONAL: [RegExp, string][] = [
  [
    named(
      String.raw`C\.?E(?! (?!ass|sect|ord|avis|r[ée]f|req|nos?\b|n ?°|ch|pl[ée]n|arr[êe]t` +
        String.raw`|d[ée]c)[a-zà-ÿ]{1,20} [a-zà-ÿ]{1,20} )|cons(?:eil|\.)? ?d' ?[eé]tat`,
    ),
    "conseil_etat",
  ],
  [
    named(
      String.raw`(?:c\. ?)?cass|ccass|cour de cassation|pourvois?|(?:\d ?(?:re|e|[èe]re|[èe]me) )?(?:civ\d?` +
        String.raw`|ch(?:ambre|\.)? (?:civ|soc|com|crim)[a-z]{0,8})` +
        String.raw`|soc|com|crim|ass(?:embl[ée]e|\.)? ?pl[ée]n(?:i[èe]re)?|AP|ch(?:ambres?|\.)? (?:mixte|r[ée]unies)`,
    ),
    "cour_cassation",
  ],
  [
    named(String.raw`c(?:ons(?:eil)?)?\.? ?const(?:it(?:utionnel)?)?|CC(?=,| n°| \d\d(?:\d\d)?-)`),
    "conseil_constitutionnel",
  ],
  [named(String.raw`T\.?C|t(?:rib(?:unal)?)?\.? ?(?:des )?confl(?:its)?`), "tribunal_conflits"],
  [named("CNIL|d[ée]lib(?:[ée]ration)?"), "cnil"],
  [named("CADA"), "cada"],
  [named(String.raw`c(?:our des|\.) comptes`), "cour_des_comptes"],
];
/** The short names of those that have one. */
const LOCAL: [RegExp, string][] = [
  [named(String.raw`C\.?A\.?A\.?`), "cour administrative d'appel"],
  [named(String.raw`C\.? ?A\.?`), "cour d'appel"],
  [named(String.raw`T\.?A\.?|t(?:rib)?\.? ?adm(?:in)?\.?`), "tribunal administratif"],
  [named(String.raw`T\.?J\.?|T\.?G\.?I\.?|TI|t(?:rib)?\.? ?(?:jud|corr)\.?`), "tribunal judiciaire"],
  [named(String.raw`TC|TAE|t(?:rib)?\.? ?com\.?`), "tribunal de commerce"],
  [named(String.raw`CPH|c(?:ons)?\.? ?prud'?h?\.?`), "conseil de prud'hommes"],
  [named("CRC"), "chambre régionale des comptes"],
  [named("(?=cour |tribunal |conseil |chambres? [rt]|cdbf|section du)[a-z]{4,8}"), "$&"],
];
const FOREIGN_COURT =
  /\b(?:CEDH|Cour EDH|Cour eur|ECHR|ECtHR|CJUE|CJCE|CJEU|TPICE|Trib\. UE|Cour de justice)|\b[CT]-\d/i;
const AFTER_SEAT = new RegExp(
  String.raw`[,;:(]| - | (?:n ?[°º]|(?:nos?|R\.?G|req|ord|ordonnance|r[ée]f|r[ée]f[ée]r[ée]s?|arr[êe]t` +
    String.raw`|jugement|pl[ée]n|sect)\b|\d)`,
  "i",
);
/** A reporter's own numbers and pages, up to the next comma. */
const REPORTER = new RegExp(
  String.raw`\b(?:Juris-?Data|Bull(?:etin)?\b\.?(?: (?:civ|crim)\.?)?(?: \d{4})?(?:,? [IV]{1,3}\b)?,?` +
    String.raw`|JCP|RTD|AJDA|RFDA|RJS|RJF|Gaz\. Pal|Dalloz|D\. \d{4}|pp?\.|pts?\b|points? |cons\. \d` +
    String.raw`|consid[ée]rant)[^,;:()]{0,12}?\d[\d-]{0,12}|§ ?\d{1,3}`,
  "gi",
);
const ECLI = new RegExp(ECLI_PATTERN, "i");
const REVIEW = "QPC|DC|LP|LOM|L|AN|SEN|PDR|RIP|FNR|REF|ELEC";
const NUMBER = new RegExp(
  String.raw`(?:^|(?<=[ ,(:°º])|(?<=\b(?:nos?|RG)))((?:[A-Z]{1,4}-)?(?:(?!no|RG)[A-Z]{1,3})?\d[\dA-Z]{0,14}` +
    String.raw`(?:(?: ?[./-] ?| à )\d[\dA-Z]{0,14}|[./-][A-Z]{1,3}\d{1,9}){0,9}(?: (?:bis|ter|quater|R)\b)?)` +
    `(?:[ -](${REVIEW})(?![\\w']))?${WORD_END}`,
  "gi",
);
const SIGN_BEFORE = new RegExp(String.raw`(?:${NUMBER_SIGN}|(?:R\.?G\.?|req\.?|pourvois?) ?:? ?)(?:[A-Z] )?$`, "i");
const SHAPES = Object.entries(CASE_SHAPES).map(([court, shape]) => ({
  court,
  shape: new RegExp(`^(?:${shape})$`, "i"),
}));
const FILLER = new RegExp(
  String.raw`^(?:d[ée]cision|d[ée]c\.|arr[êe]t|jugement|ordonnance|avis|R\.?G\.?|req\.?|requ[êe]te|QPC|DC|[A-Z])?` +
    String.raw`(?:n?[°º]s?|nos?\.?|num[ée]ro)?$`,
  "i",
);
const namesNothing = (text: string): boolean => text.split(/[ ,:(]/).every((word) => FILLER.test(word));

interface CaseNumber {
  number: string;
  review?: string;
  index: number;
  /** The court that alone writes its numbers so. */
  court?: string;
}

/** Of a text's numbers, the one most like a case's: by its shape, then by the sign before it, then by its length. */
function findNumber(text: string): CaseNumber | undefined {
  let best: (CaseNumber & { score: number }) | undefined;
  for (const { 0: whole, 1: written = "", 2: review, index } of text.matchAll(NUMBER)) {
    const [, number = written, joinedReview] = /^(\d{2,4}-[\d/]{1,40})(QPC|DC|LP|LOM|AN|SEN)$/i.exec(written) ?? [];
    if (/^\d{1,2}(?:re|e|er|[èe]me)/i.test(number) && number.length < 6) continue;
    const court = SHAPES.find(({ shape }) => shape.test(whole))?.court;
    const isSigned = SIGN_BEFORE.test(text.slice(Math.max(0, index - 16), index));
    const isLast = /^[ ).]{0,3}$/.test(text.slice(index + whole.length));
    const isLong = number.replace(/\D/g, "").length > 4;
    const score =
      8 * Number(Boolean(court ?? review)) +
      4 * Number(isLong) +
      2 * Number(isSigned) +
      Number(isLast && !isLong && !isSigned);
    if (score > (best?.score ?? 0)) best = { number, review: review ?? joinedReview, index, court, score };
  }
  return best;
}

type CourtTags = { court: string; court_location?: string };

/** The first court named. "TC Lille" is a commercial court, and "TC Blanco" a case of the Tribunal des conflits. */
function findCourts(text: string): { index: number; courts: CourtTags[] } {
  const found: { index: number; tags: CourtTags }[] = [];
  for (const [pattern, name] of LOCAL) {
    const match = pattern.exec(text);
    if (!match) continue;
    const after = text.slice(match.index + match[0].length).replace(/\((?=(?:la )?r[ée]union)/i, "");
    const courtOf = (words: string): ReturnType<typeof identifyCourt> =>
      identifyCourt(name.replace("$&", match[0]) + words.split(AFTER_SEAT, 1)[0]);
    const plain = courtOf(after);
    // The seat may follow a comma, as in "Tribunal administratif, Pau".
    const hasComma = plain && !plain.court_location && /^[^,]{0,40}, \p{Lu}[\p{Ll}']/u.test(after);
    const { court, court_location } = (hasComma ? courtOf(after.replace(",", "")) : plain) ?? {};
    if (court) found.push({ index: match.index, tags: { court, ...(court_location && { court_location }) } });
  }
  for (const [pattern, court] of NATIONAL) {
    const index = text.search(pattern);
    if (index >= 0) found.push({ index, tags: { court } });
  }
  const index = Math.min(...found.map((each) => each.index));
  const first = found.filter((each) => each.index === index).map(({ tags }) => tags);
  return { index, courts: first.filter(({ court }, rank) => first.findIndex((each) => each.court === court) === rank) };
}

export const startsWithCourt = (text: string): boolean =>
  findCourts(text).index === 0 && !/^[^,]{0,12},? ?(?:art|r[èe]gl|dir)/i.test(text);

/** `text` has its days spelt. */
export function readDecision(text: string): Lookup[] {
  const ecli = ECLI.exec(text)?.[0];
  const exact = ecli && /^ECLI:FR/i.test(ecli) ? byEcli(ecli) : [];
  const { day, rest: undated } = takeDays(text.replace(ECLI, ""));
  const rest = undated
    .replace(REPORTER, "")
    .replace(/\b(\d\d-\d\d) (\d{3})\b/, "$1.$2")
    .replace(/(?<![\d./-])(\d{2,3})[ .](\d{3})(?![\d./-])/, "$1$2");
  const { index, courts } = findCourts(rest);
  if (FOREIGN_COURT.test(rest.slice(0, index))) return exact;
  const found = findNumber(rest);
  if (!found) {
    const offer = "The reference has no case number, only this court and this day.";
    return exact.length > 0 || !day || index > 0 ? exact : courts.map((tags) => ({ tags, date: day, offer }));
  }

  const lead = rest.slice(0, found.index);
  // Private lawyers name a court of appeal by its town alone.
  const town =
    day &&
    /^\d\d ?\/ ?\d{4,6}$/.test(found.number) &&
    !namesNothing(lead) &&
    /^\p{Lu}[\p{L}' -]{2,30}(?=,)/u.exec(lead)?.[0];
  if (town && (index > 0 || courts.length === 0) && (courts[0]?.court ?? "cour_cassation") === "cour_cassation")
    courts.splice(0, courts.length, ...findCourts(`CA ${town}`).courts);
  // Among other words, "ce" and "com" name no court.
  else if (!found.court && !namesNothing(lead) && !(index === 0 || (day && courts.length > 0))) return exact;
  const numbered = {
    case_number_normalized: [normaliseCaseNumber(found.number)],
    ...(found.review && { nature: found.review.toLowerCase() }),
  };
  const readings = courts.length > 0 ? courts : [{}];
  return [...exact, ...readings.map((court) => ({ tags: { ...numbered, ...court }, date: day }))];
}
