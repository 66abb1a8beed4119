import { PermanentError, RecordError } from "../../base/errors/errors.ts";
import type { Layout } from "../../base/formats/records/items.ts";
import { NUMERIC_DAY } from "../../contract/cells.ts";
import type { Entry, FeedItem } from "../../contract/feed.ts";
import type { Row } from "../../contract/record.ts";
import type { TableColumn, TableDefinition } from "../../contract/table-definition.ts";
import { TableRows } from "../../contract/table-rows.ts";
import { FILE_FIELD, FieldMap, freeName, ROW_FIELD } from "./field-map.ts";
import { entryBytes, fieldsOf, type Mapping, type PlacedRecord, type Watch } from "./mapping.ts";

/** More than this means that the fields' names are data. */
export const MAX_NEW_COLUMNS = 200;

const PLACES: Record<string, TableColumn> = {
  source_file: { type: "text", from: FILE_FIELD, description: "The file that the row is in." },
  row_number: { type: "bigint", from: ROW_FIELD, description: "The row's place among the records, from 1." },
};
const isPlace = (column: TableColumn | undefined): boolean => column?.from === FILE_FIELD || column?.from === ROW_FIELD;

/** With no key of its own, a row is known by its place, which lets the table hold repeated rows. */
function withKey(table: TableDefinition, isFolder: boolean): TableDefinition {
  const whole = { ...table, newColumns: table.newColumns ?? "add" };
  if (table.key.length > 0) return whole;
  const places = Object.entries(PLACES)
    .slice(isFolder ? 0 : 1)
    .map(([name, column]) => [freeName(name, (taken) => Object.hasOwn(table.columns, taken)), column] as const);
  return { ...whole, key: places.map(([name]) => name), columns: { ...Object.fromEntries(places), ...table.columns } };
}

/** How many of a column's dates can only be read in its own order, and how many only in the other. */
interface DateVotes {
  name: string;
  isMonthFirst: boolean;
  own: number;
  other: number;
  example?: string;
}

class TableWatch implements Watch {
  readonly notes: FeedItem[] = [];
  private readonly added = new Set<string>();
  private readonly rows: TableRows;
  private readonly places: string[];
  private readonly dates: DateVotes[];

  constructor(
    key: string,
    private readonly table: TableDefinition,
    private readonly map: FieldMap,
  ) {
    const columns = Object.entries(table.columns);
    this.rows = new TableRows(key, table, true);
    this.places = columns.flatMap(([, column]) => (isPlace(column) ? (column.from as string) : []));
    this.dates = columns
      .filter(([, { type }]) => type === "date" || type.startsWith("timestamp"))
      .map(([name, { dateOrder }]) => ({ name, isMonthFirst: dateOrder === "month-first", own: 0, other: 0 }));
  }

  private readonly onNew = (path: string, column: string): void => {
    if (this.added.has(column) || this.table.newColumns === "ignore") return;
    if (this.added.add(column).size > MAX_NEW_COLUMNS)
      throw new PermanentError(
        `It has over ${MAX_NEW_COLUMNS} fields that the source does not know. Check that it is the right data. ` +
          'If so, declare them, or give the table newColumns: "ignore".',
      );
    const detail = `"${path}" is stored as text in ${column}. Name it in the source's columns to give it a type`;
    this.notes.push({ type: "warning", code: "new_column", detail });
  };

  onLayout({ headers }: Layout, name: string): void {
    if (!headers) return;
    const found = new Set(headers.map((header) => this.map.columnOf(header)));
    const declared = Object.keys(this.table.columns).filter((column) => !isPlace(this.table.columns[column]));
    const absent = declared.filter((column) => !found.has(column));
    const names = `"${absent.join('", "')}"`;
    if (absent.some((column) => this.table.key.includes(column)) || absent.length > declared.length / 2)
      throw new PermanentError(
        `${name} has no column ${names} (found: ${headers.join(", ").slice(0, 1_000)}). ` +
          "Restore it, or give the column its new name as `from` in the source's definition.",
      );
    if (absent.length > 0)
      this.notes.push({ type: "warning", code: "absent_column", detail: `no ${names}, so read as empty` });
  }

  private countDates(row: Row, place: string): void {
    for (const votes of this.dates) {
      const cell = row[votes.name];
      const [, first, second] = (typeof cell === "string" && NUMERIC_DAY.exec(cell)) || [];
      if (!first || Number(first) > 12 === Number(second) > 12) continue;
      const isOwn = Number(second) > 12 === votes.isMonthFirst;
      votes[isOwn ? "own" : "other"]++;
      if (!isOwn) votes.example ??= `${place}: "${cell}"`;
    }
  }

  entryOf({ place, fields, problem, file, number }: PlacedRecord): Entry {
    for (const field of this.places) fields[field] = field === FILE_FIELD ? file : number;
    const row = this.map.rowOf(fields, problem ? undefined : this.onNew);
    this.countDates(row, place);
    return { type: "entry", name: place, id: this.rows.idOf(row), bytes: entryBytes(fields, problem) };
  }

  /** Dates that read both ways have been taken in the declared order, so it must not have changed. */
  finish(name: string): void {
    const turned = this.dates.find(({ own, other }) => other > own);
    if (turned)
      throw new PermanentError(
        `${name}, ${turned.example} puts the ${turned.isMonthFirst ? "day" : "month"} first, unlike the column ` +
          `${turned.name}. Give that column dateOrder: "${turned.isMonthFirst ? "day" : "month"}-first", or mend the file.`,
      );
  }
}

export function tableMapping(key: string, declared: TableDefinition, isFolder: boolean, mapping: string): Mapping {
  const table = withKey(declared, isFolder);
  const map = new FieldMap(table.columns);
  const own = Object.keys(table.columns).filter((name) => !isPlace(table.columns[name]));
  function parse(entry: Entry): { row: Row } {
    const row = map.rowOf(fieldsOf(entry));
    if (!own.some((name) => Object.hasOwn(row, name)))
      throw new RecordError("it has none of the table's columns. Check `records` and the columns in the source");
    return { row };
  }
  return {
    table,
    parser: { version: 1, mapping, parse },
    isExpected: (field) => map.columnOf(field) !== undefined,
    hasOwnIds: !table.key.some((name) => isPlace(table.columns[name])),
    watch: () => new TableWatch(key, table, new FieldMap(table.columns)),
  };
}
