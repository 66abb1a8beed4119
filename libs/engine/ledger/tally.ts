import { storableText } from "../../base/db/storable.ts";

const MAX_EXAMPLE_CHARS = 300;

/** Read = inserted + updated + unchanged + skipped + rejected. Deletions are not records read. */
export interface Tally {
  read: number;
  inserted: number;
  updated: number;
  unchanged: number;
  skipped: number;
  rejected: number;
  deleted: number;
  held: number;
  skippedBy: Record<string, number>;
  /** Only `unread_field` has `paths`. It counts each of them once per unit. */
  warnings: Record<string, { count: number; example: string; paths?: string[] }>;
  /** Only for a unit whose publisher gives a count: the latest one, and how many records repeated an earlier id. */
  announced?: { total: number; repeats: number };
}

/** The warning that counts the rejects which the publisher listed and would not give. */
export const UNAVAILABLE = "unavailable";

export const UNREAD_FIELD = "unread_field";
/** Of one entry, unit or source. More than this means that a format's keys are data. */
export const MAX_UNREAD_PATHS = 100;
const PATHS_NAMED = 10;

export function namePaths(paths: readonly string[]): string {
  const more = paths.length - PATHS_NAMED;
  return paths.slice(0, PATHS_NAMED).join(", ") + (more > 0 ? ` and ${more} more` : "");
}

export const unreadPathsIn = (tally: Tally): string[] => tally.warnings[UNREAD_FIELD]?.paths ?? [];

/** How many records the publisher announced and did not give. */
export const shortfallOf = ({ announced, read }: Tally): number =>
  announced ? Math.max(0, announced.total - (read - announced.repeats)) : 0;

export const OUTCOMES = ["inserted", "updated", "unchanged", "skipped", "rejected", "deleted"] as const;
export const COUNTERS = ["read", ...OUTCOMES, "held"] as const;

export function emptyTally(): Tally {
  return {
    read: 0,
    inserted: 0,
    updated: 0,
    unchanged: 0,
    skipped: 0,
    rejected: 0,
    deleted: 0,
    held: 0,
    skippedBy: {},
    warnings: {},
  };
}

export function countSkip(tally: Tally, rule: string): void {
  tally.skipped++;
  tally.skippedBy[rule] = (tally.skippedBy[rule] ?? 0) + 1;
}

export function countWarning(tally: Tally, code: string, example: string): void {
  tally.warnings[code] ??= { count: 0, example: storableText(example.slice(0, MAX_EXAMPLE_CHARS)) };
  tally.warnings[code].count++;
}

/** `place` is an entry that has them. */
export function countUnreadPaths(tally: Tally, paths: readonly string[], place: string): void {
  const known = unreadPathsIn(tally);
  const added = paths.map(storableText).filter((path) => !known.includes(path));
  if (added.length === 0) return;
  const all = [...new Set([...known, ...added])].sort().slice(0, MAX_UNREAD_PATHS);
  const example = tally.warnings[UNREAD_FIELD]?.example ?? storableText(`${place}: ${added[0]}`);
  tally.warnings[UNREAD_FIELD] = { count: all.length, example, paths: all };
}

/** Adds up the parts of one unit: its batches, or its shards. */
export function joinTallies(parts: readonly (Tally | null)[]): Tally {
  const sum = sumTallies(parts);
  const unread = sum.warnings[UNREAD_FIELD];
  if (unread?.paths) unread.count = unread.paths.length;
  return sum;
}

/** Adds up whole units. */
export function sumTallies(tallies: readonly (Tally | null)[]): Tally {
  const sum = emptyTally();
  for (const tally of tallies) {
    if (!tally) continue;
    for (const counter of COUNTERS) sum[counter] += tally[counter];
    if (tally.announced)
      sum.announced = { ...tally.announced, repeats: tally.announced.repeats + (sum.announced?.repeats ?? 0) };
    for (const [rule, count] of Object.entries(tally.skippedBy))
      sum.skippedBy[rule] = (sum.skippedBy[rule] ?? 0) + count;
    for (const [code, { count, example, paths }] of Object.entries(tally.warnings)) {
      const warning = sum.warnings[code] ?? { count: 0, example };
      warning.count += count;
      if (paths) warning.paths = [...new Set([...(warning.paths ?? []), ...paths])].sort().slice(0, MAX_UNREAD_PATHS);
      sum.warnings[code] = warning;
    }
  }
  return sum;
}

export function describeTally(tally: Tally): string {
  const rules = Object.entries(tally.skippedBy).map(([rule, count]) => `${rule} ${count}`);
  const parts = COUNTERS.filter((counter) => counter === "read" || tally[counter] > 0).map(
    (counter) => `${tally[counter]} ${counter}${counter === "skipped" ? ` (${rules.join(", ")})` : ""}`,
  );
  return parts.join(", ");
}

export function describeWarnings(tally: Tally): string[] {
  return Object.entries(tally.warnings).map(([code, { count, example, paths }]) =>
    paths ? `${count} × ${code}: ${namePaths(paths)}` : `${count} × ${code}, such as ${example}`,
  );
}
