// Rows of cells, from a CSV file or a sheet, as records.

import { PermanentError } from "../../errors/errors.ts";
import { MAX_LINES_ABOVE_HEADER } from "../csv-layout.ts";
import type { Fields, Layout, ReadingHints, RecordItem } from "./items.ts";

export type Cell = string | number | boolean;
export interface GridRow {
  line: number;
  cells: Cell[];
  problem?: string;
}

/** PostgreSQL's own limit is 1,600. */
export const MAX_COLUMNS = 1_500;
const MAX_FOOTNOTES = 100;

const filledIn = ({ cells }: GridRow): number => cells.reduce((sum: number, cell) => sum + Number(cell !== ""), 0);
const widthOf = ({ cells }: GridRow): number => cells.findLastIndex((cell) => cell !== "") + 1;
const isFigure = (cell: Cell): boolean => /^[-+]?\d[\d.,:/T -]*$/.test(String(cell));
const isPeriod = (cell: Cell): boolean => /^(?:19|20)\d\d(?:[-/]\d\d){0,2}$/.test(String(cell));

/** Years may head columns, when there are several. Other figures make a row of data. */
function isLikeHeader({ cells }: GridRow): boolean {
  const figures = cells.filter(isFigure);
  const isSeries = figures.length > 1 && figures.every(isPeriod);
  return figures.length === 0 || isSeries || (figures.length === 1 && /^(?:19|20)\d\d$/.test(String(figures[0])));
}

export interface Top {
  /** The header, or else the first row of data. */
  row: GridRow;
  hasHeader: boolean;
  /** How many of its names are expected. */
  known: number;
}

/** The first row that has about as many cells as those below. Titles have fewer. */
function firstFullRow(rows: readonly GridRow[]): GridRow | undefined {
  const counts = rows.map(filledIn).filter(Boolean);
  const usual = counts.toSorted((a, b) => a - b)[Math.floor(0.75 * counts.length)] ?? 1;
  const width = Math.max(...rows.filter((row) => filledIn(row) === usual).map(widthOf));
  const isFull = (row: GridRow): boolean =>
    filledIn(row) >= usual ||
    (filledIn(row) >= Math.max(usual / 2, Math.min(usual - 1, 2), 1) && widthOf(row) >= width);
  // A remark may be spread over several cells. A row of words above rows of figures is the better header.
  const widest = rows.findIndex((row) => filledIn(row) >= usual);
  const [words, ...below] = rows.slice(widest, widest + 4).map(({ cells }) => cells.some(isFigure));
  return words === false && below.length > 1 && below.every(Boolean) ? rows[widest] : rows.find(isFull);
}

export function topOf(rows: readonly GridRow[], { header, isExpected }: ReadingHints): Top | undefined {
  if (!isExpected || header === false) {
    const row = firstFullRow(rows);
    return row && { row, hasHeader: header ?? isLikeHeader(row), known: 0 };
  }
  const tops = rows.slice(0, MAX_LINES_ABOVE_HEADER + 1).map((row) => {
    const known = headersOf(row, true).filter((name, place) => row.cells[place] !== "" && isExpected(name)).length;
    return { row, hasHeader: true, known };
  });
  return tops.filter(({ known }) => known > 0).sort((a, b) => b.known - a.known)[0];
}

export function noHeaderError(name: string, { isExpected }: ReadingHints): Error {
  return new PermanentError(
    isExpected
      ? `${name} has none of the source's columns in its first ${MAX_LINES_ABOVE_HEADER} lines. ` +
          "Check that it is the right file. If its header has changed, mend the columns in the source's definition."
      : `${name} has no rows. Give a file that has a header and some data.`,
  );
}

