import type { Phrase } from "./requirements.ts";

/** A vector cut down to the terms that `$terms` names. Their weights are lost, so each field is cut by itself. */
const cut = (vector: string, terms: string): string =>
  `ts_filter(setweight(setweight(${vector}, 'D'), 'A', ${terms}), '{a}')::text`;

/** The columns from which `Occurrences` is made. */
export const occurrenceColumns = (vector: string, terms: string): string => `
  ${cut(vector, terms)} as anywhere,
  ${cut(`ts_filter(${vector}, '{a}')`, terms)} as title,
  ${cut(`ts_filter(${vector}, '{b,c}')`, terms)} as headings`;

export type CutVectors = Record<"anywhere" | "title" | "headings", string>;

/** How often something occurs in each field. `headings` has the headnote and the titles of the sections above. */
export interface Counts {
  title: number;
  headings: number;
  text: number;
}

function positionsByTerm(vector: string): Map<string, number[]> {
  const entries = vector === "" ? [] : vector.split(" ").map((entry) => entry.split(":"));
  return new Map(
    entries.map(([term = "", positions = ""]) => [
      term.slice(1, -1),
      positions.split(",").map((each) => Number.parseInt(each, 10)),
    ]),
  );
}

/** Where one document has a query's terms. */
export class Occurrences {
  private readonly anywhere: Map<string, number[]>;
  private readonly inTitle: Set<number>;
  private readonly inHeadings: Set<number>;

  constructor({ anywhere, title, headings }: CutVectors) {
    this.anywhere = positionsByTerm(anywhere);
    this.inTitle = new Set([...positionsByTerm(title).values()].flat());
    this.inHeadings = new Set([...positionsByTerm(headings).values()].flat());
  }

  /** Those of the query's terms that it has. */
  get terms(): string[] {
    return [...this.anywhere.keys()];
  }

  ofTerm(spellings: readonly string[]): number[] {
    return spellings.flatMap((term) => this.anywhere.get(term) ?? []);
  }

  /** The positions at which it starts. */
  ofPhrase([first, ...rest]: Phrase): number[] {
    let starts = first ? this.ofTerm(first.spellings) : [];
    for (const { offset, spellings } of rest) {
      const positions = new Set(starts.length > 0 ? this.ofTerm(spellings) : []);
      starts = starts.filter((start) => positions.has(start + offset - (first?.offset ?? 0)));
    }
    return starts;
  }

  count(positions: readonly number[]): Counts {
    const counts = { title: 0, headings: 0, text: 0 };
    for (const position of positions)
      counts[this.inTitle.has(position) ? "title" : this.inHeadings.has(position) ? "headings" : "text"]++;
    return counts;
  }
}
