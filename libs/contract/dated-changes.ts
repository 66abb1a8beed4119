// Changes to a document that its publisher has already dated. A parser gives them all as tags, and never reads the
// clock. Those that are due are carried out, and only the others are stored.

import { z } from "zod";

/** The tag `status_changes`: the days on which `enforcement_status` changes. */
export const StatusChanges = z.array(z.strictObject({ on: z.iso.date(), to: z.string().min(1) }));
export type StatusChange = z.output<typeof StatusChanges>[number];

/** The tag `heading_changes`: the days on which the text or the sections above it are renamed. */
export const HeadingChanges = z.array(
  z.strictObject({
    on: z.iso.date(),
    title: z.string().nullable(),
    parent_id: z.string().nullable(),
    section_path: z.array(z.string()),
  }),
);
export type HeadingChange = z.output<typeof HeadingChanges>[number];

interface Changeable {
  title: string | null;
  parent_id: string | null;
  tags: Record<string, unknown>;
}

function split<Change extends { on: string }>(given: unknown, day: string): { latest?: Change; toCome: Change[] } {
  const changes = ((given ?? []) as Change[]).toSorted((a, b) => Number(a.on > b.on) - Number(a.on < b.on));
  return { latest: changes.findLast(({ on }) => on <= day), toCome: changes.filter(({ on }) => on > day) };
}

/** The document as it stands on a day. */
export function onDay<Document extends Changeable>(document: Document, day: string): Document {
  if (!document.tags.status_changes && !document.tags.heading_changes) return document;
  const { status_changes: statuses, heading_changes: headings, ...tags } = document.tags;
  const [status, heading] = [split<StatusChange>(statuses, day), split<HeadingChange>(headings, day)];
  if (status.latest) tags.enforcement_status = status.latest.to;
  if (status.toCome.length > 0) tags.status_changes = status.toCome;
  if (heading.toCome.length > 0) tags.heading_changes = heading.toCome;
  if (!heading.latest) return { ...document, tags };
  const { title, parent_id, section_path } = heading.latest;
  if (section_path.length > 0) tags.section_path = section_path;
  else delete tags.section_path;
  return { ...document, title, parent_id, tags };
}

/** The days on which a document will change. */
export function daysOfChange({ tags }: Pick<Changeable, "tags">): string[] {
  const changes = [tags.status_changes ?? [], tags.heading_changes ?? []].flat() as { on: string }[];
  return changes.map(({ on }) => on);
}
