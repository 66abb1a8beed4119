import { UsageError } from "../../base/errors/errors.ts";
import { MAX_COLUMNS } from "../../base/formats/records/grid.ts";
import { type Fields, isObject, type Layout } from "../../base/formats/records/items.ts";
import type { CellFormat } from "../../contract/cells.ts";
import type { ColumnType } from "../../contract/table-definition.ts";
import { columnNameOf, compact, freeName } from "../declared/field-map.ts";
import { ColumnProfile } from "./column-profile.ts";
import { isIdentifying, KeyFinder } from "./key-finder.ts";

/** These show which objects are worth spreading into columns. */
const FIRST_RECORDS = 1_000;
const MAX_SPREAD = { fields: 100, depth: 3 };
const MAX_PLAIN_KEY_CHARS = 64;
const TOTAL = /^(?:total[te]?|sum|summe|ensemble)\b/i;
const FEW_ROWS = 10;

export interface SurveyedColumn {
  name: string;
  path: string;
  format: CellFormat;
  profile: ColumnProfile;
}

export interface Findings {
  records: number;
  columns: SurveyedColumn[];
  key: string[];
  notes: string[];
}

interface Placed {
  fields: Fields;
  place: string;
  file: string;
}

/** Looks at records, and proposes columns and a key. */
export class Survey {
  records = 0;
  private first: Placed[] | undefined = [];
  private readonly profiles = new Map<string, ColumnProfile>();
  private readonly spread = new Set<string>();
  private readonly faults: string[] = [];
  private declared: Layout["types"];
  private last: Placed | undefined;
  private keys: KeyFinder | undefined;

  /** `chosenKey` is as the user typed it. */
  constructor(private readonly chosenKey: readonly string[] | undefined) {}

  onLayout({ headers = [], types }: Layout): void {
    for (const header of [...headers, ...Object.keys(types ?? {})]) this.profileOf(header);
    this.declared ??= types;
  }

  private profileOf(path: string): ColumnProfile {
    const profile = this.profiles.get(path) ?? new ColumnProfile();
    if (this.profiles.set(path, profile).size > MAX_COLUMNS)
      throw new UsageError(`Its records have over ${MAX_COLUMNS} different fields. Say where they are with --records.`);
    return profile;
  }

  /** An object with few fields becomes columns. One whose keys are data, or that is sometimes a list, stays whole. */
  private chooseSpread(objects: readonly Fields[], prefix: string, depth: number): void {
    for (const name of new Set(objects.flatMap(Object.keys))) {
      const values = objects
        .map((each) => each[name])
        .filter((value) => value !== undefined && value !== null && value !== "");
      const inner = values.filter(isObject);
      const keys = new Set(inner.flatMap(Object.keys));
      const isRecord = keys.size > 0 && keys.size <= MAX_SPREAD.fields && ![...keys].some((key) => /^\d/.test(key));
      if (!isRecord || inner.length < values.length || this.declared?.[name]) continue;
      this.spread.add(prefix + name);
      if (depth < MAX_SPREAD.depth) this.chooseSpread(inner, `${prefix}${name}.`, depth + 1);
    }
  }

  private flattened(fields: Fields, prefix = "", flat: Fields = Object.create(null)): Fields {
    for (const [name, value] of Object.entries(fields)) {
      if (!this.spread.has(prefix + name)) flat[prefix + name] = value;
      else if (isObject(value)) this.flattened(value, `${prefix}${name}.`, flat);
    }
    return flat;
  }

  private names(): Map<string, string> {
    const [names, taken] = [new Map<string, string>(), new Set<string>()];
    for (const [place, path] of [...this.profiles.keys()].entries()) {
      const name = freeName(columnNameOf(path) || `column_${place + 1}`, (each) => taken.has(each));
      taken.add(name);
      names.set(path, name);
    }
    return names;
  }

