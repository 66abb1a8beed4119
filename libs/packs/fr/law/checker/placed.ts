// The citations of a brief or an answer, for the checker. A link is made once and only when it is sure. A check wants
// every place, and also the articles whose code the text does not name.

import type { Lookup, PlacedCitation } from "../../../../contract/jurisdiction.ts";
import { withSpeltDays } from "../../../eu/law/typed.ts";
import { spell } from "../citations/article-numbers.ts";
import { type ArticleCitation, ArticleScan } from "../citations/articles.ts";
import { findMentions, type Mention } from "../citations/mentions.ts";
import { DATE, NUMBER_SIGN, tidy } from "../citations/patterns.ts";
import { readIdentifier } from "../typed/identifiers.ts";
import { readLegislation } from "../typed/legislation.ts";
import { placeRulings } from "./placed-rulings.ts";

const IDENTIFIER = new RegExp(
  String.raw`\b(?:[A-Z]{4}(?:ARTI|SCTA|TEXT|CONT)\d{12}|BOI(?:-[A-Z\d]{1,8}){2,12}|IDCC ?(?:n° ?)?:? ?\d{1,4}` +
    String.raw`|NOR ?:? ?[A-Z]{4}\d{7}[A-Z])\b`,
  "g",
);
const ARTICLE_NUMBER = String.raw`\d{1,4}(?:er|-\d{1,3})?`;
/** As in "L. n° 78-17, 6 janv. 1978, art. 82", which courts do not write. The typed grammar reads it. */
const ABBREVIATED_TEXT = new RegExp(
  String.raw`(?:\b[Aa]rt(?:icle|\.) ${ARTICLE_NUMBER},? (?:du |de la |de l')?)?(?<![\w.-])` +
    String.raw`(?:(?:L|D|Décr|[Oo]rd)\. (?:${NUMBER_SIGN}\d{2,4}-\d{1,4}\b(?:,? (?:du )?${DATE})?)|(?:L|Décr)\. ${DATE}` +
    String.raw`|(?:Dir|Règl)\. (?:\((?:UE|CE)\) )?(?:${NUMBER_SIGN})?\d{1,4}/\d{1,4}(?:/(?:UE|CEE?))?)` +
    String.raw`(?:, art\. ${ARTICLE_NUMBER}\b)?`,
  "g",
);
const OF_SOMETHING_ELSE = /^,? d(?:[eu]s? |')/;
const NO_CODE = "The text does not say which code or statute this article is from.";

/** The typed grammar's readings know more, such as a statute's day. They are taken if they agree on the alias. */
function lookupsOf(reference: string, alias: string | undefined): Lookup[] {
  const readings = readLegislation(reference);
  return !alias || readings.some((each) => "alias" in each && each.alias === alias) ? readings : [{ alias }];
}

function placedArticle({ reference, alias, asOf, isFormer, isPrecise, start, end }: ArticleCitation): PlacedCitation {
  const lookups = lookupsOf(reference, alias);
  const within = alias?.slice(0, alias.lastIndexOf("."));
  return { reference, alias, asOf, isFormer, namesWording: isPrecise, lookups, within, start, end };
}

function placedText({ instrument: { name, alias }, start, end }: Mention): PlacedCitation {
  return { reference: name, alias, lookups: lookupsOf(name, alias), start, end };
}

/**
 * One that the text gives in full elsewhere means the same again. A short number alone is more often a contract's, and
 * a letter and a number with no word before them an exhibit's.
 */
function withoutCode({ citations, unowned }: ArticleScan, text: string): PlacedCitation[] {
  /** Null where two codes are cited with that number. */
  const byNumber = new Map<string, ArticleCitation | null>();
  for (const citation of citations) {
    const earlier = byNumber.get(citation.number);
    if (earlier === undefined) byNumber.set(citation.number, citation);
    else if (earlier?.alias !== citation.alias) byNumber.set(citation.number, null);
  }
  return unowned.flatMap(({ article, start, end }) => {
    const { letter, digits, isWithinRange, isDotted } = article;
    const isTelling = /^art/i.test(text.slice(start, start + 3))
      ? letter || /\d{3}/.test(digits)
      : digits.includes("-");
    if (!isTelling || isWithinRange || isDotted || OF_SOMETHING_ELSE.test(text.slice(end, end + 6))) return [];
    const [reference, full] = [`article ${spell(article)}`, byNumber.get(spell(article))];
    return full
      ? placedArticle({ ...full, start, end })
      : { reference, lookups: readLegislation(reference), doubt: NO_CODE, start, end };
  });
}

/** `even` has no run of spaces, so that tidying it moves nothing. */
export function placeCitations(even: string, day: string): PlacedCitation[] {
  const text = tidy(even.replaceAll("\n", "|"));
  const mentions = findMentions(text);
  const scan = new ArticleScan(text, mentions, { day, isTaxBulletin: false });
  const abbreviated = [...text.matchAll(ABBREVIATED_TEXT)].map(({ 0: reference, index }) => ({
    reference,
    lookups: readLegislation(withSpeltDays(reference)),
    start: index,
    end: index + reference.length,
  }));
  const taken = new Uint8Array(text.length);
  for (const { start, end } of abbreviated) taken.fill(1, start, end);
  const legislation = [
    ...abbreviated,
    ...scan.citations.filter(({ isWithinRange }) => !isWithinRange).map(placedArticle),
    ...withoutCode(scan, text).filter(({ start }) => !taken[start]),
    ...mentions.filter((each) => each.instrument.standsAlone && !each.isEcho && !scan.owners.has(each)).map(placedText),
    ...[...text.matchAll(IDENTIFIER)].map(({ 0: reference, index }) => ({
      reference,
      lookups: readIdentifier(reference),
      start: index,
      end: index + reference.length,
    })),
  ];
  // "CEDH" is both a treaty and its court.
  for (const { start, end } of [...legislation, ...mentions.filter(({ instrument }) => instrument.code)])
    taken.fill(1, start, end);
  return [...legislation, ...placeRulings(text, (index) => taken[index] === 1)];
}
