import { closest, distance } from "fastest-levenshtein";

const MAX_TYPO_DISTANCE = 2;

/** The known name of which `typed` is probably a misspelling, if there is one. */
export function likelyMeant(typed: string, known: readonly string[]): string | undefined {
  const nearest = closest(typed, known);
  return nearest && distance(typed, nearest) <= MAX_TYPO_DISTANCE ? nearest : undefined;
}
