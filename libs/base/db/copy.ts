import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import copyStreams from "pg-copy-streams";
import { DAY_MS } from "../formats/dates.ts";
import type { Tx } from "./pool.ts";

const HEADER = Buffer.from("PGCOPY\n\xff\r\n\0\0\0\0\0\0\0\0\0", "latin1");
const POSTGRES_EPOCH_MS = Date.UTC(2000, 0, 1);
const [INTEGER_OID, TEXT_OID] = [23, 25];
const CHUNK_BYTES = 256 * 1024;

/** Encodes values in PostgreSQL's binary COPY format, in which no character needs escaping. */
class CopyRow {
  private buffer: Buffer = Buffer.allocUnsafe(2 * CHUNK_BYTES);
  length = 0;

  private reserve(bytes: number): void {
    if (this.length + bytes <= this.buffer.length) return;
    const larger = Buffer.allocUnsafe(this.length + bytes + CHUNK_BYTES);
    this.buffer.copy(larger, 0, 0, this.length);
    this.buffer = larger;
  }

  private int32(value: number): this {
    this.reserve(4);
    this.length = this.buffer.writeInt32BE(value, this.length);
    return this;
  }

  private int64(value: bigint): this {
    this.int32(8).reserve(8);
    this.length = this.buffer.writeBigInt64BE(value, this.length);
    return this;
  }

  /** The number of fields that follow, or -1 after the last row. */
  start(fields: number): void {
    this.reserve(2);
    this.length = this.buffer.writeInt16BE(fields, this.length);
  }

  text(value: string | null | undefined): this {
    if (value === null || value === undefined) return this.int32(-1);
    this.reserve(4 + 3 * value.length);
    const bytes = this.buffer.write(value, this.length + 4);
    this.int32(bytes).length += bytes;
    return this;
  }

  /** A `bytea`, or any value already in its binary form. */
  bytes(value: Buffer | null): this {
    if (value === null) return this.int32(-1);
    this.int32(value.length).reserve(value.length);
    this.length += value.copy(this.buffer, this.length);
    return this;
  }

  jsonb(value: unknown): this {
    return this.text(`\x01${JSON.stringify(value)}`);
  }

  /** One dimension, no nulls, the elements' type, their count, and the first index. Each element has a length too. */
  private arrayHeader(type: number, count: number, valueBytes: number): void {
    this.int32(20 + 4 * count + valueBytes);
    this.int32(1).int32(0).int32(type).int32(count).int32(1);
  }

  textArray(values: readonly string[] | null | undefined): this {
    if (!values?.length) return this.int32(-1);
    const bytes = values.reduce((size, value) => size + Buffer.byteLength(value), 0);
    this.arrayHeader(TEXT_OID, values.length, bytes);
    for (const value of values) this.text(value);
    return this;
  }

  integerArray(values: Int32Array | undefined): this {
    if (!values?.length) return this.int32(-1);
    this.arrayHeader(INTEGER_OID, values.length, values.byteLength);
    for (const value of values) this.integer(value);
    return this;
  }

  boolean(value: boolean): this {
    return this.text(value ? "\x01" : "\0");
  }

  integer(value: number): this {
    return this.int32(4).int32(value);
  }

  bigint(value: number): this {
    return this.int64(BigInt(value));
  }

  date(day: string | null | undefined): this {
    return day ? this.integer((Date.parse(day) - POSTGRES_EPOCH_MS) / DAY_MS) : this.int32(-1);
  }

  timestamp(value: Date): this {
    return this.int64(BigInt(value.getTime() - POSTGRES_EPOCH_MS) * 1000n);
  }

  take(): Buffer {
    const chunk = Buffer.from(this.buffer.subarray(0, this.length));
    this.length = 0;
    return chunk;
  }
}

export interface CopyShape<Item> {
  columns: readonly string[];
  encode(row: CopyRow, item: Item): void;
}

function* encodeAll<Item>(shape: CopyShape<Item>, items: readonly Item[]): Generator<Buffer> {
  const row = new CopyRow();
  yield HEADER;
  for (const item of items) {
    row.start(shape.columns.length);
    shape.encode(row, item);
    if (row.length >= CHUNK_BYTES) yield row.take();
  }
  row.start(-1);
  yield row.take();
}

export async function copyInto<Item>(
  tx: Tx,
  table: string,
  shape: CopyShape<Item>,
  items: readonly Item[],
): Promise<void> {
  if (items.length === 0) return;
  const copy = tx.query(copyStreams.from(`copy ${table} (${shape.columns.join(", ")}) from stdin (format binary)`));
  await pipeline(Readable.from(encodeAll(shape, items), { objectMode: false }), copy);
}

/** COPY cannot update, so the rows pass through a temporary table. No two may share a key. */
export async function upsertByCopy<Item>(
  tx: Tx,
  target: { table: string; key: readonly string[]; alsoSet?: string },
  shape: CopyShape<Item>,
  items: readonly Item[],
): Promise<void> {
  if (items.length === 0) return;
  const staging = `staged_${target.table.replace(".", "_")}`;
  const columns = shape.columns.join(", ");
  const changes = shape.columns
    .filter((name) => !target.key.includes(name))
    .map((name) => `${name} = excluded.${name}`);
  await tx.query(
    `set local client_min_messages = warning;
     create temporary table if not exists ${staging} as select ${columns} from ${target.table} with no data`,
  );
  await copyInto(tx, staging, shape, items);
  await tx.query(
    `insert into ${target.table} (${columns})
     select ${columns}
     from ${staging}
     on conflict (${target.key.join(", ")}) do update
     set ${changes.concat(target.alsoSet ?? []).join(", ")};
     truncate ${staging}`,
  );
}

const SPECIAL_IN_TEXT = /[\\\n\r\t]/;
const ESCAPES: Record<string, string> = { "\\": "\\\\", "\n": "\\n", "\r": "\\r", "\t": "\\t" };

/** A value in COPY's text format, which PostgreSQL reads by the column's type. */
export function copyField(value: unknown): string {
  if (typeof value !== "string") return value === null ? "\\N" : `${value}`;
  return SPECIAL_IN_TEXT.test(value) ? value.replace(/[\\\n\r\t]/g, (char) => ESCAPES[char] ?? char) : value;
}

/** Each of the lines has its fields, from `copyField`, between tabs. `columns` are quoted. */
export async function copyLines(tx: Tx, table: string, columns: string, lines: Buffer): Promise<void> {
  await pipeline(Readable.from([lines]), tx.query(copyStreams.from(`copy ${table} (${columns}) from stdin`)));
}
