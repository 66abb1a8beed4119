import type { PlacedCitation } from "../../../contract/jurisdiction.ts";
import { APPLICATION, CASE_NUMBER, plainSigns, SHORT_ECLI } from "./citations.ts";
import { placedActsInEnglish } from "./english.ts";
import { readReference } from "./references.ts";

const CELEX = /(?<![\w.])[036]\d{4}[A-Z]{1,2}\d{4}(?:-\d{8})?\b/g;
const DAY = String.raw`\d{1,2} [A-Z][a-z]{2,8} \d{4}`;
const DAY_BEFORE = new RegExp(String.raw`\b(?:[Jj]udgment|[Oo]rder) of (${DAY}), [^\d;\n]{0,120}$`);
const DAY_AFTER = new RegExp(String.raw`^(?:, §§? ?\d{1,3})?, (${DAY})`);
const STRASBOURG_BEFORE = /(?: v\.? |ECHR|ECtHR|[Aa]pplication)[^;\n]{0,100}$/;
const NEAR_CHARS = 180;

/** The citations of an English text, and the numbers that any language shares. France reads the French ones. */
export function placeCitations(even: string): PlacedCitation[] {
  const text = plainSigns(even);
  const leadOf = (index: number): string => text.slice(Math.max(0, index - NEAR_CHARS), index);
  const placed = ({ 0: number, index }: RegExpExecArray, name = ""): PlacedCitation => {
    const end = index + number.length;
    const day = (DAY_BEFORE.exec(leadOf(index)) ?? DAY_AFTER.exec(text.slice(end, end + 40)))?.[1];
    const reference = `${name}${number}${name && day ? `, ${day}` : ""}`;
    return { reference, lookups: readReference(reference), start: index, end };
  };
  return [
    ...placedActsInEnglish(text),
    ...[...text.matchAll(CASE_NUMBER)].map((match) => placed(match, "Case ")),
    ...[...text.matchAll(SHORT_ECLI), ...text.matchAll(CELEX)].map((match) => placed(match)),
    ...[...text.matchAll(APPLICATION)]
      .filter(({ index }) => STRASBOURG_BEFORE.test(leadOf(index)))
      .map((match) => placed(match, "Application no. ")),
  ];
}
