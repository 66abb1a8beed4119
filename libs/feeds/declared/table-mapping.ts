import { PermanentError, RecordError } from "../../base/errors/errors.ts";
import type { GridRecord } from "../../base/formats/records/grid.ts";
import type { Fields, Layout } from "../../base/formats/records/items.ts";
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
  /** Among the columns. */
  index: number;
  isMonthFirst: boolean;
  own: number;
  other: number;
  example?: string;
}

function countDate(votes: DateVotes, cell: unknown, place: string): void {
  const found = typeof cell === "string" && NUMERIC_DAY.exec(cell);
  if (!found || Number(found[1]) > 12 === Number(found[2]) > 12) return;
  const isOwn = Number(found[2]) > 12 === votes.isMonthFirst;
  votes[isOwn ? "own" : "other"]++;
  if (!isOwn) votes.example ??= `${place}: "${cell}"`;
}

/** A line whose row is already made. Its bytes are needed only if PostgreSQL refuses it. */
class LineEntry implements Entry {
  readonly type = "entry";
  copy: string | undefined;
  rank: string | undefined;

  constructor(
    readonly name: string,
    readonly id: string,
    readonly parsed: Entry["parsed"],
    private readonly fieldsOf: () => Fields,
  ) {}

  get bytes(): Buffer {
    return entryBytes(this.fieldsOf(), undefined);
  }
}

class TableWatch implements Watch {
  readonly notes: FeedItem[] = [];
  private readonly added = new Set<string>();
  private readonly rows: TableRows;
  private readonly places: string[];
  private readonly dates: DateVotes[];
  /** Where each column is in a line, if each heading is one column's. The file and the number follow the cells. */
  private cellPlaces: number[] | undefined;

  constructor(
    key: string,
    private readonly table: TableDefinition,
    private readonly map: FieldMap,
    private readonly isOwnParser: (parse: object) => boolean,
  ) {
    const columns = Object.entries(table.columns);
    this.rows = new TableRows(key, table, true);
    this.places = columns.flatMap(([, column]) => (isPlace(column) ? (column.from as string) : []));
    this.dates = columns.flatMap(([name, { type, dateOrder }], index) =>
      type === "date" || type.startsWith("timestamp")
        ? { name, index, isMonthFirst: dateOrder === "month-first", own: 0, other: 0 }
        : [],
    );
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

  onLayout({ headers, separator }: Layout, name: string): void {
    this.cellPlaces = undefined;
    if (!headers) return;
    const columns = [...headers, ...this.places].map((header) => this.map.columnOf(header));
    const found = new Set(columns);
    if (separator && found.size === columns.length && !found.has(undefined))
      this.cellPlaces = Object.keys(this.table.columns).map((column) => columns.indexOf(column));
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

  private withPlaces(fields: Fields, file: string, number: number): Fields {
    for (const field of this.places) fields[field] = field === FILE_FIELD ? file : number;
    return fields;
  }

  entryOfLine(record: GridRecord, place: string, file: string, number: number): Entry | undefined {
    const { cellPlaces, places } = this;
    if (!cellPlaces || record.problem || record.cells.length !== record.headers.length) return undefined;
    const cells =
      places.length > 0
        ? record.cells.concat(places.map((field) => (field === FILE_FIELD ? file : number)))
        : record.cells;
    const content = this.rows.contentOfCells(cells, cellPlaces);
    if (!content) return undefined;
    for (const votes of this.dates) countDate(votes, cells[cellPlaces[votes.index] as number], place);
    const size = cells.reduce((sum: number, cell) => sum + 1 + (typeof cell === "string" ? cell.length : 0), 0);
    const parsed = { isAsBy: this.isOwnParser, content, size };
    return new LineEntry(place, content.id, parsed, () => this.withPlaces(record.fields, file, number));
  }

  entryOf({ place, fields, problem, file, number }: PlacedRecord): Entry {
    const row = this.map.rowOf(this.withPlaces(fields, file, number), problem ? undefined : this.onNew);
    for (const votes of this.dates) countDate(votes, row[votes.name], place);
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

/** Of each parser made here. A source that is defined twice keeps its first, and one may also bring its own. */
const mappings = new WeakMap<object, string>();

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
  mappings.set(parse, mapping);
  return {
    table,
    parser: { version: 1, mapping, parse },
    isExpected: (field) => map.columnOf(field) !== undefined,
    hasOwnIds: !table.key.some((name) => isPlace(table.columns[name])),
    watch: () => new TableWatch(key, table, new FieldMap(table.columns), (other) => mappings.get(other) === mapping),
  };
}
