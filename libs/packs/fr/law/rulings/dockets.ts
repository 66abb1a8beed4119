import { plainTextOf } from "../../../../base/formats/html.ts";
import { DATE, dayOfWords, NUMBER_SIGN, tidy } from "../citations/patterns.ts";
import { normaliseCaseNumber } from "../names/case-numbers.ts";

// The numbers under which the civil courts enrol their cases (répertoire général), as a ruling's own text gives them.

/** The dockets come before the reasons, but after the list of parties. */
const OPENING_CHARS = 8_000;
const openingOf = (body: string | undefined): string => tidy(plainTextOf(body?.slice(0, OPENING_CHARS) ?? ""));

const WRITTEN_DOCKET = /(?<![\d/])(?:19|20)?(\d\d) ?[/-] ?(\d{3,5})(?![\d/])/g;

/** DILA sometimes appends a figure to a docket. The true one is given only if the ruling itself bears it. */
export function unpaddedDocket(published: string, body: string | undefined): string | undefined {
  const [, year, serial] = /^(\d\d)\/(\d{5})\d{1,2}$/.exec(published) ?? [];
  if (!serial) return undefined;
  const written = [...openingOf(body).matchAll(WRITTEN_DOCKET)];
  return written.some((docket) => docket[1] === year && Number(docket[2]) === Number(serial))
    ? `${year}/${serial}`
    : undefined;
}

const MAX_DOCKETS = 12;
const NEARBY_CHARS = 200;
const DAYS = new RegExp(DATE, "gi");
const LABEL = new RegExp(
  String.raw`(?:\bR\.? ?G\.?|répertoire général sous le) ?:? ?(?:${NUMBER_SIGN})?(?:F ?)?(?=\d)`,
  "i",
);
const DOCKET = /^(?:\d\d-\d\d-\d{1,6}|\d{2,4} ?[/-] ?\d{1,6}|\d{2,4}[A-Z]\d{3,6}|\d{8,10})\b/;
const RENDERED_ON = /^\)?,? (?:rendue?s? le|du|en date du) $/i;

/** The dockets that follow a label near the start of a passage, and what comes after them. */
function labelledDockets(passage: string): { dockets: string[]; rest: string } {
  const label = LABEL.exec(passage.slice(0, NEARBY_CHARS));
  const dockets: string[] = [];
  let rest = label ? passage.slice(label.index + label[0].length) : "";
  while (dockets.length < MAX_DOCKETS) {
    const [docket] = DOCKET.exec(rest) ?? [];
    if (!docket) break;
    // A text may leave out the zeros that the registry writes.
    dockets.push(docket.replaceAll(" ", "").replace(/(?<=^\d\d\/)\d{1,4}$/, (serial) => serial.padStart(5, "0")));
    rest = rest.slice(docket.length).replace(/^(?:,| et) (?=\d)/, "");
  }
  return { dockets, rest };
}

/**
 * The dockets that a ruling gives for the decision of one day: "n° RG 19/00001 rendu le 2 mai 2019", or
 * "(Paris, 2 mai 2019, RG n° 19/00001)". `own` are the ruling's own numbers, normalised.
 */
export function docketsOfDay(day: string, body: string | undefined, own: readonly string[]): string[] {
  const text = openingOf(body);
  const days = [...text.matchAll(DAYS)];
  // Each passage lies between two dates, so a docket that ends one belongs to the date that follows.
  const passages = text.split(DAYS);
  for (const [index, [words]] of days.entries()) {
    if (dayOfWords(words) !== day) continue;
    const before = labelledDockets(passages[index]?.slice(-NEARBY_CHARS) ?? "");
    const after = labelledDockets(passages[index + 1]?.split(";", 1)[0] ?? "");
    const following = RENDERED_ON.test(after.rest) ? [] : after.dockets;
    const dockets = (RENDERED_ON.test(before.rest) ? before.dockets : following).filter(
      (docket) => !own.includes(normaliseCaseNumber(docket)),
    );
    if (dockets.length > 0) return dockets;
  }
  return [];
}
