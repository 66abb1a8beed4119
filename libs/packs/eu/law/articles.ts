import { foldAccents } from "../../../base/formats/text.ts";
import { celexAlias } from "./aliases.ts";

// By value, from 1. A bar parts the spellings of one value.
const ALONE = ["", "bis", "ter", "quater", "quinquies", "sexies", "septies", "octies", "nonies|novies"];
const UNITS = "un duo ter quater quin|quinquies sex|sexies sept|septies octo|octies novo|novies".split(" ");
const TENS = "decies vicies tricies quadragies quinquagies sexagies septuagies octogies nonagies".split(" ");

/** A pattern for the Latin ordinals, from bis to novononagies. */
export const LATIN_ORDINAL = `(?:(?:${UNITS.join("|")})?(?:${TENS.join("|")})|${ALONE.slice(1).join("|")})`;

const ALPHABET = [..."abcdefghijklmnopqrstuvwxyz"];
const LETTERS = ["", ...ALPHABET].flatMap((first) => ALPHABET.map((second) => first + second));

/** An inserted article is 5a in English and 5 bis in French. After z, which is septvicies, comes aa. */
const LATIN_BY_LETTERS = new Map(
  [
    ...ALONE.slice(1).map((spellings) => spellings.split("|")),
    ...TENS.flatMap((ten) => ["", ...UNITS].map((unit) => unit.split("|").map((spelling) => spelling + ten))),
  ].map((spellings, index) => [LETTERS[index] as string, spellings]),
);
const LETTERS_BY_LATIN = new Map(
  [...LATIN_BY_LETTERS].flatMap(([letters, spellings]) => spellings.map((latin) => [latin, letters])),
);
const MAX_NUMBER_CHARS = 60;

/** One spelling for every language: 1, 5a, or 5-a for one that comes before 5a. Undefined if it is no number. */
export function articleKey(number: string): string | undefined {
  if (number.length > MAX_NUMBER_CHARS) return undefined;
  const plain = foldAccents(number)
    .trim()
    .replace(/^(?:premier|unique|1 ?er)\b/, "1")
    .replace(/(?<=\d)-(?=[a-z]{3})/, " ");
  const [, digits, minus = "", suffix = ""] = /^(\d{1,4})[\s.]{0,3}(-?)([a-z][a-z\s.]{0,50})?$/.exec(plain) ?? [];
  const letters = (suffix.match(/[a-z]+/g) ?? []).map((word) => LETTERS_BY_LATIN.get(word) ?? word).join("");
  return digits && letters.length <= 3 ? digits + (letters && minus) + letters : undefined;
}

/** The key comes first, then its Latin spellings: "aa" is either octovicies or "bis bis". */
export function articleAliases(celex: string, key: string): string[] {
  const [, stem = "", letters = ""] = /^(\d{1,4}-?)([a-z]{1,3})$/.exec(key) ?? [];
  const oneByOne = [...letters].map((letter) => LATIN_BY_LETTERS.get(letter)?.[0]).join("");
  const latin = letters ? [...(LATIN_BY_LETTERS.get(letters) ?? []), oneByOne].map((suffix) => stem + suffix) : [];
  return [...new Set([key, ...latin])].map((spelling) => `${celexAlias(celex)}.${spelling}`);
}
