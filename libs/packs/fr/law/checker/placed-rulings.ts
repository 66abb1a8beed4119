// A ruling as a writer cites it: a court, then a day and a number among words that say nothing more. Unlike a link, a
// check wants the court and the day that were written, right or wrong.

import type { Lookup, PlacedCitation } from "../../../../contract/jurisdiction.ts";
import { readReference as readEuropean } from "../../../eu/law/references.ts";
import { takeDays, withSpeltDays } from "../../../eu/law/typed.ts";
import { CASE_SHAPES, dayNear, numberedDecisions, SEAT } from "../citations/decisions.ts";
import { before, DATE, endOf, matchAt, NUMBER_SIGN, WORD_END } from "../citations/patterns.ts";
import { readDecision } from "../typed/decisions.ts";

const EUROPEAN_COURTS =
  "CJUE|CJCE|CEDH|Cour EDH|Trib\\. UE|Cour de justice(?: de l'Union européenne| des Communautés européennes)?" +
  "|Cour européenne des droits de l'[hH]omme";
const FRENCH_COURTS =
  String.raw`Cass\b|Civ\b|Soc\.|Com\.|Crim\.|[123](?:re|e|ère|ème) [Cc]iv\.|Ass\. ?plén|Ch\. mixte` +
  "|[Cc]our de [Cc]assation|C\\. ?cass\\b|CNIL\\b|CADA\\b" +
  String.raw`|CE\b|Conseil d'[EÉeé]tat|Cons\. ?[Cc]onst|Conseil [Cc]onstitutionnel|T\. ?confl|Tribunal des conflits` +
  String.raw`|(?:CAA?|TA|TJ|TGI|CPH)\b|[Cc]our (?:administrative )?d'appel|[Cc]onseil de prud'hommes` +
  "|[Tt]ribunal (?:administratif|judiciaire|de commerce|de grande instance)";
const COURTS = `(?<![\\p{L}\\d/])(?:(${EUROPEAN_COURTS})|${FRENCH_COURTS})`;
const [COURT, ANOTHER_COURT, ANY_COURT] = [new RegExp(COURTS, "gu"), new RegExp(COURTS, "uy"), new RegExp(COURTS, "u")];

