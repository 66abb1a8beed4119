import { PermanentError } from "../errors/errors.ts";

export const MAX_MEMBER_BYTES = 32 * 2 ** 20;
export const MAX_EXPANSION = 500;
// Small archives of repetitive text compress very well, and can do no harm.
const EXPANSION_FREE_BYTES = 128 * 2 ** 20;

export function checkExpansion(name: string, expandedBytes: number, storedBytes: number): void {
  if (expandedBytes <= EXPANSION_FREE_BYTES || expandedBytes <= storedBytes * MAX_EXPANSION) return;
  throw new PermanentError(
    `${name} expands more than ${MAX_EXPANSION} times, which no real archive does. Check where it came from.`,
  );
}
