import { foldAccents } from "../../../libs/base/formats/text.ts";

const [K1, B] = [1.2, 0.75];
const TERM_LETTERS = 7;
const STOP_WORDS = new Set(
  `a au aux avec c ce ces d dans de des du elle en est et il je l la le les leur ma me mes mon n ne on ou par pas pour
  qu que qui s sa se ses son sont sur un une y`.split(/\s+/),
);

/** The crudest stemming that works: no plural, and no more than seven letters. */
const termsOf = (text: string): string[] =>
  (foldAccents(text).match(/[a-z0-9]+/g) ?? [])
    .filter((word) => !STOP_WORDS.has(word))
    .map((word) => (word.length > 3 ? word.replace(/[sx]$/, "") : word).slice(0, TERM_LETTERS));

/** The yardstick: BM25 over each text as one field. Returns a function that gives a query's best ids. */
export function plainBm25(texts: ReadonlyMap<string, string>): (query: string, limit: number) => string[] {
  const [postings, lengths] = [new Map<string, Map<string, number>>(), new Map<string, number>()];
  for (const [id, text] of texts) {
    const terms = termsOf(text);
    lengths.set(id, terms.length);
    for (const term of terms) {
      const counts = postings.get(term) ?? new Map<string, number>();
      postings.set(term, counts.set(id, (counts.get(id) ?? 0) + 1));
    }
  }
  const meanLength = [...lengths.values()].reduce((sum, length) => sum + length, 0) / lengths.size;
  return (query, limit) => {
    const scores = new Map<string, number>();
    for (const term of new Set(termsOf(query))) {
      const counts = postings.get(term) ?? new Map<string, number>();
      const rarity = Math.log(1 + (lengths.size - counts.size + 0.5) / (counts.size + 0.5));
      for (const [id, count] of counts) {
        const damping = K1 * (1 - B + (B * (lengths.get(id) ?? 0)) / meanLength);
        scores.set(id, (scores.get(id) ?? 0) + (rarity * count * (K1 + 1)) / (count + damping));
      }
    }
    const ranked = [...scores].sort((a, b) => b[1] - a[1]);
    return ranked.slice(0, limit).map(([id]) => id);
  };
}
