import { isRealDay } from "../../../../../base/formats/dates.ts";
import type { StatusChange } from "../../../../../contract/dated-changes.ts";
import type { ParseContext } from "../../../../../contract/record.ts";
import { DATE_TO_BE_FIXED, realDate } from "../fields.ts";
import { enforcementStatus } from "../status.ts";

/** A version's days and state, as DILA writes them. */
export interface Period {
  start: string | undefined;
  end: string | undefined;
  state: string | undefined;
}

export interface Validity {
  date: string | undefined;
  date_end: string | undefined;
  tags: {
    enforcement_status?: string;
    start_pending?: true;
    end_pending?: true;
    raw_date_end?: string;
    raw_state?: string;
    status_changes?: StatusChange[];
  };
}

const NOT_ENDED = ["in_force", "deferred_enforcement", "deferred_repeal"];

/**
 * DILA's two sentinels are not dates. The one that means "not yet fixed" leaves a tag. A version that was replaced
 * before it began ends on its first day.
 */
export function validityOf({ start, end, state }: Period, context: ParseContext): Validity {
  const [date, dateEnd] = [realDate(start), realDate(end)];
  const endsEarly = date !== undefined && dateEnd !== undefined && dateEnd < date;
  return {
    date,
    date_end: endsEarly ? date : dateEnd,
    tags: {
      enforcement_status: enforcementStatus(state, context),
      start_pending: start === DATE_TO_BE_FIXED || undefined,
      end_pending: end === DATE_TO_BE_FIXED || undefined,
      raw_date_end: endsEarly ? dateEnd : undefined,
    },
  };
}

/** The status while a version applies, and from its end. DILA also says "repeal scheduled" of an amended one. */
function statusesOf(status: string, hasEnd: boolean, isReplaced: boolean): [during: string, after: string] {
  if (!hasEnd) return [status === "deferred_enforcement" ? "in_force" : status, status];
  if (isReplaced && NOT_ENDED.includes(status)) return ["in_force", "superseded"];
  if (status === "deferred_repeal" || status === "repealed") return ["deferred_repeal", "repealed"];
  return ["in_force", NOT_ENDED.includes(status) ? "expired" : status];
}

/**
 * The same, with a status that follows the dates. DILA's state is that of no one day: it goes stale, and also runs
 * ahead. `laterStarts` are the days on which the other versions begin.
 */
export function datedValidityOf(period: Period, laterStarts: readonly string[], context: ParseContext): Validity {
  const validity = validityOf(period, context);
  const [from, until] = [validity.date, validity.date_end].map((day) => (day && isRealDay(day) ? day : undefined));
  const [status, tags] = [validity.tags.enforcement_status, { ...validity.tags, raw_state: period.state }];
  if (!status || status === "never_in_force" || tags.start_pending || !(from || until)) return { ...validity, tags };
  if (from === until)
    return { ...validity, tags: NOT_ENDED.includes(status) ? { ...tags, enforcement_status: "never_in_force" } : tags };
  const [during, after] = statusesOf(status, until !== undefined, laterStarts.includes(until ?? ""));
  const changes = [...(from ? [{ on: from, to: during }] : []), ...(until ? [{ on: until, to: after }] : [])];
  const atFirst = from ? "deferred_enforcement" : during;
  return { ...validity, tags: { ...tags, enforcement_status: atFirst, status_changes: changes } };
}

export function publicationOf(
  published: string | undefined,
  signed: string | undefined,
): Omit<Validity, "tags"> & { tags: { as_published: true } } {
  return { date: realDate(published) ?? realDate(signed), date_end: undefined, tags: { as_published: true } };
}
