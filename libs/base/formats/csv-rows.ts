import { CsvError, parse } from "csv-parse";
import { type CsvLayout, damagedAt, MAX_ROW_BYTES, MAX_ROW_FIELDS, ROW_TOO_LONG } from "./csv-layout.ts";
import { plainLines } from "./plain-csv.ts";

export interface Row {
  /** Where it starts. */
  line: number;
  cells: string[];
}

class RowPastLimit extends Error {}
class MisplacedQuote extends Error {}

export function linesIn(cells: readonly string[]): number {
  let lines = 1;
  for (const cell of cells)
    if (cell.includes("\n") || cell.includes("\r")) lines += cell.match(/\r\n?|\n/g)?.length ?? 0;
  return lines;
}

/** Whether each field that opens with a quote ends with one. One that does not may have swallowed the rows after it. */
function closesItsQuotes(raw: string, delimiter: string): boolean {
  for (let at = 0; at >= 0; at = raw.indexOf(delimiter, at) + 1 || -1) {
    while (raw[at] === " ") at++;
    if (raw[at] !== '"') continue;
    do at = raw.indexOf('"', at + 1) + 1;
    while (at > 0 && raw[at] === '"');
    if (at === 0 || (raw[at] !== delimiter && raw.slice(at).trim() !== "")) return false;
  }
  return true;
}

/**
 * `place` follows the parser, so that a fault is put on its own line. The parser's limit counts neither separators nor
 * quotes, so bytes are counted here.
 */
async function* parsed(
  text: AsyncIterable<string>,
  { delimiter, offset, linesAbove }: CsvLayout,
  place: { line: number },
  allowsInchMarks: boolean,
): AsyncGenerator<Row[]> {
  const rows: Row[] = [];
  let [rowStart, toSkip] = [0, offset];
  let fault: Error | undefined;
  place.line = 1 + linesAbove;
  const parser = parse({
    delimiter,
    record_delimiter: ["\r\n", "\n", "\r"],
    relax_column_count: true,
    max_record_size: MAX_ROW_BYTES,
    ltrim: delimiter !== "\t",
    relax_quotes: allowsInchMarks,
    raw: allowsInchMarks,
  }).on("error", () => {});
  function checkRowSoFar(): void {
    if (parser.info.bytes - rowStart > MAX_ROW_BYTES) fault ??= new RowPastLimit(ROW_TOO_LONG);
  }
  // Rows are taken as they are made. In the stream's buffer they would be lost with it at a fault further on.
  parser.push = (found: string[] | { raw: string; record: string[] } | null): boolean => {
    if (found === null) return false;
    const cells = Array.isArray(found) ? found : found.record;
    checkRowSoFar();
    if (cells.length > MAX_ROW_FIELDS) fault ??= new RowPastLimit(`a row has over ${MAX_ROW_FIELDS} fields`);
    if (!Array.isArray(found) && !closesItsQuotes(found.raw, delimiter)) fault ??= new MisplacedQuote();
    if (fault) return true;
    rows.push({ line: place.line, cells });
    place.line += linesIn(cells);
    rowStart = parser.info.bytes;
    return true;
  };
  async function rowsAfter(step: (done: (error?: Error | null) => void) => void): Promise<Row[]> {
    const error = await new Promise<Error | null | undefined>(step);
    if (fault ?? error) throw fault ?? error;
    checkRowSoFar();
    if (fault) throw fault;
    return rows.splice(0);
  }
  let [rest, isPlain] = ["", !allowsInchMarks && /^[,;|\t]$/.test(delimiter)];
  const parseRest = (): Promise<Row[]> => rowsAfter((done) => parser.write(rest, done));
  for await (const piece of text) {
    rest += piece.slice(toSkip);
    toSkip = Math.max(0, toSkip - piece.length);
    for (let hasMore = isPlain; hasMore; ) {
      const plain = plainLines(rest, delimiter);
      ({ rest, isPlain } = plain);
      hasMore = isPlain && plain.lines.length > 0;
      if (plain.lines.length > 0) yield plain.lines.map((cells) => ({ line: place.line++, cells }));
    }
    if (isPlain || rest === "") continue;
    yield await parseRest();
    rest = "";
  }
  if (rest !== "") yield await parseRest();
  yield await rowsAfter((done) => parser.end(done));
}

function problemOf(cause: unknown): string | undefined {
  if (cause instanceof RowPastLimit) return cause.message;
  if (cause instanceof CsvError && cause.code === "CSV_MAX_RECORD_SIZE")
    return `${ROW_TOO_LONG}, or a quote is left open`;
  return cause instanceof CsvError || cause instanceof MisplacedQuote ? "a quote is misplaced or left open" : undefined;
}

/**
 * The rows from the header on, some at a time. A quote inside an unquoted field, as in `12" pipe`, is text. Checking
 * that no rows were merged around one is slow, so that is done only in a file that turns out to have one.
 */
export async function* csvRows(
  openText: () => AsyncIterable<string>,
  layout: CsvLayout,
  fileName: string,
): AsyncGenerator<Row[]> {
  const place = { line: 0 };
  let lastGiven = 0;
  try {
    try {
      for await (const rows of parsed(openText(), layout, place, false)) {
        lastGiven = rows.at(-1)?.line ?? lastGiven;
        yield rows;
      }
    } catch (cause) {
      if (!(cause instanceof CsvError && cause.code === "INVALID_OPENING_QUOTE")) throw cause;
      for await (const rows of parsed(openText(), layout, place, true))
        yield rows.filter(({ line }) => line > lastGiven);
    }
  } catch (cause) {
    const problem = problemOf(cause);
    throw problem ? damagedAt(fileName, place.line, problem) : cause;
  }
}

/** Line endings and composed accents depend on who saved the file, which must not change the result. */
export const tidyCell = (cell: string): string =>
  (/[^ -\u02ff]/.test(cell) ? cell.replace(/\r\n?/g, "\n").normalize() : cell).trim();
