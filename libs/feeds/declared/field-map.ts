import { PermanentError } from "../../base/errors/errors.ts";
import { MAX_COLUMNS } from "../../base/formats/records/grid.ts";
import { type Fields, isObject } from "../../base/formats/records/items.ts";
import { slug, squeeze } from "../../base/formats/text.ts";
import type { Row } from "../../contract/record.ts";
import type { TableDefinition } from "../../contract/table-definition.ts";

/** Fields that a feed adds to each record: its file's name, and its number in that file. */
export const [FILE_FIELD, ROW_FIELD] = ["#file", "#row"];

const SPELLED: Record<string, string> = { ø: "o", ß: "ss", đ: "d", ð: "d", þ: "th", ł: "l", ı: "i", "%": " pct " };
/** PostgreSQL's own. */
const SYSTEM_COLUMNS = new Set("loaded_at tableoid xmin xmax cmin cmax ctid".split(" "));
const MAX_NAME_CHARS = 58;
const MAX_PATHS = 4 * MAX_COLUMNS;

/** `Code postal` and `codePostal` are `code_postal`. Empty for a name with no Latin letter or figure. */
export function columnNameOf(field: string): string {
  const parted = field
    .slice(0, 300)
    .replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2")
    .toLowerCase();
  const name = slug(parted.replace(/[øßđðþłı%]/g, (char) => SPELLED[char] ?? char)).replace(/^\d/, "c_$&");
  return SYSTEM_COLUMNS.has(name) ? `${name}_2` : name.slice(0, MAX_NAME_CHARS).replace(/_$/, "");
}

/** Case and punctuation do not tell two names apart. */
export const compact = (name: string): string => name.replaceAll("_", "");
const asWritten = (field: string): string => squeeze(field).normalize().toLowerCase();

export function freeName(wanted: string, isTaken: (name: string) => boolean): string {
  let name = wanted;
  for (let count = 2; isTaken(name); count++) name = `${wanted}_${count}`;
  return name;
}

interface Target {
  column: string;
  isDeclared: boolean;
  /** Some column takes a field inside it. */
  hasColumnsInside: boolean;
}

/** Finds each field's column. One that has none gets a name of its own. */
export class FieldMap {
  private readonly exact = new Map<string, string>();
  private readonly loose = new Map<string, string>();
  private readonly targets = new Map<string, Target>();

  /** With `spreadsObjects`, every nested field has a name of its own. */
  constructor(
    private readonly columns: TableDefinition["columns"],
    private readonly spreadsObjects = false,
  ) {
    for (const [name, { from }] of Object.entries(columns)) {
      if (from) this.exact.set(from, name).set(asWritten(from), this.exact.get(asWritten(from)) ?? name);
      else this.loose.set(compact(name), name);
    }
  }

  /** The declared column of a field. */
  columnOf(path: string): string | undefined {
    return this.exact.get(path) ?? this.exact.get(asWritten(path)) ?? this.loose.get(compact(columnNameOf(path)));
  }

  private targetOf(path: string): Target {
    const known = this.targets.get(path);
    if (known) return known;
    if (this.targets.size > MAX_PATHS)
      throw new PermanentError(`Its records have over ${MAX_PATHS} different fields. Check \`records\` in the source.`);
    const [declared, own] = [this.columnOf(path), columnNameOf(path)];
    const unnamed = `column_${Buffer.from(path).toString("hex").slice(0, 24)}`;
    const target = {
      column: declared ?? freeName(own || unnamed, (name) => Object.hasOwn(this.columns, name)),
      isDeclared: declared !== undefined,
      hasColumnsInside:
        this.spreadsObjects ||
        Object.entries(this.columns).some(([name, { from }]) =>
          from ? from.startsWith(`${path}.`) : name.startsWith(`${own}_`),
        ),
    };
    this.targets.set(path, target);
    return target;
  }

  /** `onNew` hears of each field that has a value and no declared column. */
  rowOf(fields: Fields, onNew?: (path: string, column: string) => void, row: Row = {}, prefix = ""): Row {
    for (const name in fields) {
      const [path, value] = [prefix ? prefix + name : name, fields[name]];
      const { column, isDeclared, hasColumnsInside } = this.targetOf(path);
      const isFree = isDeclared && !Object.hasOwn(row, column);
      if (hasColumnsInside && isObject(value) && !(isFree && this.columns[column]?.type === "jsonb"))
        this.rowOf(value, onNew, row, `${path}.`);
      else if (isFree) row[column] = value;
      else if (value !== "" && value !== null && value !== undefined) {
        const own = freeName(column, (taken) => Object.hasOwn(row, taken) || Object.hasOwn(this.columns, taken));
        row[own] = value;
        onNew?.(path, own);
      }
    }
    return row;
  }
}
