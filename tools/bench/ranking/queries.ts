import type { RealText } from "./grown-corpus.ts";

/** By how many texts hold them, from the commonest. */
const RANKS = [1, 2, 3, 5, 10, 20, 50, 100, 200, 500];
const PARTNER_RANK = 30;
/** Shorter ones are mostly stop words. */
const WORD = /\p{L}{6,40}/gu;

/** The commonest words of the real texts: alone, with another, and among decisions only. */
export function commonWordQueries(texts: readonly RealText[]): { query: string; tags?: { kind: string } }[] {
  const holders = new Map<string, number>();
  for (const { sentences } of texts)
    for (const word of new Set(sentences.join(" ").toLowerCase().match(WORD)))
      holders.set(word, (holders.get(word) ?? 0) + 1);
  const words = [...holders].sort((a, b) => b[1] - a[1]).map(([word]) => word);
  return RANKS.flatMap((rank) => words[rank - 1] ?? []).flatMap((word) => [
    { query: word },
    { query: `${word} ${words[PARTNER_RANK - 1]}` },
    { query: word, tags: { kind: "decision" } },
  ]);
}