const ANY_DATE = String.raw`${DATE}|\d{1,2}[./-]\d{1,2}[./-]\d{4}`;
const DAY = new RegExp(`(?:${ANY_DATE})(?!\\d)`, "iy");
const DAY_BEFORE = new RegExp(
  `(?:arrêt|décision|jugement|avis|ordonnance) (?:rendue? le|du|en date du) (${ANY_DATE}),? (?:de |par )?l[ae] $`,
  "i",
);
/** Further off, as in "un arrêt du 3 mai 2018, la chambre sociale de la Cour…". No other ruling may come between. */
const DAY_IN_CLAUSE = new RegExp(
  `(?:(?:arrêt|décision|jugement|avis) (?:rendue? le|du|en date du)|,) (${ANY_DATE}),? ([^\\d;|]{0,90})$`,
  "i",
);
/** Private lawyers name a court of appeal by its town alone. */
const TOWN_AND_DOCKET = new RegExp(
  String.raw`(?<![\p{L}-])\p{Lu}[\p{L}'-]{2,30}, (?:${ANY_DATE}), (?:RG )?(?:${NUMBER_SIGN})(?:RG )?\d\d/\d{5}\b`,
  "gu",
);
const DAY_AFTER = new RegExp(`,? (?:du |en date du )?(?:${ANY_DATE})(?!\\d)`, "iy");
const CASE_WORD = String.raw`pourvois?|req\.?|requête|aff\.|affaire|R\.?G\.?`;
const SIGN = `(?:(?:${CASE_WORD}) ?:? ?(?:${NUMBER_SIGN})?|${NUMBER_SIGN}(?:RG ?)?)`;
const SHAPED = `${Object.values(CASE_SHAPES).join("|")}|[CT]-\\d{1,4}/\\d\\d|\\d\\d/\\d{5}`;
const NUMBER = new RegExp(
  `(?:(?:${SIGN}(?:[A-Z] )?)?(?:${SHAPED})|${SIGN}(?:[A-Z]{3}-)?\\d[\\dA-Z]{0,9}(?:[./-]\\d{1,6}){0,3}(?: [A-Z]{2,3}\\b)?` +
    `|(?<=, )\\d{5,7})${WORD_END}`,
  "y",
);
/** A bench, a seat, a party, or a word that joins them. */
const WORD = new RegExp(
  String.raw`(?:\p{Lu}[\p{L}'-]{0,40}|\d{1,2} ?(?:re|er|e|ère|ème)(?![a-z])|[123](?=,| \d)|ch(?:ambres?)?|civ(?:ile)?` +
    "|soc(?:iale)?|com(?:merciale)?|crim(?:inelle)?|ass(?:emblée)?|plén(?:ière)?|sect(?:ion)?|ord|réf|mixte|réunies" +
    "|[a-zé]{2,5}(?=\\.,| ?\\. ch)|et(?= \\d{1,2}(?:e|ème))|délibération|gde|grande|première|deuxième|troisième|pôle \\d|arrêt|décision|déc|jugement|avis|rendue?|en date|dans" +
    String.raw`|par|une?|son|sa|d[eu]|d'\p{Lu}[\p{L}-]{1,30}|l[ae]|c/?)(?!\p{L})`,
  "uy",
);
/** A full stop goes on only after an abbreviation. */
const GAP = /(?:(?<=(?<!\p{L})\p{L}{1,5})\.)?(?:,? -|,)? ?\(?/uy;
/** After the day, the parties may have any words. */
const PARTIES = new RegExp(`, [A-ZÉ][^,;:()|]{1,100}(?:, [^,;:()|\\d]{1,60})?(?:, | \\()(?=${SIGN})`, "y");
const SEAT_AFTER = new RegExp(` ${SEAT}`, "uy");
const NEW_SENTENCE = /\. \p{Lu}\p{Ll}{1,20} \p{Ll}/u;
const PROSE = /,? (?:dans|par) (?:une?|son|sa)\b| rendue?\b/g;
const MAX_WORDS = 24;

function endOfSeat(text: string, index: number): number {
  const seat = matchAt(SEAT_AFTER, text, index);
  return seat ? endOf(seat) : index;
}

/** Undefined if a new sentence or another court comes before the next number. */
function endOfParties(text: string, index: number): number | undefined {
  const parties = matchAt(PARTIES, text, index);
  return parties && !NEW_SENTENCE.test(parties[0]) && !ANY_COURT.test(parties[0]) ? endOf(parties) : undefined;
}

/** Where the citation that starts with a court's name ends. Undefined if neither a day nor a number follows. */
function endOfRuling(text: string, index: number): number | undefined {
  let [position, dayEnd]: [number, number | undefined] = [index, undefined];
  for (let count = 0; count < MAX_WORDS; count++) {
    const afterGap = endOf(matchAt(GAP, text, position) as RegExpExecArray);
    position = (position === dayEnd && !matchAt(NUMBER, text, afterGap) && endOfParties(text, position)) || afterGap;
    const day = dayEnd === undefined && matchAt(DAY, text, position);
    if (day) {
      position = dayEnd = endOf(day);
      continue;
    }
    const number = matchAt(NUMBER, text, position);
    if (number) return endOf((dayEnd === undefined && matchAt(DAY_AFTER, text, endOf(number))) || number);
    const word = !(dayEnd && matchAt(ANOTHER_COURT, text, position)) && matchAt(WORD, text, position);
    if (!word) break;
    position = endOf(word);
  }
  return dayEnd;
}

const lookupsOf = (reference: string, isEuropean: boolean): Lookup[] =>
  isEuropean ? readEuropean(reference) : readDecision(withSpeltDays(reference));

function dayInClause(text: string, index: number): string | undefined {
  const [, words, gap = ""] = DAY_IN_CLAUSE.exec(before(text, index, 140)) ?? [];
  const isAnothers = /arrêt|décision|jugement|\p{L}{6}\. /iu.test(gap);
  return words && !isAnothers ? takeDays(withSpeltDays(words)).day : undefined;
}

/** A day that was written and not checked would make a wrong citation look right. */
const withDay = (lookups: Lookup[], date: string | undefined): Lookup[] =>
  lookups.map((lookup) => (date && !("id" in lookup) && !lookup.date ? { ...lookup, date } : lookup));

/** `isTaken` says that a place is inside another citation, as the "CE" of a regulation's name is. */
export function placeRulings(text: string, isTaken: (index: number) => boolean): PlacedCitation[] {
  const rulings: PlacedCitation[] = [];
  const covered = new Uint8Array(text.length);
  for (let court = matchAt(COURT, text, 0), next = 0; court; court = matchAt(COURT, text, next)) {
    const lead = DAY_BEFORE.exec(before(text, court.index, 70));
    const end = isTaken(court.index)
      ? undefined
      : (endOfRuling(text, endOf(court)) ?? (lead ? endOfSeat(text, endOf(court)) : undefined));
    next = end ?? endOf(court);
    if (end === undefined) continue;
    const reference =
      text.slice(court.index, end).replace(PROSE, ",").replace(" (", ", ") + (lead ? `, ${lead[1]}` : "");
    const start = court.index - (lead?.[0].length ?? 0);
    const isAfterAnother = (rulings.at(-1)?.end ?? Number.NEGATIVE_INFINITY) > start - 100;
    const lookups = withDay(
      lookupsOf(reference, Boolean(court[1])),
      isAfterAnother ? undefined : dayInClause(text, start),
    );
    rulings.push({ reference, lookups, start, end });
    covered.fill(1, start, end);
  }
  for (const { 0: reference, index: start } of text.matchAll(TOWN_AND_DOCKET)) {
    const end = start + reference.length;
    if (!covered[end - 1]) rulings.push({ reference, lookups: lookupsOf(reference, false), start, end });
    covered.fill(1, start, end);
  }
  for (const { citation, place, start } of numberedDecisions(text)) {
    if (covered[start] || isTaken(start)) continue;
    const { reference, alias = "" } = citation;
    const date = dayNear(place) ?? (covered[Math.max(0, start - 20)] ? undefined : dayInClause(text, start));
    const lookups = alias.startsWith("fr.case.") || !alias ? lookupsOf(reference, false) : [{ alias }];
    rulings.push({ reference, lookups: withDay(lookups, date), start, end: start + place.number.length });
  }
  return rulings;
}
