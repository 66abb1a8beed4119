import { z } from "zod";
import type { Tx } from "../../../../base/db/pool.ts";
import { UsageError } from "../../../../base/errors/errors.ts";
import { today } from "../../../../base/formats/dates.ts";
import type { Jurisdictions } from "../../../../contract/jurisdiction.ts";
import { fatesOf, type Review } from "../fate.ts";
import { Day, Language, Text } from "../requests.ts";
import type { Summary } from "../summaries.ts";
import { EvenText } from "./even-text.ts";
import { placeCitations } from "./placed-citations.ts";
import { type Finding, judge, VERDICTS, type Verdict } from "./verdicts.ts";

/** Some 150 pages. */
export const MAX_CHECKED_CHARS = 500_000;
const MAX_CITATIONS = 2_000;

export const CheckedText = Text(MAX_CHECKED_CHARS);
export const CheckRequest = z.strictObject({
  text: CheckedText,
  language: Language,
  at_date: Day.optional(),
});
export type CheckRequest = z.output<typeof CheckRequest>;

type Listed = Pick<Summary, "id" | "title" | "date" | "date_end" | "in_force">;

export interface CheckedCitation extends Omit<Finding, "document" | "candidates"> {
  /** In its usual spelling. The articles of one list share their `text` and its place. */
  reference: string;
  text: string;
  /** Offsets in UTF-16 code units, as JavaScript counts them. */
  start: number;
  end: number;
  line: number;
  column: number;
  document: Listed | null;
  candidates: Listed[];
  fate: Review[];
}

export interface CitationCheck {
  day: string;
  counts: Record<Verdict, number>;
  citations: CheckedCitation[];
}

const listed = ({ id, title, date, date_end, in_force }: Summary): Listed => ({ id, title, date, date_end, in_force });

/** Says, for each citation of a text, what the corpus knows of it on a day. */
export async function checkCitations(
  tx: Tx,
  { text, language, at_date }: CheckRequest,
  jurisdictions: Jurisdictions,
): Promise<CitationCheck> {
  const [day, even] = [at_date ?? today(), new EvenText(text)];
  const placed = placeCitations(even.text, day, jurisdictions);
  if (placed.length > MAX_CITATIONS)
    throw new UsageError(
      `The text has ${placed.length} citations, and ${MAX_CITATIONS} is the limit. Check it in parts.`,
    );

  const known = new Map<string, Finding>();
  const findings: Finding[] = [];
  for (const citation of placed) {
    const key = JSON.stringify({ ...citation, start: 0, end: 0 });
    const finding = known.get(key) ?? (await judge({ tx, jurisdictions, language, day }, citation));
    known.set(key, finding);
    findings.push(finding);
  }
  const documents = [...known.values()].flatMap(({ document }) => document ?? []);
  const fates = await fatesOf(tx, documents, jurisdictions);

  const lineStarts = [0, ...[...text.matchAll(/\r\n?|\n/g)].map(({ 0: end, index }) => index + end.length)];
  let line = 1;
  const citations = placed.map(({ reference, ...place }, index): CheckedCitation => {
    const { verdict, document, candidates, notes } = findings[index] as Finding;
    const { start, end } = even.originOf(place.start, place.end);
    while ((lineStarts[line] ?? Number.POSITIVE_INFINITY) <= start) line++;
    return {
      verdict,
      reference,
      text: text.slice(start, end),
      start,
      end,
      line,
      column: start - (lineStarts[line - 1] ?? 0) + 1,
      document: document && listed(document),
      candidates: candidates.map(listed),
      notes,
      fate: fates.get(document?.id ?? "") ?? [],
    };
  });
  const counts = VERDICTS.map((verdict) => [verdict, citations.filter((each) => each.verdict === verdict).length]);
  return { day, counts: Object.fromEntries(counts), citations };
}

/** Whether the writer has something to look at. What is only not loaded is no fault of theirs. */
export const needsAttention = ({ verdict, fate }: CheckedCitation): boolean =>
  (verdict !== "found" && verdict !== "not_loaded") || fate.some(({ outcome }) => outcome.endsWith("quashed"));
