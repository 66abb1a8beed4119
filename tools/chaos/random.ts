import { hash } from "node:crypto";

/** The same seed gives the same choices. Timing still varies from run to run. */
export class Random {
  private draws = 0;

  constructor(private readonly seed: string) {}

  /** From 0 to `bound`, excluded. */
  below(bound: number): number {
    return hash("sha1", `${this.seed} ${this.draws++}`, "buffer").readUInt32BE() % bound;
  }

  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)] as T;
  }

  some<T>(items: readonly T[], count: number): T[] {
    const left = [...items];
    return Array.from({ length: Math.min(count, items.length) }, () => left.splice(this.below(left.length), 1)[0] as T);
  }
}
