import { pipeline, Readable } from "node:stream";
import { CsvError, parse } from "csv-parse";
import { DamagedFileError } from "../errors/errors.ts";
import type { LocalFile } from "../source/feed.ts";
import { type CsvColumns, type CsvHeader, findLayout, headerKey, matchHeader } from "./csv-layout.ts";
import { detectEncoding, readText } from "./text-file.ts";

export const MAX_ROW_BYTES = 4 * 2 ** 20;

export type CsvItem =
  | { type: "header"; unknown: string[]; absent: string[] }
  /** `problem` says why the row does not fit the header. Its cells are then only a guess. */
  | { type: "row"; line: number; cells: Record<string, string>; problem?: string };

function misfit(record: string[], { names }: CsvHeader): string | undefined {
  const isShort = record.length <= names.findLastIndex(Boolean);
  const spills = record.slice(names.length).some((cell) => cell.trim() !== "");
  return isShort || spills
    ? `it has ${record.length} fields and the header has ${names.length}. Check its quotes and separators`
    : undefined;
}

function cellsByName(record: string[], { names }: CsvHeader): Record<string, string> {
  // Line endings and composed accents depend on who saved the file, which must not change the result.
  return Object.fromEntries(
    record.map((cell, index) => [
      names[index] ?? `column ${index + 1}`,
      cell.replace(/\r\n?/g, "\n").normalize().trim(),
    ]),
  );
}

/** Streams a CSV as people save it: any usual encoding, separator and line ending, a title above, blank rows. */
export async function* readCsv(file: LocalFile, columns: CsvColumns, encoding?: string): AsyncGenerator<CsvItem> {
  const text = readText(file, encoding ?? (await detectEncoding(file)));
  let line = 1;
  try {
    const start: string = (await text.next()).value ?? "";
    const { delimiter, offset, linesAbove } = findLayout(start, columns, file.name);
    async function* fromHeader(): AsyncGenerator<string> {
      yield start.slice(offset);
      yield* text;
    }
    // Quoting stays strict: relaxing it would merge rows in silence.
    const options = {
      delimiter,
      record_delimiter: ["\r\n", "\n", "\r"],
      relax_column_count: true,
      max_record_size: MAX_ROW_BYTES,
      ltrim: delimiter !== "\t",
    };
    const records: AsyncIterable<string[]> = pipeline(
      Readable.from(fromHeader(), { highWaterMark: 1 }),
      parse(options),
      () => {},
    );
    line += linesAbove;
    let header: (CsvHeader & { first: string }) | undefined;
    for await (const record of records) {
      if (!header) {
        header = { ...matchHeader(record, columns, `${file.name}, line ${line}`), first: record.map(headerKey).join() };
        yield { type: "header", unknown: header.unknown, absent: header.absent };
      } else if (record.some((cell) => cell.trim() !== "") && !isHeaderAgain(record, header.first)) {
        yield { type: "row", line, cells: cellsByName(record, header), problem: misfit(record, header) };
      }
      line += record.reduce((breaks, cell) => breaks + (cell.match(/\r\n?|\n/g)?.length ?? 0), 1);
    }
  } catch (cause) {
    if (!(cause instanceof CsvError)) throw cause;
    const problem =
      cause.code === "CSV_MAX_RECORD_SIZE"
        ? `a row is over ${MAX_ROW_BYTES} bytes, or a quote is left open`
        : "a quote is misplaced or left open";
    throw new DamagedFileError(
      `${file.name}, at or just after line ${line}: ${problem}. Mend it or get a whole copy, then sync again.`,
    );
  } finally {
    await text.return(undefined);
  }
}

/** As when two exports were pasted together. */
function isHeaderAgain(record: string[], headerKeys: string): boolean {
  return headerKeys.startsWith(`${headerKey(record[0] ?? "")},`) && record.map(headerKey).join() === headerKeys;
}
