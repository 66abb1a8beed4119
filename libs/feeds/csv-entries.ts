import { z } from "zod";
import { PermanentError, RecordError } from "../base/errors/errors.ts";
import { readCsv } from "../base/formats/csv.ts";
import { type CsvColumns, headerKey } from "../base/formats/csv-layout.ts";
import { dateAmbiguity } from "../base/formats/dates.ts";
import { parseJson, toJsonBytes } from "../base/formats/json.ts";
import { onlyTextIn } from "../base/formats/packing.ts";
import { detectEncoding } from "../base/formats/text-file.ts";
import { unwatched, watchedJson } from "../base/formats/watched-json.ts";
import type { Entry, FeedItem, LocalFile } from "../contract/feed.ts";

export type Cells = Record<string, string>;

export interface CsvFormat extends CsvColumns {
  /** Columns of ISO or day-first dates. */
  dates?: readonly string[];
  /** Only for a code page other than Windows-1252, such as "windows-1251". */
  encoding?: string;
  /** Columns that are taken if the file has them, and not missed otherwise. */
  tableColumns?: readonly string[];
  idOf(cells: Cells): string | undefined;
}

const Texts = z.record(z.string(), z.string());
/** `headers` has what the file calls each column that the format does not know. */
const Row = z.object({ cells: Texts, headers: Texts.optional(), problem: z.string().optional() });

/** One month-first date casts doubt on every other, so the file is checked before any row is taken. */
async function checkDates(file: LocalFile, format: CsvFormat, encoding: string): Promise<void> {
  for await (const item of readCsv({ ...file, onProgress: undefined }, format, encoding)) {
    if (item.type !== "row" || item.problem) continue;
    for (const column of format.dates ?? []) {
      const ambiguity = dateAmbiguity(item.cells[column] ?? "");
      if (!ambiguity) continue;
      throw new PermanentError(
        `${file.name}, line ${item.line}: "${item.cells[column]}" in "${column}" ${ambiguity}. ` +
          "Format that column as YYYY-MM-DD and save the file again.",
      );
    }
  }
}

/** One entry per row. */
export async function* csvEntries(given: LocalFile, format: CsvFormat): AsyncGenerator<FeedItem> {
  const file = await onlyTextIn(given);
  const encoding = await detectEncoding(file, format.encoding);
  if (format.dates) await checkDates(file, format, encoding);
  let headers: Cells | undefined;
  let taken: [key: string, column: string][] = [];
  for await (const item of readCsv(file, format, encoding)) {
    if (item.type === "header") {
      const columnOf = (header: string): string | undefined =>
        format.tableColumns?.find((column) => headerKey(column) === headerKey(header));
      if (item.unknown.length > 0) headers = item.unknownByKey;
      taken = Object.entries(item.unknownByKey).flatMap(([key, header]) =>
        columnOf(header) ? [[key, columnOf(header) as string]] : [],
      );
      for (const name of item.unknown.filter((header) => !columnOf(header)))
        yield { type: "warning", code: "unknown_column", detail: `"${name}" is not mapped` };
      if (item.absent.length > 0)
        yield { type: "warning", code: "absent_column", detail: `no "${item.absent.join('", "')}", so read as empty` };
    } else {
      const { cells, problem } = item;
      for (const [key, column] of taken) cells[column] ??= cells[key] ?? "";
      yield {
        type: "entry",
        name: `line ${item.line}`,
        id: format.idOf(cells),
        bytes: toJsonBytes({ cells, problem, headers }),
      };
    }
  }
}

/** The cells of an entry that `csvEntries` made, by column. */
export function cellsOf({ bytes }: Entry): Cells {
  const { cells, problem, headers } = unwatched(parseJson(bytes, Row));
  if (problem) throw new RecordError(problem);
  const named = headers && Object.entries(cells).map(([key, cell]) => [headers[key] ?? key, cell]);
  return watchedJson(bytes, named ? Object.fromEntries(named) : cells, cells);
}
