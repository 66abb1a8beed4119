// From a record's fields to an entry, and from that entry to a row or a document.

import { z } from "zod";
import { PermanentError, RecordError } from "../../base/errors/errors.ts";
import { describeIssues } from "../../base/errors/message.ts";
import { parseJsonText } from "../../base/formats/json.ts";
import type { GridRecord } from "../../base/formats/records/grid.ts";
import { type Fields, isObject, type Layout } from "../../base/formats/records/items.ts";
import type { Entry, FeedItem } from "../../contract/feed.ts";
import type { Parser } from "../../contract/record.ts";
import type { TableDefinition } from "../../contract/table-definition.ts";

export interface PlacedRecord {
  place: string;
  fields: Fields;
  problem?: string;
  /** Its file's name, and its number there. */
  file: string;
  number: number;
}

/** What one unit's records show as they go by. */
export interface Watch {
  /** Warnings come out with the next entry. */
  notes: FeedItem[];
  onLayout(layout: Layout, name: string): void;
  entryOf(record: PlacedRecord): Entry;
  /** The same entry for less, if the record is a sound line of a CSV file. */
  entryOfLine?(record: GridRecord, place: string, file: string, number: number): Entry | undefined;
  /** Throws if the records, taken together, cannot be trusted. */
  finish(name: string): void;
}

export interface Mapping {
  parser: Parser;
  table?: TableDefinition;
  isExpected?(field: string): boolean;
  /** Two files may hold the same id. */
  hasOwnIds: boolean;
  watch(): Watch;
}

export const entryBytes = (fields: Fields, problem: string | undefined): Buffer =>
  Buffer.from(JSON.stringify({ fields, problem }));

/** Reads what `entryBytes` wrote, which a reject may have kept. */
export function fieldsOf({ bytes }: Entry): Fields {
  const saved = parseJsonText(bytes.toString());
  if (!isObject(saved) || !isObject(saved.fields)) throw new RecordError("it is not a record of this source");
  if (saved.problem) throw new RecordError(String(saved.problem));
  return saved.fields;
}

export function checkedOptions<T>(feed: string, schema: z.ZodType<T>, options: unknown): T {
  const result = schema.safeParse(options);
  if (!result.success) throw new PermanentError(`The options of ${feed} are wrong. ${describeIssues(result.error)}.`);
  return result.data;
}

export const Name = z.string().min(1);
