import { addDays, isRealDay } from "../../../../base/formats/dates.ts";
import type { StatusChange } from "../../../../contract/dated-changes.ts";
import { type CellarRecord, consolidatedOn, isRepealNotice, realDays } from "../../feeds/cellar/record.ts";
import type { Work } from "../../feeds/cellar/works.ts";

/** An act that starts this close to the day of its listing may not have had its flag raised yet. */
const FLAG_DELAY_DAYS = 3;

/** When a version applies. `date_end` is the first day on which it no longer does. */
export interface Period {
  date: string | undefined;
  date_end: string | undefined;
  /** As it is before the first change. */
  enforcement_status?: string;
  status_changes?: StatusChange[];
}

/** The facts of the act itself, which its consolidated versions share. */
export const actOf = ({ celex, work, base }: CellarRecord): Work => (consolidatedOn(celex) ? base : work);

const daysIn = (values: (string | undefined)[] = []): string[] =>
  realDays(values.flatMap((value) => value ?? []))
    .filter(isRealDay)
    .sort();

interface Life {
  starts: string | undefined;
  /** The day after Cellar's end of validity, which is the last day in force. */
  ends: string | undefined;
  /** Cellar says that it has ceased to apply, with or without a day. */
  isOver: boolean;
  isKnown: boolean;
}

function lifeOf(record: CellarRecord): Life {
  const { starts: firstDays, ends: lastDays, in_force: flags = [] } = actOf(record);
  const [[starts], listedOn] = [daysIn(firstDays), record.listed_on];
  // The flag is down before an act starts, as it is after it ends.
  const isAwaited = starts !== undefined && listedOn !== undefined && starts > addDays(listedOn, -FLAG_DELAY_DAYS);
  const isOver = flags.length > 0 && !flags.some((flag) => /^(1|true)$/.test(flag)) && !isAwaited;
  // Beside "no end", a day is the end of some provisions only.
  const isOpenEnded = !isOver && lastDays?.some((day) => day >= "2200");
  const lastDay = isOpenEnded ? undefined : daysIn(lastDays).at(-1);
  const ends = lastDay && addDays(lastDay, 1);
  return { starts, ends, isOver, isKnown: flags.length > 0 || Boolean(starts ?? ends) };
}

export function periodOf(record: CellarRecord, adopted: string | undefined): Period {
  const { celex, until, pages } = record;
  const { starts, ends, isOver, isKnown } = lifeOf(record);
  const consolidated = consolidatedOn(celex);
  // An act is often first consolidated on the day it is published, before it enters into force.
  const date = daysIn([consolidated, starts]).at(-1) ?? consolidated ?? adopted;
  if (isRepealNotice(celex, pages) || (consolidated && ends && consolidated >= ends))
    return { date, date_end: date, enforcement_status: "never_in_force" };

  const [end] = daysIn([until, ends]);
  const date_end = end && date && end < date ? date : end;
  if (!isKnown && !end) return { date, date_end };
  const whileItRuns = isOver && !end ? "repealed" : "in_force";
  const hasStart = date !== undefined && isRealDay(date);
  return {
    date,
    date_end,
    enforcement_status: hasStart ? "deferred_enforcement" : whileItRuns,
    status_changes: [
      ...(hasStart && date !== date_end ? [{ on: date, to: whileItRuns }] : []),
      ...(date_end ? [{ on: date_end, to: end === ends ? "repealed" : "superseded" }] : []),
    ],
  };
}
