import type { FileMetaData, SchemaElement } from "hyparquet";
import { codeOf, DamagedFileError, PermanentError } from "../../errors/errors.ts";
import { messageOf } from "../../errors/message.ts";
import { DAY_MS } from "../dates.ts";
import type { Contents } from "../local-file.ts";
import { wholeOf } from "../packing.ts";
import { type Fields, isObject, type RecordItem } from "./items.ts";

/** A group of rows is decoded whole. Writers make them of 128 MiB at most, by default. */
export const MAX_ROW_GROUP_BYTES = 512 * 2 ** 20;
export const MAX_ROW_GROUP_CELLS = 100_000_000;
const ROWS_AT_ONCE = 1_000;

const TYPES: Record<string, string> = {
  DATE: "date",
  DECIMAL: "numeric",
  JSON: "jsonb",
  UUID: "uuid",
  TIME: "time",
  TIME_MILLIS: "time",
  TIME_MICROS: "time",
  TIMESTAMP_MILLIS: "timestamptz",
  TIMESTAMP_MICROS: "timestamptz",
  UINT_64: "numeric",
  FLOAT16: "double precision",
  BOOLEAN: "boolean",
  INT32: "bigint",
  INT64: "bigint",
  INT96: "timestamp",
  FLOAT: "double precision",
  DOUBLE: "double precision",
};

function typeOf({
  num_children: children,
  repetition_type,
  logical_type: logical,
  converted_type,
  type,
}: SchemaElement): string {
  if (children || repetition_type === "REPEATED") return "jsonb";
  if (logical?.type === "TIMESTAMP") return logical.isAdjustedToUTC ? "timestamptz" : "timestamp";
  return TYPES[logical?.type ?? ""] ?? TYPES[converted_type ?? ""] ?? TYPES[type ?? ""] ?? "text";
}

/** To the microsecond, which a `Date` would drop. */
function timeOf(micros: bigint): string {
  const fraction = ((micros % 1_000_000n) + 1_000_000n) % 1_000_000n;
  const seconds = new Date(Number((micros - fraction) / 1_000n)).toJSON()?.slice(0, -5) ?? `${micros} µs`;
  return `${seconds}${fraction > 0n ? `.${String(fraction).padStart(6, "0")}` : ""}Z`;
}

const PARSERS = {
  timestampFromMilliseconds: (millis: bigint) => timeOf(millis * 1_000n),
  timestampFromMicroseconds: timeOf,
  timestampFromNanoseconds: (nanos: bigint) => timeOf(nanos / 1_000n),
  dateFromDays: (days: number) => new Date(days * DAY_MS).toJSON()?.slice(0, -14) ?? `${days} days`,
};

function decimalOf(unscaled: unknown, scale: number): string {
  const whole =
    unscaled instanceof Uint8Array
      ? BigInt.asIntN(8 * unscaled.length, BigInt(`0x0${Buffer.from(unscaled).toString("hex")}`))
      : BigInt(unscaled as number);
  const digits = String(whole < 0n ? -whole : whole).padStart(scale + 1, "0");
  return `${whole < 0n ? "-" : ""}${scale > 0 ? `${digits.slice(0, -scale)}.${digits.slice(-scale)}` : digits}`;
}

const UTF8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

/** Bytes that are not text are written as PostgreSQL writes them, in hex after \x. */
function textOfBytes(bytes: Uint8Array): string {
  try {
    if (!bytes.includes(0)) return UTF8.decode(bytes);
  } catch {}
  return `\\x${Buffer.from(bytes).toString("hex")}`;
}

function asJson(value: unknown): unknown {
  if (typeof value === "bigint") return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  if (typeof value === "number") return Number.isFinite(value) ? value : String(value);
  if (value instanceof Uint8Array) return textOfBytes(value);
  if (Array.isArray(value) || ArrayBuffer.isView(value)) return Array.from(value as unknown[], asJson);
  if (!isObject(value)) return value ?? null;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, asJson(item)]));
}

