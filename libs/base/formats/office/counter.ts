/** Word has 9 levels of numbering, and OpenDocument 10. */
export const MAX_LEVELS = 10;
/** Word's own limit on the pattern of a number. */
export const MAX_PATTERN_CHARS = 255;

export interface Level {
  format: string;
  start: number;
  /** `%1` stands for the number of the first level. */
  pattern: string;
  /** A paragraph of a level above this one restarts it. By default that is its own level. */
  restartsAbove?: number;
}

/** Where one automatic numbering has got to, at each of its levels. */
export class Counter {
  private readonly values: (number | undefined)[] = [];

  /** Counts a paragraph at a level from 0, and gives the numbers of all the levels down to it. */
  next(levels: readonly (Level | undefined)[], depth: number, restartAt?: number): number[] {
    const startOf = (index: number): number => levels[index]?.start ?? 1;
    const last = this.values[depth];
    // A level that was skipped counts as begun: after a first "1.1" comes "2".
    for (let above = 0; above < depth; above++) this.values[above] ??= startOf(above);
    this.values[depth] = restartAt ?? (last === undefined ? startOf(depth) : last + 1);
    for (let below = depth + 1; below < MAX_LEVELS; below++)
      if (depth < (levels[below]?.restartsAbove ?? below)) this.values[below] = undefined;
    return this.values.slice(0, depth + 1) as number[];
  }
}

/** Fills a level's pattern. `write` gives one level's number in its format. */
export function labelOf(pattern: string, numbers: number[], write: (number: number, depth: number) => string): string {
  return pattern.replace(/%(\d)/g, (_mark, digit: string) => {
    // The tenth level is written %0.
    const depth = (Number(digit) + MAX_LEVELS - 1) % MAX_LEVELS;
    const number = numbers[depth];
    return number === undefined ? "" : write(number, depth);
  });
}
