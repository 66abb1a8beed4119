import { isRealDay } from "../../../../base/formats/dates.ts";
import { squeeze } from "../../../../base/formats/text.ts";
import type { EdgeInput } from "../../../../contract/record.ts";
import { caseAlias } from "../names/aliases.ts";
import type { CourtTags } from "../names/courts.ts";

/** A ruling as another one's record describes it. */
export interface OtherRuling {
  /** The publisher's words for it, usually its court. */
  name: string | undefined;
  court: CourtTags | undefined;
  day: string | undefined;
  numbers: string[];
  id?: string;
}

function referenceOf(name: string | undefined, day: string | undefined, number: string | undefined): string | null {
  const words = squeeze(name ?? "").replace(/,$/, "");
  // Some names are whole citations already.
  if (/n° ?\d/.test(words)) return words;
  return [words, day?.split("-").reverse().join("/"), number && `n° ${number}`].filter(Boolean).join(", ") || null;
}

/**
 * An edge for each of the other ruling's numbers. Its alias finds the ruling in any source. A court gives many rulings
 * in a day, so with neither a number nor an id the edge is in words only.
 */
export function edgesTo(other: OtherRuling, ownId: string, kind: string, linkType: string): EdgeInput[] {
  const { court, id, numbers } = other;
  const day = other.day && isRealDay(other.day) ? other.day : undefined;
  return (numbers.length > 0 ? numbers : [undefined]).flatMap((number) => {
    const reference = referenceOf(other.name, day, number);
    const alias = court && number && caseAlias({ court: court.court, branch: court.court_location, number, date: day });
    if (!reference && !id) return [];
    return {
      source_id: ownId,
      target_id: id ?? null,
      target_alias: alias || undefined,
      kind,
      reference,
      properties: {
        extraction: "publisher_provided",
        raw_link_type: linkType,
        date: day,
        number,
        ...(alias && { as_of: day, fallback_id: id }),
      },
    };
  });
}
