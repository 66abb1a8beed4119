import { codesOf } from "../../../../base/formats/char-codes.ts";

// Characters fall into 32 classes, so that three of them index a small table. Case and the accent of an e are ignored.
const [OTHER, DIGIT, ACCENTED_E, FULL_STOP, MARK] = [0, 27, 28, 29, 30];
const BITS = 5;
const CLASS_COUNT = 2 ** BITS;
const LETTERS = "abcdefghijklmnopqrstuvwxyz";
const CLASSES = new Uint8Array(2 ** 16).fill(OTHER);
for (const [place, letter] of [...LETTERS].entries())
  for (const char of [letter, letter.toUpperCase()]) CLASSES[char.charCodeAt(0)] = place + 1;
for (const [kind, chars] of [
  [DIGIT, "0123456789_"],
  [ACCENTED_E, "éèêÉÈÊ"],
  [FULL_STOP, "."],
  [MARK, '«»“”"'],
] as const)
  for (const char of chars) CLASSES[char.charCodeAt(0)] = kind;

const [AT_WORD_START, ANYWHERE] = [1, 2];
/** By the class of the character before. A word starts where a pattern's `\b` says so. */
const ALLOWED_AFTER = Uint8Array.from({ length: CLASS_COUNT }, (_, kind) =>
  kind > OTHER && kind <= DIGIT ? ANYWHERE : ANYWHERE | AT_WORD_START,
);

/**
 * Makes the function that lists a text's quotation marks, and the words that start with one of `openings`, of up to
 * three characters each. It lists a few more, and is several times as fast as a pattern tried at every word.
 */
export function wordStartsFinder(openings: readonly string[]): (text: string) => number[] {
  const table = new Uint8Array(CLASS_COUNT ** 3);
  for (const opening of [...openings, '"']) {
    const start = [...opening].reduce((key, char) => (key << BITS) | (CLASSES[char.charCodeAt(0)] as number), 0);
    const freeBits = BITS * (3 - opening.length);
    table.fill(opening === '"' ? ANYWHERE : AT_WORD_START, start << freeBits, (start + 1) << freeBits);
  }
  return (text) => {
    const [codes, starts]: [Uint16Array, number[]] = [codesOf(text), []];
    let window = 0;
    for (let index = 0, end = text.length + 2; index < end; index++) {
      window = ((window << 5) | (CLASSES[codes[index] as number] as number)) & 0xfffff;
      if ((table[window & 0x7fff] as number) & (ALLOWED_AFTER[window >> 15] as number)) starts.push(index - 2);
    }
    return starts;
  };
}