/** The fewest digits that give the same 32 bits. */
function shortFloat(value: number): number {
  for (let digits = 6; digits < 9; digits++)
    if (Math.fround(Number(value.toPrecision(digits))) === value) return Number(value.toPrecision(digits));
  return value;
}

/** The library would make a decimal a double, so it is told that the column holds plain numbers or bytes. */
function converterOf(column: SchemaElement): (value: unknown) => unknown {
  const [type, { logical_type: logical }] = [typeOf(column), column];
  if (type === "numeric" && column.converted_type !== "UINT_64") {
    const scale = logical?.type === "DECIMAL" ? logical.scale : (column.scale ?? 0);
    Object.assign(column, { converted_type: undefined, logical_type: undefined });
    return (value) => decimalOf(value, scale);
  }
  if (type === "timestamp") return (value) => String(value).replace(/Z$/, "");
  if (type === "time") {
    const unit = logical?.type === "TIME" ? logical.unit : column.converted_type?.slice("TIME_".length);
    const nanos = unit === "MILLIS" ? 1_000_000n : unit === "MICROS" ? 1_000n : 1n;
    return (value) => timeOf((BigInt(value as number) * nanos) / 1_000n).slice(11, -1);
  }
  return column.type === "FLOAT" && type !== "jsonb" ? (value) => asJson(shortFloat(value as number)) : asJson;
}

function checkGroups({ row_groups: groups }: FileMetaData, name: string): void {
  for (const { columns, num_rows: rows } of groups) {
    const bytes = columns.reduce((sum, { meta_data }) => sum + Number(meta_data?.total_uncompressed_size ?? 0), 0);
    if (bytes > MAX_ROW_GROUP_BYTES || Number(rows) * columns.length > MAX_ROW_GROUP_CELLS)
      throw new PermanentError(
        `${name} has a row group of over ${MAX_ROW_GROUP_BYTES} bytes or ${MAX_ROW_GROUP_CELLS} cells. ` +
          "Write it again with smaller groups.",
      );
  }
}

async function* read(given: Contents): AsyncGenerator<RecordItem[]> {
  const [parquet, { compressors }] = await Promise.all([import("hyparquet"), import("hyparquet-compressors")]);
  const file = given.unpacked
    ? new Uint8Array(await wholeOf(given)).buffer
    : await parquet.asyncBufferFromFile(given.path);
  const metadata = await parquet.parquetMetadataAsync(file);
  checkGroups(metadata, given.name);
  const columns = parquet.parquetSchema(metadata).children.map(({ element }) => element);
  const types = Object.fromEntries(columns.map((column) => [column.name, typeOf(column)]));
  const converters = columns.map(converterOf);
  yield [{ type: "layout", layout: { summary: "Parquet", headers: Object.keys(types), types } }];
  let done = 0;
  for (const group of metadata.row_groups.filter(({ num_rows }) => num_rows > 0n)) {
    const range = { rowStart: done, rowEnd: done + Number(group.num_rows) };
    const rows = await parquet.parquetReadObjects({
      file,
      metadata,
      compressors,
      parsers: PARSERS as never,
      utf8: false,
      ...range,
    });
    if (rows.length !== Number(group.num_rows)) throw new Error("a group has fewer rows than it says");
    for (let start = 0; start < rows.length; start += ROWS_AT_ONCE) {
      yield rows.slice(start, start + ROWS_AT_ONCE).map((row) => {
        const fields: Fields = Object.fromEntries(
          columns.map(({ name }, place) => [
            name,
            (row[name] ?? null) === null ? null : converters[place]?.(row[name]),
          ]),
        );
        return { type: "record", place: `row ${++done}`, fields };
      });
      given.onProgress?.(done / Number(metadata.num_rows));
    }
  }
}

export async function* parquetRecords(file: Contents): AsyncGenerator<RecordItem[]> {
  try {
    yield* read(file);
  } catch (cause) {
    if (cause instanceof PermanentError || cause instanceof DamagedFileError || codeOf(cause) === "ENOENT") throw cause;
    throw new DamagedFileError(`${file.name} cannot be read as Parquet (${messageOf(cause)}). Get a whole copy of it.`);
  }
}
