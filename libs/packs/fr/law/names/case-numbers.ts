/** One spelling for lookups: `21-25.274` and `21-25274` are both `2125274`. */
export function normaliseCaseNumber(number: string): string {
  return number.toUpperCase().replace(/[^A-Z0-9]/g, "");
}

/** More than any court has joined. A range that would give more is a misprint, and only its ends are kept. */
const MAX_JOINED_CASES = 1_000;

const tidy = (number: string): string =>
  number
    .replace(/\*/g, "")
    .replace(/\s+/g, " ")
    .replace(/ ?\/ ?/g, "/")
    .trim();

/** Every number from one to the other. The last may give its final figures only. `found` came before them. */
export function casesBetween(first: string, last: string, found: number): string[] {
  const [, from = ""] = /(?:^|\D)(\d{1,9})$/.exec(first) ?? [];
  const stem = first.slice(0, first.length - from.length);
  const figures = last.startsWith(stem) ? last.slice(stem.length) : last;
  if (!from || !/^\d{1,9}$/.test(figures)) return [first, last];
  const to = from.slice(0, Math.max(0, from.length - figures.length)) + figures;
  const count = Number(to) - Number(from) + 1;
  if (count < 1 || found + count > MAX_JOINED_CASES) return [first, last];
  return Array.from({ length: count }, (_, step) => stem + String(Number(from) + step).padStart(from.length, "0"));
}

/** A year, or the serial that follows it, is only part of a number. */
const isWhole = (piece: string): boolean => piece.replace(/\D/g, "").length > 4 || /^C\d{4}$/.test(piece);

/** A space, a slash or a dash can also lie inside a number, so it parts only what is whole on both sides. */
function apart(text: string): string[] {
  const pieces = [" ", "/", "-"].map((mark) => text.split(mark).filter((piece) => piece !== "-"));
  return pieces.find((each) => each.length > 1 && each.every(isWhole))?.flatMap(apart) ?? [text];
}

/** The cases in a field that may hold a list or a range. What has no figure, such as "et autres", is no case. */
export function joinedCases(field: string | null | undefined): string[] {
  const cases: string[] = [];
  for (const item of tidy(field?.normalize() ?? "").split(/[,;&]| et /i)) {
    if (!/\d/.test(item) || /^\d{1,4} autres?$/i.test(item)) continue;
    for (const [index, part] of item
      .trim()
      .split(/ [àa] /i)
      .entries()) {
      const [first = "", ...others] = apart(part);
      const opening = index > 0 ? casesBetween(cases.pop() ?? "", first, cases.length) : [first];
      for (const number of opening.concat(others)) cases.push(number);
    }
  }
  return cases;
}

export function caseNumberTags(numbers: (string | undefined)[]): {
  case_number: string[];
  case_number_normalized: string[];
} {
  const spellings = new Map<string, string>();
  for (const number of numbers.map((each) => tidy(each ?? ""))) {
    const key = normaliseCaseNumber(number);
    if (key && !spellings.has(key)) spellings.set(key, number);
  }
  return { case_number: [...spellings.values()], case_number_normalized: [...spellings.keys()] };
}
