import { addDays, isRealDay } from "../../../../base/formats/dates.ts";
import { textAt, type XmlElement } from "../../../../base/formats/xml.ts";
import type { DocumentInput, ParseContext } from "../../../../contract/record.ts";
import { NO_DATE, realDate } from "../../feeds/dila/fields.ts";

export const EARLIEST_DAY = "1900-01-01";
/** Employers type these dates. A later one is a slip, or their way of saying "never". */
const LATEST_DAY = "2199-12-31";

type Dated = Pick<DocumentInput, "date" | "date_end"> & { tags: Record<string, string | undefined> };

/** When an agreement applies. DILA gives its last day, and `date_end` is the first day on which it no longer does. */
export function datesOf(fields: XmlElement | undefined, context: ParseContext): Dated {
  const dayAt = (name: string): string | undefined => {
    const day = realDate(textAt(fields, name));
    if (!day || (isRealDay(day) && day >= EARLIEST_DAY && day <= LATEST_DAY)) return day;
    if (!isRealDay(day) || day < NO_DATE)
      context.warn("impossible_date", `${name}, "${day}", is not a day from ${EARLIEST_DAY} to ${LATEST_DAY}`);
    return undefined;
  };
  const tags = {
    filing_date: dayAt("DATE_DEPOT"),
    text_date: dayAt("DATE_TEXTE"),
    effective_date: dayAt("DATE_EFFET"),
    publication_date: dayAt("DATE_DIFFUSION"),
    expiration_date: dayAt("DATE_FIN"),
    modification_date: dayAt("DATE_MAJ"),
  };
  const lastDay = tags.expiration_date;
  const start = tags.effective_date ?? tags.text_date ?? tags.filing_date ?? tags.publication_date;
  if (!lastDay) return { date: start, tags };
  if (!start || start <= lastDay) return { date: start, date_end: addDays(lastDay, 1), tags };
  // Signed or filed once it was over: its last day is the only one on which it is known to have applied.
  if (!tags.effective_date) return { date: lastDay, date_end: addDays(lastDay, 1), tags };
  context.warn("ends_before_start", `it takes effect on ${start} and ends on ${lastDay}, so it is never in force`);
  return { date: start, date_end: start, tags };
}
