import { codesOf, textOfCodes } from "../../../../base/formats/char-codes.ts";
import { dayFirstDate, isRealDay } from "../../../../base/formats/dates.ts";

// A pattern of this folder is tried only a bounded number of times per place in the text.

const MONTH = "(?:janv|f[ée]vr?|mars|avr|mai|juin|juil|ao[uû]t|sept|oct|nov|d[ée]c)[a-z]{0,5}\\.?";
export const DATE = String.raw`(?:\d{1,2} ?(?:er)? ${MONTH} \d{4}|\d\d/\d\d/\d{4})`;
/** "n°", and the "no" and "nos" of older files. */
export const NUMBER_SIGN = String.raw`(?:n ?[°º]s?|nos?\.?|num[ée]ros?) ?:? ?`;
export const WORD_END = "(?![a-zà-ÿ0-9])";
/** The adjectives that make a code or a constitution another state's. */
export const FOREIGN =
  "(?:(?:alg[ée]r|tunis|ital|autrich|br[ée]sil|[ée]gypt|ivoir|mal|syr|iran|irak|ukrain" +
  "|arm[ée]n|g[ée]org|ha[ïi]t|canad" +
  "|comor|maurit?an|mauric|colomb|ind|tchad|norv[ée]g|isra[ée]l|lituan|eston)ien(?:ne)?|guin[ée]en(?:ne)?" +
  "|(?:maroc|am[ée]ric|roum|mexic|centrafric)aine?|(?:portug|n[ée]erland|polon|s[ée]n[ée]gal" +
  "|cameroun|congol|liban|alban" +
  "|japon|irland|finland|togol|gabon|soudan|rwand|pakistan)aise?|(?:luxembourge|qu[ée]b[ée]c" +
  "|chin|su[ée]d|hongr|dan|b[ée]nin)oise?" +
  "|allemande?|espagnole?|afghane?|belge|suisse|russe|turc|turque|grec(?:que)?|malgache" +
  "|mon[ée]gasque|bulgare|serbe|tch[èe]que)";

const SPACE = 32;
/** What each character becomes. Those that composing accents could change become zero. */
const TIDIED = Uint16Array.from({ length: 2 ** 16 }, (_, code) => code)
  .fill(0, 0x300, 0x2010)
  .fill(0, 0x20d0);
for (const [chars, tidied] of [
  ["\t\n\v\f\r\u00a0\u2028\u2029\u202f\u205f", " "],
  ["\u2010\u2011\u2012\u2013", "-"],
  ["’‘`ʼ", "'"],
] as const)
  for (const char of chars) TIDIED[char.charCodeAt(0)] = tidied.charCodeAt(0);

/** Undefined if it meets a character that needs a closer look, unless it is told to keep those. */
function tidyCodes(text: string, keepsRare: boolean): string | undefined {
  const codes = codesOf(text);
  let length = 0;
  let wasSpace = 0;
  for (let index = 0, end = text.length; index < end; index++) {
    let code = TIDIED[codes[index] as number] as number;
    if (code === 0 && !keepsRare) return undefined;
    if (code === 0) code = codes[index] as number;
    codes[length] = code;
    // With no branch, which would be mispredicted at every word.
    const isSpace = ((code ^ SPACE) - 1) >>> 31;
    length += 1 - (isSpace & wasSpace);
    wasSpace = isSpace;
  }
  return textOfCodes(length);
}

/** Composed accents, and one kind of space, hyphen and apostrophe, so that no pattern has to allow for runs of them. */
export const tidy = (text: string): string =>
  tidyCodes(text, false) ?? (tidyCodes(text.normalize().replace(/[^\S ]/g, " "), true) as string);

export function dayOfWords(words: string | undefined): string | undefined {
  const day = words && dayFirstDate(words.replace(/ er /i, " "));
  return day && isRealDay(day) ? day : undefined;
}

/** `pattern` has the flag `y` or `g`. */
export function matchAt(pattern: RegExp, text: string, index: number): RegExpExecArray | null {
  pattern.lastIndex = index;
  return pattern.exec(text);
}

export const endOf = (match: RegExpExecArray): number => match.index + match[0].length;
export const before = (text: string, index: number, chars: number): string =>
  text.slice(Math.max(0, index - chars), index);

/** Whether the text has, at `index`, a bracket that closes one. In "2)" and "B)" it may instead mark a paragraph. */
export function closesBracket(text: string, index: number): boolean {
  if (text[index] !== ")") return false;
  const lead = before(text, index, 300);
  return lead.lastIndexOf("(") > lead.lastIndexOf(")");
}
