import type { Question } from "./question-set.ts";

export interface Measures {
  /** The mean of one over the place of the first right answer. */
  mrr: number;
  recallAt10: number;
  recallAt100: number;
  /** The share of queries that find nothing. */
  empty: number;
}

/** `rankings` has a list of ids for each question. */
export function measure(questions: readonly Question[], rankings: readonly string[][]): Measures {
  const mean = (of: (ids: string[], answers: Set<string>) => number): number =>
    questions.reduce((sum, { answers }, index) => sum + of(rankings[index] ?? [], answers), 0) / questions.length;
  const recallAt = (depth: number): number =>
    mean((ids, answers) => ids.slice(0, depth).filter((id) => answers.has(id)).length / answers.size);
  return {
    mrr: mean((ids, answers) => 1 / (ids.findIndex((id) => answers.has(id)) + 1 || Number.POSITIVE_INFINITY)),
    recallAt10: recallAt(10),
    recallAt100: recallAt(100),
    empty: mean((ids) => Number(ids.length === 0)),
  };
}
