import { z } from "zod";

/**
 * The tag `status_changes`: the days on which a document's `enforcement_status` changes, as far as its publisher has
 * fixed them. A parser gives them all, and never reads the clock. Only those still to come are stored.
 */
export const StatusChanges = z.array(z.strictObject({ on: z.iso.date(), to: z.string().min(1) }));
export type StatusChange = z.output<typeof StatusChanges>[number];

type Tags = Record<string, unknown>;

/** The tags as they stand on a day: the changes until then are carried out, and the later ones kept in order. */
export function tagsOnDay(tags: Tags, day: string): Tags {
  if (!tags.status_changes) return tags;
  const { status_changes: given, ...others } = tags;
  const changes = (given as StatusChange[]).toSorted((a, b) => a.on.localeCompare(b.on));
  const [latest, toCome] = [changes.findLast(({ on }) => on <= day), changes.filter(({ on }) => on > day)];
  return {
    ...others,
    ...(latest && { enforcement_status: latest.to }),
    ...(toCome.length > 0 && { status_changes: toCome }),
  };
}
