import { PermanentError } from "../../errors/errors.ts";
import { refuseHtmlFile } from "../html-page.ts";
import { describePart, type Part } from "../packing.ts";
import { delimitedRecords } from "./delimited.ts";
import type { ReadingHints, RecordItem } from "./items.ts";
import { jsonRecords } from "./json-records.ts";
import { parquetRecords } from "./parquet.ts";
import { workbookRecords } from "./workbook.ts";
import { xmlRecords } from "./xml-records.ts";

type Reader = (file: Part, hints: ReadingHints) => AsyncIterable<RecordItem[]>;

const READERS: Partial<Record<Part["format"], Reader>> = {
  text: delimitedRecords,
  json: jsonRecords,
  xml: xmlRecords,
  xlsx: workbookRecords,
  parquet: parquetRecords,
};

/** Its layout, and then its records, some at a time. */
export async function* readRecords(part: Part, hints: ReadingHints): AsyncGenerator<RecordItem[]> {
  const read = READERS[part.format];
  if (read) return yield* read(part, hints);
  await refuseHtmlFile(part, "a file of records");
  const remedy =
    part.format === "unreadable" ? "Save it as CSV, .xlsx, JSON, XML or Parquet" : "Add it with --documents";
  throw new PermanentError(`${part.name} is ${describePart(part)}, which cannot be read as a table. ${remedy}.`);
}
