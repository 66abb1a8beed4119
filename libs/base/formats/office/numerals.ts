import { MAX_SPELT_NUMBER, NUMBER_WORDS, type NumberWords } from "./number-words.ts";

type Format = (number: number, words: NumberWords | undefined) => string | undefined;

const MAX_ROMAN = 3_999;
const MAX_REPEATED_LETTERS = 30;
const ROMAN = Object.entries({
  M: 1000,
  CM: 900,
  D: 500,
  CD: 400,
  C: 100,
  XC: 90,
  L: 50,
  XL: 40,
  X: 10,
  IX: 9,
  V: 5,
  IV: 4,
  I: 1,
});

function roman(number: number): string | undefined {
  if (number < 1 || number > MAX_ROMAN) return undefined;
  let [figures, rest] = ["", number];
  for (const [figure, worth] of ROMAN) for (; rest >= worth; rest -= worth) figures += figure;
  return figures;
}

const letterOf = (number: number): string => String.fromCharCode(65 + ((number - 1) % 26));

/** After Z come AA and BB. */
function repeatedLetter(number: number): string | undefined {
  const times = Math.ceil(number / 26);
  return number >= 1 && times <= MAX_REPEATED_LETTERS ? letterOf(number).repeat(times) : undefined;
}

/** After Z come AA and AB. */
const letters = (number: number): string =>
  number < 1 ? "" : letters(Math.floor((number - 1) / 26)) + letterOf(number);

const inWords =
  (form: keyof NumberWords): Format =>
  (number, words) => {
    const text = number >= 1 && number <= MAX_SPELT_NUMBER ? words?.[form](number) : undefined;
    return text && text.charAt(0).toUpperCase() + text.slice(1);
  };

/** By Word's names for them, to which OpenDocument's are mapped. */
const FORMATS = new Map<string, Format>(
  Object.entries({
    none: () => "",
    bullet: () => "",
    decimal: String,
    decimalHalfWidth: String,
    decimalZero: (number) => String(number).padStart(2, "0"),
    decimalEnclosedParen: (number) => `(${number})`,
    decimalEnclosedFullstop: (number) => `${number}.`,
    decimalEnclosedCircle: (number) =>
      number >= 1 && number <= 20 ? String.fromCharCode("①".charCodeAt(0) + number - 1) : String(number),
    numberInDash: (number) => `- ${number} -`,
    upperRoman: roman,
    lowerRoman: (number) => roman(number)?.toLowerCase(),
    upperLetter: repeatedLetter,
    lowerLetter: (number) => repeatedLetter(number)?.toLowerCase(),
    upperLetters: letters,
    lowerLetters: (number) => letters(number).toLowerCase(),
    ordinal: inWords("shortOrdinal"),
    cardinalText: inWords("cardinal"),
    ordinalText: inWords("ordinal"),
    capitalCardinalText: (number, words) => inWords("cardinal")(number, words)?.toUpperCase(),
    capitalOrdinalText: (number, words) => inWords("ordinal")(number, words)?.toUpperCase(),
  } satisfies Record<string, Format>),
);

/** Undefined if the format is unknown, or cannot write that number in that language, such as `fr-BE`. */
export function numeral(number: number, format: string, language: string): string | undefined {
  return FORMATS.get(format)?.(number, NUMBER_WORDS.get(language.slice(0, 2).toLowerCase()));
}
