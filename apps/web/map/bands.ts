const BANDS = 5;

/** The figures from `low` to `high`, both included. `shade` runs from 1 to 5. */
export interface Band {
  low: number;
  high: number;
  shade: number;
}

/** Fifths, as far as equal figures allow: those are never parted. */
export function bandsOf(values: readonly number[]): Band[] {
  const sorted = values.toSorted((a, b) => a - b);
  const cuts = Array.from(
    { length: BANDS },
    (_, index) => sorted[Math.ceil(((index + 1) * sorted.length) / BANDS) - 1] ?? [],
  );
  const highs = [...new Set(cuts.flat())];
  return highs.map((high, index) => ({
    low: sorted.find((value) => value > (highs[index - 1] ?? -Infinity)) ?? high,
    high,
    shade: highs.length === 1 ? 3 : 1 + Math.round((index * (BANDS - 1)) / (highs.length - 1)),
  }));
}
