import { InvalidArgumentError } from "commander";
import type { Usage } from "./rig.ts";

export function percentile(values: readonly number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.max(0, Math.ceil(share * values.length) - 1)] ?? Number.NaN;
}

/** Every measurement of a run, by name. */
export class Figures {
  readonly samples = new Map<string, number[]>();

  add(name: string, value: number): void {
    this.samples.set(name, [...(this.samples.get(name) ?? []), value]);
    process.stderr.write(`${name}: ${Number(value.toPrecision(3))}\n`);
  }

  addUsage(name: string, { seconds, peakBytes, nodeCpuSeconds, databaseCpuSeconds }: Usage): void {
    this.add(`${name} (s)`, seconds);
    this.add(`${name}, CPU in Node (s)`, nodeCpuSeconds);
    this.add(`${name}, CPU in PostgreSQL (s)`, databaseCpuSeconds);
    this.add(`${name}, peak of a process (MB)`, peakBytes / 1e6);
  }

  median(name: string): number {
    return percentile(this.samples.get(name) ?? [], 0.5);
  }

  /** Each figure's median and spread, as a Markdown table. */
  table(): string {
    const round = (value: number): number => Number(value.toPrecision(3));
    const rows = [...this.samples].map(
      ([name, values]) =>
        `| ${name} | ${round(this.median(name))} | ` +
        `${round(Math.min(...values))} to ${round(Math.max(...values))} | ${values.length} |`,
    );
    return ["| Figure | Median | Spread | Runs |", "|---|---|---|---|", ...rows].join("\n");
  }
}

/** Reads an option that gives a size or a count. */
export function positive(text: string): number {
  if (!(Number(text) > 0)) throw new InvalidArgumentError("Give a number above 0.");
  return Number(text);
}