  private begin(first: Placed[]): void {
    this.first = undefined;
    this.chooseSpread(
      first.map(({ fields }) => fields),
      "",
      1,
    );
    for (const { fields } of first) for (const path in this.flattened(fields)) this.profileOf(path);
    const names = this.names();
    const chosen = this.chosenKey?.map((typed) => {
      const path = [...names].find(
        ([own, name]) => own === typed || name === typed || name === columnNameOf(typed),
      )?.[0];
      if (path === undefined)
        throw new UsageError(`--key ${typed}: there is no such column. There are ${[...names.values()].join(", ")}.`);
      return path;
    });
    this.keys = new KeyFinder(names, chosen);
    for (const record of first) this.take(record);
  }

  private take({ fields, place, file }: Placed): void {
    const flat = this.spread.size > 0 ? this.flattened(fields) : fields;
    for (const path in flat) this.profileOf(path).add(flat[path], place);
    this.keys?.add(flat, place, file);
  }

  add(record: Placed & { problem?: string }): void {
    this.records++;
    this.last = record;
    if (record.problem) this.faults.push(this.faults.length === 0 ? `${record.place}: ${record.problem}` : "");
    else if (!this.first) this.take(record);
    else if (this.first.push(record) === FIRST_RECORDS) this.begin(this.first);
  }

  /** Uniqueness in a few rows may be chance, so a key must also look like one. */
  private keyOf(columns: readonly SurveyedColumn[]): string[] {
    const columnsOf = (paths: string[]): SurveyedColumn[] =>
      paths.flatMap((path) => columns.find((each) => each.path === path) ?? []);
    const [chosen] = this.chosenKey ? (this.keys?.candidates ?? []) : [];
    if (chosen?.fault)
      throw new UsageError(
        `--key ${this.chosenKey?.join(" ")} does not tell the rows apart: ${chosen.fault}. Add a column to it, or leave it out.`,
      );
    const isFit = ({ name, format: { type }, profile }: SurveyedColumn, isAlone: boolean): boolean =>
      isIdentifying(name)
        ? ["text", "bigint", "uuid"].includes(type) || (type === "numeric" && /^\d+$/.test(String(profile.example)))
        : (isAlone || this.records >= FEW_ROWS) &&
          this.records >= (isAlone && type === "text" ? FEW_ROWS : 2) &&
          ((type === "text" && profile.chars <= MAX_PLAIN_KEY_CHARS * profile.filled) ||
            /^(?:date|timestamp|uuid)/.test(type) ||
            /^(?:year|annee|aar|ar)$/.test(name));
    const found =
      chosen ??
      this.keys?.candidates.find(
        ({ paths, fault }) => !fault && columnsOf(paths).every((each) => isFit(each, paths.length === 1)),
      );
    return columnsOf(found?.paths ?? []).map(({ name }) => name);
  }

  findings(isJson: boolean): Findings {
    if (this.first) this.begin(this.first);
    const marks = new Set([...this.profiles.values()].flatMap(({ decimal }) => decimal ?? []));
    const [names, notes]: [Map<string, string>, string[]] = [this.names(), []];
    const spellings = [...names.keys()].map((path) => compact(columnNameOf(path)));
    const columns = [...this.profiles].map(([path, profile], place): SurveyedColumn => {
      const [name, type] = [names.get(path) ?? "", this.declared?.[path] as ColumnType | undefined];
      const { format, doubt } = type
        ? { format: { type }, doubt: undefined }
        : profile.guess(name, marks.size === 1 ? [...marks][0] : undefined, isJson);
      if (doubt) notes.push(`${name}: ${doubt}.`);
      const spelling = spellings[place] ?? "";
      const isPlain = compact(name) === spelling && spellings.indexOf(spelling) === spellings.lastIndexOf(spelling);
      return { name, path, profile, format: { ...format, from: isPlain ? undefined : path } };
    });
    if (TOTAL.test(String(Object.values(this.last?.fields ?? {})[0])))
      notes.push(`${this.last?.place} looks like a total, and is loaded as a row. Leave it out of your sums.`);
    if (this.faults.length > 0)
      notes.push(`${this.faults.length} of the records will be set aside, such as ${this.faults[0]}.`);
    return { records: this.records, columns, key: this.keyOf(columns), notes };
  }
}
