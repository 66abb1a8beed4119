import type { ParseContext } from "../../../../../contract/record.ts";
import { DATE_TO_BE_FIXED, realDate } from "../fields.ts";
import { enforcementStatus } from "../status.ts";

export interface Validity {
  date: string | undefined;
  date_end: string | undefined;
  tags: { enforcement_status?: string; start_pending?: true; end_pending?: true };
}

/** DILA's two sentinels are not dates. The one that means "not yet fixed" leaves a tag. */
export function validityOf(
  start: string | undefined,
  end: string | undefined,
  state: string | undefined,
  context: ParseContext,
): Validity {
  return {
    date: realDate(start),
    date_end: realDate(end),
    tags: {
      enforcement_status: enforcementStatus(state, context),
      start_pending: start === DATE_TO_BE_FIXED || undefined,
      end_pending: end === DATE_TO_BE_FIXED || undefined,
    },
  };
}

export function publicationOf(
  published: string | undefined,
  signed: string | undefined,
): Omit<Validity, "tags"> & { tags: { as_published: true } } {
  return { date: realDate(published) ?? realDate(signed), date_end: undefined, tags: { as_published: true } };
}
