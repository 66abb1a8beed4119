// Numbers from 1 to 999 in words, as in "Article premier" and "Chapter Two".

export interface NumberWords {
  cardinal(number: number): string;
  ordinal(number: number): string;
  /** In figures, as in "1er" and "2nd". */
  shortOrdinal(number: number): string;
}

export const MAX_SPELT_NUMBER = 999;

const FRENCH_UNITS = " un deux trois quatre cinq six sept huit neuf dix onze douze treize quatorze quinze seize".split(
  " ",
);
const FRENCH_TENS = " dix vingt trente quarante cinquante soixante soixante quatre-vingt quatre-vingt".split(" ");

function french(number: number): string {
  if (number < FRENCH_UNITS.length) return FRENCH_UNITS[number] ?? "";
  if (number >= 100) {
    const [hundreds, rest] = [Math.floor(number / 100), number % 100];
    const start = hundreds > 1 ? `${french(hundreds)} cent` : "cent";
    return rest > 0 ? `${start} ${french(rest)}` : hundreds > 1 ? `${start}s` : start;
  }
  const [tens, rest] = [FRENCH_TENS[Math.floor(number / 10)] ?? "", number % (number < 60 ? 10 : 20)];
  if (rest === 0) return number === 80 ? `${tens}s` : tens;
  return `${tens}${rest % 10 === 1 && number < 80 ? " et " : "-"}${french(rest)}`;
}

function frenchOrdinal(number: number): string {
  if (number === 1) return "premier";
  const stem = french(number).replace(/e$|(?<=t)s$/, "");
  return `${stem.replace(/q$/, "qu").replace(/f$/, "v")}ième`;
}

const ENGLISH_UNITS = (
  " one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen " +
  "eighteen nineteen"
).split(" ");
const ENGLISH_TENS = " ten twenty thirty forty fifty sixty seventy eighty ninety".split(" ");
const IRREGULAR_ENDS = Object.entries({
  one: "first",
  two: "second",
  three: "third",
  five: "fifth",
  eight: "eighth",
  nine: "ninth",
  twelve: "twelfth",
  y: "ieth",
});

function english(number: number): string {
  if (number < ENGLISH_UNITS.length) return ENGLISH_UNITS[number] ?? "";
  if (number >= 100) return `${english(Math.floor(number / 100))} hundred ${english(number % 100)}`.trim();
  return [ENGLISH_TENS[Math.floor(number / 10)], english(number % 10)].filter(Boolean).join("-");
}

function englishOrdinal(number: number): string {
  const words = english(number);
  const [end, ordinalEnd] = IRREGULAR_ENDS.find(([irregular]) => words.endsWith(irregular)) ?? ["", "th"];
  return words.slice(0, words.length - end.length) + ordinalEnd;
}

/** By ISO 639-1 code. */
export const NUMBER_WORDS: ReadonlyMap<string, NumberWords> = new Map<string, NumberWords>([
  ["fr", { cardinal: french, ordinal: frenchOrdinal, shortOrdinal: (number) => (number === 1 ? "1er" : `${number}e`) }],
  [
    "en",
    { cardinal: english, ordinal: englishOrdinal, shortOrdinal: (number) => number + englishOrdinal(number).slice(-2) },
  ],
]);
