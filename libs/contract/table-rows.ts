import { RecordError } from "../base/errors/errors.ts";
import { parseJsonText } from "../base/formats/json.ts";
import { Misfit, misfitError, valueOfCell } from "./cells.ts";
import type { RowContent } from "./content.ts";
import { MAX_ID_CHARS, type Row } from "./record.ts";
import { rowId, withoutImplied } from "./row-id.ts";
import { ColumnName, type TableColumn, type TableDefinition } from "./table-definition.ts";

/** A row that is set aside although its key is sound, so the stored one is not taken for absent. */
export class RowError extends RecordError {
  constructor(
    message: string,
    readonly id: string | undefined,
  ) {
    super(message);
  }
}

function withoutTrailingZeros(number: string): string {
  if (!/^-?\d*\.\d+$/.test(number)) return number;
  let end = number.length;
  while (number[end - 1] === "0") end--;
  return number.slice(0, number[end - 1] === "." ? end - 1 : end);
}

const cellOf = (row: Row, name: string): unknown => (Object.hasOwn(row, name) ? row[name] : null);

/** Checks and converts the rows of one source's table. */
export class TableRows {
  private readonly implied: (string | undefined)[];
  private readonly columns: [string, TableColumn][];
  private readonly formats: TableColumn[];
  private readonly emptyRow: Row;

  /** `hasCells` says that the values are a file's cells, where empty text is no value and JSON is written out. */
  constructor(
    private readonly sourceKey: string,
    private readonly table: TableDefinition,
    private readonly hasCells: boolean,
  ) {
    this.columns = Object.entries(table.columns);
    this.formats = Object.values(table.columns);
    this.emptyRow = Object.fromEntries(this.columns.map(([name]) => [name, null]));
    this.implied = table.key.map((name) => table.columns[name]?.implied);
  }

  private valueOf(cell: unknown, name: string, column: TableColumn): unknown {
    if (this.hasCells && cell === "" && !this.table.key.includes(name)) return null;
    if (this.hasCells && column.type === "jsonb" && typeof cell === "string" && /^[[{]/.test(cell)) {
      try {
        return valueOfCell(parseJsonText(cell, undefined, true), column);
      } catch {}
    }
    return valueOfCell(cell, column);
  }

  private idOfValues(values: unknown[]): string | undefined {
    const { key, columns, newColumns } = this.table;
    const isMissing = (value: unknown): boolean =>
      value === null || value instanceof Misfit || (value === "" && !!newColumns);
    if (values.some(isMissing)) return undefined;
    // PostgreSQL takes 1.50 and 1.5 for one key.
    const spelled = (value: unknown, place: number): unknown =>
      newColumns && columns[key[place] ?? ""]?.type === "numeric" ? withoutTrailingZeros(`${value}`) : value;
    return rowId(this.sourceKey, withoutImplied(values.map(spelled), this.implied));
  }

  /** Undefined unless every cell of the key is there and fits. */
  idOf(given: Row): string | undefined {
    const { key, columns } = this.table;
    return this.idOfValues(key.map((name) => this.valueOf(cellOf(given, name), name, columns[name] as TableColumn)));
  }

  /** `contentOf` for a line of cells, where `places` has each column's. Undefined if the row would be set aside. */
  contentOfCells(cells: readonly unknown[], places: readonly number[]): RowContent | undefined {
    const row: Row = { ...this.emptyRow };
    let index = 0;
    for (const name in row) {
      const value = this.valueOf(cells[places[index] as number], name, this.formats[index++] as TableColumn);
      if (value instanceof Misfit) return undefined;
      row[name] = value;
    }
    const id = this.idOfValues(this.table.key.map((name) => row[name]));
    return id === undefined || id.length > MAX_ID_CHARS ? undefined : { id, row };
  }

  private addOthers(row: Row, given: Row, id: string | undefined): void {
    for (const name in given) {
      if (Object.hasOwn(this.table.columns, name) || this.table.newColumns === "ignore") continue;
      // A CSV file's unknown column, of which its feed has warned.
      if (this.hasCells && /^column \d+$/.test(name)) continue;
      if (this.table.newColumns !== "add" || name === "loaded_at" || !ColumnName.safeParse(name).success)
        throw new RowError(`row: the table has no column "${name.slice(0, 100)}". Add it, or leave it out`, id);
      const value = valueOfCell(given[name], { type: "text" });
      if (value instanceof Misfit) throw new RowError(misfitError(name, given[name], value).message, id);
      if (value) row[name] = value;
    }
  }

  contentOf(given: Row): RowContent {
    const [id, row]: [string | undefined, Row] = [this.idOf(given), {}];
    for (const [name, column] of this.columns) {
      const value = this.valueOf(cellOf(given, name), name, column);
      if (value instanceof Misfit) throw new RowError(misfitError(name, given[name], value).message, id);
      row[name] = value;
    }
    this.addOthers(row, given, id);
    if (id === undefined) throw new RecordError(`its key (${this.table.key.join(", ")}) is empty. Every row needs one`);
    if (id.length > MAX_ID_CHARS) throw new RecordError(`the row's key is over ${MAX_ID_CHARS} characters`);
    return { id, row };
  }
}
