import { pipeline, Readable } from "node:stream";
import { CsvError, parse } from "csv-parse";
import {
  type CsvColumns,
  type CsvHeader,
  type CsvLayout,
  damagedAt,
  findLayout,
  headerKey,
  keyOfUnknown,
  MAX_ROW_BYTES,
  MAX_ROW_FIELDS,
  matchHeader,
  ROW_TOO_LONG,
} from "./csv-layout.ts";
import { refuseHtmlFile } from "./html-page.ts";
import type { LocalFile } from "./local-file.ts";
import { detectEncoding, readText } from "./text-file.ts";

export { MAX_ROW_BYTES };

class RowPastLimit extends Error {}

export type CsvItem =
  | { type: "header"; unknown: string[]; unknownByKey: Record<string, string>; absent: string[] }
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
    record.map((cell, index) => [names[index] ?? keyOfUnknown(index), cell.replace(/\r\n?/g, "\n").normalize().trim()]),
  );
}

/**
 * The records from the header on. The parser's own limit counts neither separators nor quotes, so bytes are counted
 * here.
 */
function recordsOf(text: AsyncIterable<string>, { delimiter, offset }: CsvLayout): AsyncIterable<string[]> {
  let rowStart = 0;
  // Quoting stays strict: relaxing it would merge rows in silence.
  const parser = parse({
    delimiter,
    record_delimiter: ["\r\n", "\n", "\r"],
    relax_column_count: true,
    max_record_size: MAX_ROW_BYTES,
    ltrim: delimiter !== "\t",
    on_record(record) {
      checkRowSoFar();
      if (record.length > MAX_ROW_FIELDS) throw new RowPastLimit(`a row has over ${MAX_ROW_FIELDS} fields`);
      rowStart = parser.info.bytes;
      return record;
    },
  });
  function checkRowSoFar(): void {
    if (parser.info.bytes - rowStart > MAX_ROW_BYTES) throw new RowPastLimit(ROW_TOO_LONG);
  }
  async function* fromHeader(): AsyncGenerator<string> {
    let toSkip = offset;
    for await (const piece of text) {
      checkRowSoFar();
      if (toSkip < piece.length) yield piece.slice(toSkip);
      toSkip = Math.max(0, toSkip - piece.length);
    }
  }
  return pipeline(Readable.from(fromHeader(), { highWaterMark: 1 }), parser, () => {});
}

/** Streams a CSV as people save it: any usual encoding, separator and line ending, a title above, blank rows. */
export async function* readCsv(file: LocalFile, columns: CsvColumns, encoding?: string): AsyncGenerator<CsvItem> {
  await refuseHtmlFile(file, "a CSV file");
  const chosen = encoding ?? (await detectEncoding(file));
  const layout = await findLayout(readText({ ...file, onProgress: undefined }, chosen), columns, file.name);
  const text = readText(file, chosen);
  let line = 1 + layout.linesAbove;
  try {
    let header: (CsvHeader & { first: string }) | undefined;
    for await (const record of recordsOf(text, layout)) {
      if (!header) {
        header = { ...matchHeader(record, columns, `${file.name}, line ${line}`), first: record.map(headerKey).join() };
        yield { type: "header", unknown: header.unknown, unknownByKey: header.unknownByKey, absent: header.absent };
      } else if (record.some((cell) => cell.trim() !== "") && !isHeaderAgain(record, header.first)) {
        yield { type: "row", line, cells: cellsByName(record, header), problem: misfit(record, header) };
      }
      line += record.reduce((breaks, cell) => breaks + (cell.match(/\r\n?|\n/g)?.length ?? 0), 1);
    }
  } catch (cause) {
    if (cause instanceof RowPastLimit) throw damagedAt(file.name, line, cause.message);
    if (!(cause instanceof CsvError)) throw cause;
    const problem =
      cause.code === "CSV_MAX_RECORD_SIZE"
        ? `${ROW_TOO_LONG}, or a quote is left open`
        : "a quote is misplaced or left open";
    throw damagedAt(file.name, line, problem);
  } finally {
    await text.return(undefined);
  }
}

/** As when two exports were pasted together. */
function isHeaderAgain(record: string[], headerKeys: string): boolean {
  return headerKeys.startsWith(`${headerKey(record[0] ?? "")},`) && record.map(headerKey).join() === headerKeys;
}