/** Each once. A blank one is called by its place. */
function headersOf(row: GridRow, hasHeader: boolean): string[] {
  const counts = new Map<string, number>();
  return row.cells
    .slice(0, Math.min(hasHeader ? widthOf(row) : row.cells.length, MAX_COLUMNS + 1))
    .map((cell, place) => {
      const written = hasHeader
        ? String(cell)
            .replace(/\s+/g, " ")
            .replace(/^__proto__$/, "proto")
        : "";
      const name = written || `column ${place + 1}`;
      counts.set(name, (counts.get(name) ?? 0) + 1);
      return counts.get(name) === 1 ? name : `${name} ${counts.get(name)}`;
    });
}

interface Grid {
  name: string;
  top: Top;
  layout: Layout;
  /** What a place is called. */
  unit: "line" | "row";
}

/** In a sheet a row may end early. In a CSV file, one that does has lost a separator. */
function misfit(row: GridRow, width: number, { unit }: Grid): string | undefined {
  if (row.cells.length === width || (widthOf(row) <= width && (unit === "row" || row.cells.length > width))) return;
  return unit === "row"
    ? `it has a value to the right of the last heading. Give that column a heading`
    : `it has ${row.cells.length} fields and the header has ${width}. Check its quotes and separators`;
}

/** Its fields are named only when they are asked for, since a table can be filled from the cells themselves. */
export class GridRecord {
  readonly type = "record";

  constructor(
    private readonly unit: Grid["unit"],
    readonly headers: readonly string[],
    private readonly line: number,
    readonly cells: readonly Cell[],
    readonly problem: string | undefined,
  ) {}

  get place(): string {
    return `${this.unit} ${this.line}`;
  }

  get fields(): Fields {
    const [{ headers, cells }, fields]: [GridRecord, Fields] = [this, {}];
    for (let place = 0; place < Math.max(headers.length, cells.length); place++)
      if (place < headers.length || cells[place] !== "")
        fields[headers[place] ?? `column ${place + 1}`] = cells[place] ?? "";
    return fields;
  }
}

/** Takes the rows from the top one on. */
export async function* gridRecords(batches: AsyncIterable<GridRow[]>, grid: Grid): AsyncGenerator<RecordItem[]> {
  const { name, top, layout, unit } = grid;
  const [headers, heading] = [headersOf(top.row, top.hasHeader), top.hasHeader ? top.row.cells : []];
  if (headers.length > MAX_COLUMNS)
    throw new PermanentError(`${name} has over ${MAX_COLUMNS} columns, which is the limit. Split it.`);
  const where = top.hasHeader ? `header on ${unit} ${top.row.line}` : "no header";
  yield [
    {
      type: "layout",
      layout: { ...layout, summary: `${layout.summary}, ${where}`, headers, hasNoHeader: !top.hasHeader },
    },
  ];

  const recordOf = (row: GridRow): RecordItem =>
    new GridRecord(unit, headers, row.line, row.cells, row.problem ?? misfit(row, headers.length, grid));

  // Lone cells after a blank row are data only if the table goes on below them.
  let [lone, lastLine, followsBlank]: [GridRow[], number, boolean] = [[], top.row.line, false];
  for await (const rows of batches) {
    const items: RecordItem[] = [];
    for (const row of rows) {
      const filled = filledIn(row);
      if (row.line < top.row.line + Number(top.hasHeader)) continue;
      followsBlank ||= filled === 0 || (unit === "row" && row.line > lastLine + 1);
      lastLine = row.line;
      const isHeaderAgain = heading.length > 1 && heading.every((cell, place) => cell === (row.cells[place] ?? ""));
      if (filled === 0 ? !row.problem : isHeaderAgain) continue;
      if (
        followsBlank &&
        filled === 1 &&
        headers.length > 1 &&
        /\s/.test(String(row.cells[0])) &&
        lone.length < MAX_FOOTNOTES
      )
        lone.push(row);
      else {
        if (lone.length > 0) items.push(...lone.splice(0).map(recordOf));
        items.push(recordOf(row));
        followsBlank = false;
      }
    }
    yield items;
  }
  yield lone.map(() => ({ type: "footnote" }));
}
