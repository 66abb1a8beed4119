/** A made-up table. A figure that is a string is a mark. */
export interface FictitiousTable {
  updated: string;
  dimensions: Record<string, string[]>;
  labels?: Record<string, string>;
  figure(codes: Record<string, string>): number | string;
}

/** The figures of a selection, with the last dimension varying fastest. */
export function figuresOf(table: FictitiousTable, selection: [string, string[]][]): (number | string)[] {
  const figures: (number | string)[] = [];
  const codes: Record<string, string> = {};
  const visit = (level: number): void => {
    const [id, values] = selection[level] ?? [];
    if (!id || !values) return void figures.push(table.figure(codes));
    for (const value of values) {
      codes[id] = value;
      visit(level + 1);
    }
  };
  visit(0);
  return figures;
}

export const countCells = (selection: [string, string[]][]): number =>
  selection.reduce((product, [, codes]) => product * codes.length, 1);
