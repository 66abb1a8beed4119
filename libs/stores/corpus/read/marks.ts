import { selectAll, type Tx } from "../../../base/db/pool.ts";
import type { TextQuery } from "./text-query.ts";

/** A word of a text that is one of a query's terms. */
export interface Mark {
  start: number;
  end: number;
  term: string;
}

const ACCENTED: Record<string, string> = { a: "àâäæ", c: "ç", e: "éèêë", i: "îï", o: "ôöœ", u: "ùûü", y: "ÿ" };
const MAX_SPELLINGS = 2_000;
const MAX_CANDIDATES_PER_TEXT = 2_000;

/** Stemming changes endings, so a word can only be a term if it starts as that term does. */
export function candidatePattern(terms: string[]): RegExp {
  const starts = terms.map((term) => {
    const letters = [...(term.match(/^[\p{L}\p{N}]+/u)?.[0] ?? "")].slice(
      0,
      term.length > 4 && !/^\d/.test(term) ? 4 : 2,
    );
    // In "œuvre" and "vœu", one letter stands for two.
    const kept = letters.join("").replace(/(?<=[oa])e.*/, "");
    return [...kept].map((letter) => `[${letter}${ACCENTED[letter] ?? ""}]\\p{M}?`).join("");
  });
  return new RegExp(
    `(?<![\\p{L}\\p{N}])(?:[LRD]\\.? ?(?=\\d))?(?=${starts.join("|")})` +
      `[\\p{L}\\p{N}\\p{M}]{1,100}(?:(?<=\\d)[-‑.]\\d{1,9}){0,9}`,
    "giu",
  );
}

/** Where each text has the query's terms. PostgreSQL's analyser decides, as it did for the index. */
export async function marksIn(
  tx: Tx,
  query: Pick<TextQuery, "language" | "terms">,
  texts: readonly string[],
): Promise<Mark[][]> {
  // The L of an article's number is a term too, and would light up every "l'".
  const terms = query.terms.filter((term) => term.length > 1 || /\d/.test(term));
  if (terms.length === 0) return texts.map(() => []);
  const pattern = candidatePattern(terms);
  const candidates = texts.map((text) => {
    const found: RegExpExecArray[] = [];
    for (const match of text.matchAll(pattern)) if (found.push(match) >= MAX_CANDIDATES_PER_TEXT) break;
    return found;
  });
  const spellings = [...new Set(candidates.flat().map(([word]) => word))].slice(0, MAX_SPELLINGS);
  const rows = await selectAll<{ word: string; term: string }>(
    tx,
    "select word, term from unnest($2::text[]) as word, unnest(corpus.terms($1, word)) as term where term = any($3)",
    [query.language, spellings, terms],
  );
  const termOf = new Map(rows.map(({ word, term }) => [word, term]));
  return candidates.map((matches) =>
    matches.flatMap(({ 0: word, index }) => {
      const term = termOf.get(word);
      return term ? { start: index, end: index + word.length, term } : [];
    }),
  );
}

export type Span = [start: number, end: number];

/** The text cut at the spans' edges. The pieces at odd places are the marked ones. */
export function piecesOf(text: string, spans: readonly Span[]): string[] {
  const edges = [0, ...spans.flat()];
  return edges.map((edge, index) => text.slice(edge, edges[index + 1]));
}
