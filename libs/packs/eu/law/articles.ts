import { foldAccents } from "../../../base/formats/text.ts";
import { celexAlias } from "./aliases.ts";

/** An inserted article is 5a in English and 5 bis in French. */
const LATIN = ["bis", "ter", "quater", "quinquies", "sexies", "septies", "octies", "nonies", "decies"];
const letterAt = (index: number): string => String.fromCharCode("a".charCodeAt(0) + index);

/** One spelling for every language: 1, 5a. Undefined if it is no article's number. */
export function articleKey(number: string): string | undefined {
  const plain = foldAccents(number)
    .replace(/^(premier|unique|1er)\b/, "1")
    .replace(/[\s.]/g, "");
  const [, digits, suffix = ""] = /^(\d{1,4})([a-z]{0,12})$/.exec(plain) ?? [];
  return digits && digits + (LATIN.includes(suffix) ? letterAt(LATIN.indexOf(suffix)) : suffix);
}

export function articleAliases(celex: string, key: string): string[] {
  const latin = key.replace(
    /(?<=\d)[a-i]$/,
    (letter) => LATIN.find((_, index) => letterAt(index) === letter) ?? letter,
  );
  return [...new Set([key, latin])].map((spelling) => `${celexAlias(celex)}.${spelling}`);
}
