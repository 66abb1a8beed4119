import { counted } from "../../../../base/formats/quantities.ts";
import { fateLines } from "../fate.ts";
import { lineOf } from "../summaries.ts";
import type { CheckedCitation, CitationCheck } from "./check-citations.ts";
import { VERDICTS, type Verdict } from "./verdicts.ts";

export const VERDICT_WORDS: Record<Verdict, string> = {
  found: "found",
  ambiguous: "ambiguous",
  not_in_force: "not in force on the day",
  renumbered: "renumbered",
  differs: "day or court differs",
  not_loaded: "not in the loaded sources",
};

export const CHECK_CAVEAT =
  "Found means that the document exists, not that it says what the text claims. " +
  "A decision may have been quashed by a ruling that is not loaded.";

export function tallyOf({ day, counts, citations }: CitationCheck): string {
  if (citations.length === 0) return "No citation was recognised in the text.";
  const parts = VERDICTS.flatMap((verdict) => (counts[verdict] ? `${counts[verdict]} ${VERDICT_WORDS[verdict]}` : []));
  return `${counted(citations.length, "citation")}, checked as of ${day}: ${parts.join(", ")}.`;
}

export function citationLines(citation: CheckedCitation): string[] {
  const { line, column, reference, verdict, document, candidates, notes, fate } = citation;
  const details = [
    ...(document ? [lineOf(document)] : []),
    ...notes,
    ...candidates.map((candidate) => `- ${lineOf(candidate)}`),
    ...fateLines(fate),
  ];
  return [`${line}:${column} ${reference}: ${VERDICT_WORDS[verdict]}`, ...details.map((detail) => `   ${detail}`)];
}

export const checkLines = (check: CitationCheck): string[] => [
  tallyOf(check),
  ...check.citations.flatMap((citation) => ["", ...citationLines(citation)]),
  ...(check.counts.found > 0 ? ["", CHECK_CAVEAT] : []),
];
