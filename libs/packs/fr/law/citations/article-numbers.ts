import { closesBracket, endOf, matchAt, WORD_END } from "./patterns.ts";

export interface ArticleNumber {
  /** L, R, D, A or LO. */
  letter: string;
  /** As in `1234-5`. */
  digits: string;
  /** As in ` bis`, or ` quater O`. */
  suffix: string;
  /** As in `5.1`: a paragraph of a European text, or an agreement's own number. */
  isDotted?: boolean;
}

export const LATIN = "bis|ter|quater|quinquies|sexies|septies|octies|no[nv]ies|[a-z]{0,10}(?:[dvt][ei]c|tric|ag)ies";
/** The capitals of "244 quater B", which are neither a word nor the start of "L. 12" or "C. civ.". */
const CAPITALS =
  "(?!(?:D[EU]|ET|AU|OU) (?!du |de l'))(?:[A-Z]{1,2}|[AZ][A-Z]{2}(?<!ART|ANN|AUX|ANS))" +
  String.raw`(?![A-Za-zÀ-ÿ0-9']|\.? ?\d|\. ?[a-zA-Z]{1,5}\.)`;
/** As in "150-0-A" and "R. 39-1-A". */
const DASH_BEFORE_CAPITALS = String.raw`(?=(?<=-0)-|(?<=\d)-[A-H]\b)-`;
const NUMBER = new RegExp(
  "(?:(L\\.? ?O|[LRDA]|[lrd])\\.? ?-?\\*{0,2}\\.? ?(\\d{1,4}(?:(?: ?- ?|\\.)\\d{1,4}(?![\\d°]|o\\b)){0,5})" +
    "|(1 ?er|Ier|[Pp]remier|[Pp]r[ée]liminaire|liminaire|\\d{1,4}(?:- ?\\d{1,4}(?![\\d°]|o\\b)){0,5}))" +
    `(?![\\d°]|o\\b|\\.\\d| ?(?:e|[èe]me)${WORD_END})` +
    `((?:(?:[ -](?:${LATIN})|(?: |${DASH_BEFORE_CAPITALS})${CAPITALS})(?:-0{1,3})?${WORD_END}){0,5}` +
    "(?:(?<=[A-Za-z])-[1-9]\\d?(?![\\d°]))?)",
  "y",
);
const DOTTED = /\d{1,3}(?:\.\d{1,2}){1,3}(?![\d°])(?:\.[a-z]\b)?/y;
const MAX_RANGE = 60;

/** The "B" of "article 12 B)" heads a paragraph, unless the bracket closes one, as in "(CGI, art. 39 B)". */
function withoutParagraphLetter(suffix: string, text: string, end: number): string {
  return text[end] === ")" && !closesBracket(text, end) ? suffix.replace(/ [A-Z]{1,3}$/, "") : suffix;
}

export function readArticleNumber(text: string, index: number): (ArticleNumber & { end: number }) | undefined {
  const match = matchAt(NUMBER, text, index);
  if (!match) {
    const dotted = matchAt(DOTTED, text, index);
    return dotted ? { letter: "", digits: dotted[0], suffix: "", isDotted: true, end: endOf(dotted) } : undefined;
  }
  const [, letter = "", lettered, plain = "", written = ""] = match;
  const suffix = written && withoutParagraphLetter(written, text, endOf(match));
  const digits = (lettered ?? plain).replaceAll(" ", "").replaceAll(".", "-").toLowerCase();
  return {
    letter: letter.replace(/[. ]/g, "").toUpperCase(),
    digits: /^(1er|ier|premier)$/.test(digits) ? "1" : digits,
    // Only a compound number, such as "R. 39-1-A", keeps the dash before its letter.
    suffix: /-[1-9]/.test(digits) && /^-[A-H]/.test(suffix) ? suffix : suffix.replace(/^-/, " "),
    end: endOf(match) - (written.length - suffix.length),
  };
}

export function spell({ letter, digits, suffix }: ArticleNumber): string {
  return letter ? `${letter}. ${digits}${suffix}` : (digits === "1" ? "1er" : digits) + suffix;
}

/** The numbers between the ends of a range, if they differ only in their last part. */
export function between(first: ArticleNumber, last: ArticleNumber): ArticleNumber[] {
  const stemOf = ({ digits }: ArticleNumber): string => digits.slice(0, digits.lastIndexOf("-") + 1);
  const stem = stemOf(first);
  const [from, to] = [Number(first.digits.slice(stem.length)), Number(last.digits.slice(stem.length))];
  if (stem !== stemOf(last) || first.letter !== last.letter || !(to > from && to - from <= MAX_RANGE)) return [];
  return Array.from({ length: to - from - 1 }, (_, step) => ({
    ...first,
    digits: stem + (from + step + 1),
    suffix: "",
  }));
}
