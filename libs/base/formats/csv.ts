import { type CsvColumns, type CsvHeader, findLayout, headerKey, keyOfUnknown, matchHeader } from "./csv-layout.ts";
import { csvRows, tidyCell } from "./csv-rows.ts";
import { refuseHtmlFile } from "./html-page.ts";
import type { LocalFile } from "./local-file.ts";
import { onlyTextIn } from "./packing.ts";
import { detectEncoding, readText } from "./text-file.ts";

export { MAX_ROW_BYTES } from "./csv-layout.ts";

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
  return Object.fromEntries(record.map((cell, index) => [names[index] ?? keyOfUnknown(index), tidyCell(cell)]));
}

/** Streams a CSV as people save it: any usual encoding, separator and line ending, a title above, blank rows, packed. */
export async function* readCsv(given: LocalFile, columns: CsvColumns, encoding?: string): AsyncGenerator<CsvItem> {
  const file = await onlyTextIn(given);
  await refuseHtmlFile(file, "a CSV file");
  const chosen = encoding ?? (await detectEncoding(file));
  const layout = await findLayout(readText({ ...file, onProgress: undefined }, chosen), columns, file.name);
  let header: (CsvHeader & { first: string }) | undefined;
  for await (const rows of csvRows(() => readText(file, chosen), layout, file.name)) {
    for (const { line, cells: record } of rows) {
      if (!header) {
        header = { ...matchHeader(record, columns, `${file.name}, line ${line}`), first: record.map(headerKey).join() };
        yield { type: "header", unknown: header.unknown, unknownByKey: header.unknownByKey, absent: header.absent };
      } else if (record.some((cell) => cell.trim() !== "") && !isHeaderAgain(record, header.first)) {
        yield { type: "row", line, cells: cellsByName(record, header), problem: misfit(record, header) };
      }
    }
  }
}

/** As when two exports were pasted together. */
function isHeaderAgain(record: string[], headerKeys: string): boolean {
  return headerKeys.startsWith(`${headerKey(record[0] ?? "")},`) && record.map(headerKey).join() === headerKeys;
}
