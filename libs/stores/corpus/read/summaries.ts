/** What a list shows of a document. */
export interface Summary {
  id: string;
  kind: string;
  jurisdiction: string;
  language: string;
  source: string;
  date: string | null;
  date_end: string | null;
  title: string | null;
  canonical_id: string | null;
  /** On the day asked for, or today. Null for what is not a dated version of a law. */
  in_force: boolean | null;
  tags: Record<string, unknown>;
}

/** The columns of a `Summary` of the row `d`. `day` is an SQL expression. */
export const summaryColumns = (day: string): string => `
  d.id, d.kind, d.jurisdiction, d.language, d.source, d.date, d.date_end, d.title, d.canonical_id,
  d.tags - 'zones' as tags,
  case when d.kind = 'legislation' and not d.tags ? 'as_published' then corpus.is_in_force(d, ${day}) end as in_force`;

export function periodOf({ date, date_end, in_force }: Pick<Summary, "date" | "date_end" | "in_force">): string {
  if (in_force === null) return date ?? "undated";
  const dates = date_end ? `${date ?? "?"} until ${date_end}` : date ? `since ${date}` : "undated";
  return `${dates}, ${in_force ? "in force" : "not in force"}`;
}

export const lineOf = (summary: Pick<Summary, "id" | "title" | "date" | "date_end" | "in_force">): string =>
  `${summary.id} | ${summary.title ?? "untitled"} | ${periodOf(summary)}`;
