// What the words of a line say about its place in an act.
import { articleKey, LATIN_ORDINAL } from "../../law/articles.ts";

/** What a line starts. A `subtitle` names whatever the line before it started. */
export type Role = "article" | "section" | "annex" | "subtitle" | "closing" | "note" | "text";

const ARTICLE_WORD = "(?:article|artikel|articolo|art[ií]culo|artigo|artykuł|artikla|článek|článok|articolul)";
const INSERTED = `(?:(?: ?-?${LATIN_ORDINAL}){1,2}|-?[a-z]{1,2}| [a-z]$)?`;
const NOTE_CALL = String.raw`(?: ?\( ?[\d*]{1,3} ?\))`;
const ARTICLE = String.raw`(?:${ARTICLE_WORD} ?(?:1 ?er|\d{1,4}|premier|unique)${INSERTED}|sole article)`;
const NUMBER_WORD = "premi[eè]re?|one|two|three|four|five|six|seven|eight|nine|ten";
const ORDINAL = String.raw`(?:\d{1,3}|[IVXLC]{1,7}|${NUMBER_WORD})(?: ${LATIN_ORDINAL}|[a-z]| [a-z]$)?`;
const DIVISION_WORD = "(?:part|partie|teil|title|titre|titel|chapter|chapitre|kapitel|(?:sub|sous-)?section|abschnitt)";
const SECTION = String.raw`(?:${DIVISION_WORD} ${ORDINAL}|\p{L}{1,20}i[eè]me partie|premi[eè]re partie)`;
const ANNEX_NUMBER = String.raw`(?: [\dIVXLC]{1,7}(?: ${LATIN_ORDINAL}|[A-Za-z]| [A-Za-z]$)?| [A-Z]$)?`;
const ANNEX = `(?:ANNEXE?|ANHANG|ALLEGATO|ANEXO|BIJLAGE)${ANNEX_NUMBER}`;
const CLOSING =
  String.raw`(?:This \w{1,20} shall be binding in its entirety|Le présent règlement est obligatoire dans tous|` +
  "Done at |Fait à |DONE AT |FAIT [AÀ] )";

const HEADING_END = String.raw`${NOTE_CALL}?(?:\.? [-–—:]|[.:])?(?= |$)`;
const HEADINGS: [RegExp, Role][] = [
  [new RegExp(`^${ARTICLE}${HEADING_END}`, "iu"), "article"],
  [new RegExp(`^${SECTION}${HEADING_END}`, "iu"), "section"],
  [new RegExp(`^${ANNEX}${HEADING_END}`, "u"), "annex"],
];
const STARTS_CLOSING = new RegExp(`^${CLOSING}`);
const LAST_NOTE_CALL = new RegExp(`${NOTE_CALL}$`);
/** What follows a heading starts as a sentence does. These words make a reference of it instead. */
const OWN_START = /^[\p{Lu}\d«"“‘'(]/u;
const REFERENCE_GOES_ON =
  /^(?:\(\w{1,3}\) ?[a-z(]|(?:Abs|Absatz|Buchstabe|Nummer|Satz|PARAGRAPHE?|OF|TO|DU|DE|IS|EST|SHALL|AND|ET)\b)/;
const MAX_HEADING_CHARS = 100;
const MAX_SUBTITLE_CHARS = 200;

export const OPENING_MARK = /^[«"“„‘'] ?/;

/** The heading with which a line starts, whether or not it goes on. */
export function leadingHeading(line: string): { role: Role; text: string } | undefined {
  const start = line.slice(0, MAX_HEADING_CHARS);
  for (const [pattern, role] of HEADINGS) {
    const text = pattern.exec(start)?.[0];
    if (!text) continue;
    const rest = start.slice(text.length + 1);
    const isHeading = rest === "" || (/^\p{Lu}/u.test(text) && OWN_START.test(rest) && !REFERENCE_GOES_ON.test(rest));
    return isHeading ? { role, text } : undefined;
  }
  return undefined;
}

export const isClosing = (line: string): boolean => STARTS_CLOSING.test(line);
export const isNote = (line: string): boolean => /^\(\d{1,3}\) (?:OJ|JO) /.test(line);

/** Whether it can be the name of an article, a section or an annex. The old layout writes >TABLE> for a table. */
export const isLabel = (line: string): boolean =>
  line.length <= MAX_SUBTITLE_CHARS && !/^[\d(>]|[.:;,]$|: ?[«"“‘']/.test(line);

/** The number of an article's heading, in any language's order of words. */
export function numberIn(heading: string): string | undefined {
  if (heading.length > MAX_HEADING_CHARS) return undefined;
  const plain = heading
    .replace(/(?:\.? [-–—:]|[.:])$/, "")
    .replace(LAST_NOTE_CALL, "")
    .replace(/\.?[º°]-?|\. ?o(?:-|$)/, " ")
    .trim();
  if (/^(?:sole article|einziger artikel|enig artikel|art\p{L}{3,5} [uú]nico)$/iu.test(plain)) return "1";
  const [, afterWord, beforeWord] =
    /^\p{L}{2,20}(?: |(?=\d))(.{1,60})$|^(\d{1,4}[. ]?[a-z]{0,2})\.? \p{L}{3,20}$/u.exec(plain) ?? [];
  return articleKey(afterWord ?? beforeWord ?? "");
}
