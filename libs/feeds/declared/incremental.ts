// Which reading of an API is due: all of it, or only what has changed.

import { z } from "zod";
import { DAY_MS, dayOf } from "../../base/formats/dates.ts";
import type { ListContext } from "../../contract/feed.ts";
import { ColumnName } from "../../contract/table-definition.ts";
import { ALL_TIME, type UnitInput } from "../../contract/unit.ts";
import { fetchClock } from "../local-files.ts";
import { Name } from "./mapping.ts";

export const Incremental = z.strictObject({
  /** The column that rises when a record changes: a time, a day or a number. */
  field: ColumnName,
  /** The query parameter that asks for the records from such a value on. */
  parameter: Name,
  /** How far back each refresh starts, for changes that show late. For a number, in its own units. */
  overlapSeconds: z.number().nonnegative().default(3_600),
  /** Changes do not tell what has been deleted, so everything is read again this often. */
  wholeEveryDays: z.number().positive().default(7),
});
export type Incremental = z.output<typeof Incremental>;

/** What is read whole, when, and under which definition. */
const KEY = /^(?:all|changes)@\S+ whole (\S+) (\w+)$/;

/** Written as the stored value is. A record that changed while the last reading went on is older than its newest one. */
export function startOf(highest: unknown, lastBegan: Date, overlapSeconds: number): string | undefined {
  const written = String(highest);
  if (/^\d+$/.test(written))
    return String(BigInt(written) - BigInt(Math.min(Math.ceil(overlapSeconds), Number(written))));
  const [isDay, hasOffset] = [written.length === "2026-01-31".length, /(?:Z|[+-]\d\d:?\d\d)$/.test(written.slice(10))];
  const time = /^\d{4}-\d\d-\d\d/.test(written) ? Date.parse(isDay || hasOffset ? written : `${written}Z`) : Number.NaN;
  if (Number.isNaN(time)) return undefined;
  const start = Math.min(time, lastBegan.getTime()) - 1_000 * overlapSeconds;
  return isDay ? dayOf(start) : `${new Date(start).toISOString().slice(0, 19)}${hasOffset ? "Z" : ""}`;
}

export async function dueReading(
  { cursors, range, unfinished, missing = [], highest }: ListContext,
  incremental: Incremental | undefined,
  digest: string,
): Promise<UnitInput> {
  const [version, cursor] = [fetchClock()(), cursors.get("")];
  const [, wholeAt = "", appliedDigest] = KEY.exec(cursor?.unitKey ?? "") ?? [];
  const stamp = version.toISOString();
  // A new whole reading supersedes an unfinished one, whose cursor may have expired.
  const whole: UnitInput = {
    key: `all@${stamp} whole ${stamp} ${digest}`,
    mode: "snapshot",
    version,
    period: ALL_TIME,
  };
  if (!incremental || !cursor || range || appliedDigest !== digest || missing.length > 0) return whole;
  const isDue = version.getTime() - Date.parse(wholeAt) >= incremental.wholeEveryDays * DAY_MS;
  // What an unfinished reading has stored says nothing of what it had yet to read.
  if (isDue || unfinished.length > 0) return whole;
  const since = startOf(await highest?.(incremental.field), cursor.version, incremental.overlapSeconds);
  return since === undefined
    ? whole
    : { ...whole, key: `changes@${stamp} whole ${wholeAt} ${digest}`, mode: "delta", detail: { since } };
}
