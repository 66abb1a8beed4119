import { parse } from "csv-parse/sync";
import { DELIMITERS } from "../csv-layout.ts";
import { csvRows, linesIn, tidyCell } from "../csv-rows.ts";
import type { Contents } from "../local-file.ts";
import { detectEncoding, readText } from "../text-file.ts";
import { type GridRow, gridRecords, noHeaderError, type Top, topOf } from "./grid.ts";
import type { ReadingHints, RecordItem } from "./items.ts";

const SAMPLE_CHARS = 256 * 1024;
const SAMPLE_ROWS = 200;
/** For a file of one column, whose cells may hold commas. */
const NO_SEPARATOR = "\x1f";
const SEPARATOR_NAMES: Record<string, string> = { ",": "commas", ";": "semicolons", "\t": "tabs", "|": "bars" };

async function sampleOf(file: Contents, encoding: string): Promise<string> {
  let sample = "";
  for await (const piece of readText({ ...file, onProgress: undefined }, encoding)) {
    sample += piece;
    if (sample.length > SAMPLE_CHARS)
      return sample.slice(0, Math.max(sample.lastIndexOf("\n"), sample.lastIndexOf("\r")) + 1) || sample;
  }
  return sample;
}

/** A guess needs no strictness: the reading that follows has it. */
function sampleRows(sample: string, delimiter: string): GridRow[] {
  const records: string[][] = parse(sample, {
    delimiter,
    record_delimiter: ["\r\n", "\n", "\r"],
    relax_column_count: true,
    relax_quotes: true,
    skip_records_with_error: true,
    to: SAMPLE_ROWS,
  });
  let next = 1;
  return records.map((cells) => {
    const line = next;
    next += linesIn(cells);
    return { line, cells: cells.map(tidyCell) };
  });
}

/** The separator that gives the most expected names, and then the most rows as wide as the top one. */
function bestReading(sample: string, hints: ReadingHints): { delimiter: string; top: Top } | undefined {
  const readings = (hints.separator ? [hints.separator] : [...DELIMITERS, NO_SEPARATOR]).flatMap((delimiter) => {
    const rows = sampleRows(sample, delimiter).filter(({ cells }) => cells.some((cell) => cell !== ""));
    const top = topOf(rows, hints);
    const width = top?.row.cells.length ?? 0;
    if (!top || (width === 1 && delimiter !== (hints.separator ?? NO_SEPARATOR))) return [];
    const share = rows.filter(({ cells }) => cells.length === width).length / rows.length;
    // Under a lone word, figures with commas are one column.
    const isDoubtful = width === 1 ? 0.3 : !top.hasHeader && top.row !== rows[0] ? 0.25 : 1;
    return { delimiter, top, score: top.known + (top.hasHeader ? 1 : 0.7) * share * isDoubtful + width / 1e6 };
  });
  return readings.sort((a, b) => b.score - a.score)[0];
}

export async function* delimitedRecords(file: Contents, hints: ReadingHints): AsyncGenerator<RecordItem[]> {
  const encoding = await detectEncoding(file, hints.encoding);
  const sample = await sampleOf(file, encoding);
  const reading = bestReading(sample, hints);
  if (!reading) throw noHeaderError(file.name, hints);
  const [{ delimiter, top }, linesAbove] = [reading, reading.top.row.line - 1];
  const lastBreak = [...sample.matchAll(/\r\n?|\n/g)][linesAbove - 1];
  const offset = lastBreak ? lastBreak.index + lastBreak[0].length : 0;
  async function* tidyRows(): AsyncGenerator<GridRow[]> {
    for await (const rows of csvRows(() => readText(file, encoding), { delimiter, offset, linesAbove }, file.name)) {
      for (const row of rows) row.cells = row.cells.map(tidyCell);
      yield rows;
    }
  }
  const separated =
    delimiter === NO_SEPARATOR ? "one column" : `separated by ${SEPARATOR_NAMES[delimiter] ?? delimiter}`;
  const layout = { summary: `CSV in ${encoding}, ${separated}`, separator: delimiter };
  yield* gridRecords(tidyRows(), { name: file.name, top, layout, unit: "line" });
}
