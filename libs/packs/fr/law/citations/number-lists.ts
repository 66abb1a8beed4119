import { matchAt, NUMBER_SIGN } from "./patterns.ts";

// A dash or a slash may be inside a number or between two, so a list can be cut up in very many ways. One pattern for
// the whole list would try them all. Here each place is visited once, however many ways lead to it.

const MAX_ITEMS = 10;

interface Item {
  /** Matches one whole item. */
  pattern: RegExp;
  /** Sticky. Tells at once of most places that no item touches them. */
  edge: RegExp;
  shortest: number;
  longest: number;
}

const NUMBER = String.raw`[\dA-Z./-]`;
const SEPARATOR = " ?(?:,|-|/|et) ?";
const leading = (flags: string): Item => ({
  pattern: new RegExp(`^[A-Z]? ?${NUMBER}{5,12}${SEPARATOR}(?:${NUMBER_SIGN})?$`, flags),
  edge: new RegExp(`(?<=${NUMBER}{5}${SEPARATOR}(?:${NUMBER_SIGN})?)`, `${flags}y`),
  shortest: 6,
  longest: 28,
});
const TRAILING: Item = {
  pattern: new RegExp(`^${SEPARATOR}${NUMBER}{1,12}$`, "i"),
  edge: new RegExp(SEPARATOR, "iy"),
  shortest: 2,
  longest: 16,
};

/** Every place that a run of items can reach from `origin`, itself included, the furthest first. */
function placesReached(
  text: string,
  origin: number,
  direction: 1 | -1,
  { pattern, edge, shortest, longest }: Item,
): number[] {
  const itemsTo = new Map([[origin, 0]]);
  for (const [from, items] of itemsTo) {
    if (items === MAX_ITEMS) break;
    if (!matchAt(edge, text, from)) continue;
    for (let length = shortest; length <= longest; length++) {
      const to = from + direction * length;
      if (to < 0 || to > text.length) break;
      if (!itemsTo.has(to) && pattern.test(text.substring(from, to))) itemsTo.set(to, items + 1);
    }
  }
  return [...itemsTo.keys()].sort((a, b) => direction * (b - a));
}

function firstMatchAt(places: number[], pattern: RegExp, text: string): RegExpExecArray | undefined {
  for (const place of places) {
    const match = matchAt(pattern, text, place);
    if (match) return match;
  }
  return undefined;
}

type Finder = (text: string) => RegExpExecArray | undefined;

/** Finds `head` before the list, which may be empty, that ends a text, as in "arrêts n° 12345, 12346 et ". */
export function beforeList(head: string, flags = "i"): Finder {
  const [anywhere, ending, item] = [new RegExp(head, flags), new RegExp(`(?<=${head})`, `${flags}y`), leading(flags)];
  return (lead) =>
    anywhere.test(lead) ? firstMatchAt(placesReached(lead, lead.length, -1, item), ending, lead) : undefined;
}

/** Finds `sequel` after the list, which may be empty, that starts a text, as in ", 12346 et 12347 du 1er mars 2020". */
export function afterList(sequel: string): Finder {
  const [anywhere, starting] = [new RegExp(sequel, "i"), new RegExp(sequel, "iy")];
  return (tail) =>
    anywhere.test(tail) ? firstMatchAt(placesReached(tail, 0, 1, TRAILING), starting, tail) : undefined;
}
