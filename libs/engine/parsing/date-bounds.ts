import { addDays, isRealDay, today } from "../../base/formats/dates.ts";
import type { SourceFacts } from "../../contract/define-source.ts";
import type { ParseContext } from "../../contract/record.ts";

// Room for time zones and for a decision filed a few days ahead of its reading.
const STRICT_MARGIN_DAYS = 31;
const PERMISSIVE_LATEST = "2199-12-31";

/** The day as YYYY-MM-DD. Sources turn day-first spellings round themselves, since only they know the order. */
export function asDay(text: string): string | undefined {
  const [, year, month, day] = /^(\d{4})[-/](\d{1,2})[-/](\d{1,2})(?:[T ]\d.*)?$/.exec(text.trim()) ?? [];
  const padded = `${year}-${month?.padStart(2, "0")}-${day?.padStart(2, "0")}`;
  return isRealDay(padded) ? padded : undefined;
}

/** An impossible date costs the document its date, not its place. */
export function boundedDate(
  text: string | null | undefined,
  bounds: SourceFacts["dateBounds"],
  context: ParseContext,
): string | null {
  if (!text) return null;
  const latest = bounds.mode === "strict" ? addDays(today(), STRICT_MARGIN_DAYS) : PERMISSIVE_LATEST;
  const day = asDay(text);
  if (day && day >= bounds.earliest && day <= latest) return day;
  context.warn(
    "impossible_date",
    `"${text}" is not a day from ${bounds.earliest} to ${latest}, so the date is left empty`,
  );
  return null;
}
