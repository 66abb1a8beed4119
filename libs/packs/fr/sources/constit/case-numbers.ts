import { casesBetween } from "../../law/names/case-numbers.ts";

/** A case, which may repeat the year, or the word that makes a range. "et 12 autres" is neither. */
const ITEM =
  /(?<![\d-])(?:(\d{4}|\d\d) ?- ?)?(\d{1,5})(?![\d-]| autres)( ?(?:bis|ter|quater|quinquies))?|(?<= )(?:à|au?)(?= )/gi;

/**
 * The number as published, then each case in it. `2022-5736/5749` is two cases of 2022, `58-910/920 à 923` is five of
 * 1958, and in `2017-5126/2018-5625` each has its own year.
 */
export function constitutionalCases(published: string | undefined): (string | undefined)[] {
  const cases: string[] = [];
  let [year, isRange] = ["", false];
  const text = (published ?? "")
    .normalize()
    .replace(/\s/g, " ")
    .replace(/[\u2010-\u2013]/g, "-");
  for (const [, ownYear, serial, suffix = ""] of text.matchAll(ITEM)) {
    year = ownYear ?? year;
    const [previous, number] = [cases.at(-1), `${year}-${serial}`];
    if (serial && year) {
      if (isRange && previous) cases.push(...casesBetween(previous, number, cases.length));
      cases.push(number + suffix);
    }
    isRange = !serial;
  }
  return [...new Set([published, ...cases])];
}
