import pg from "pg";
import { copyField, copyLines } from "../../base/db/copy.ts";
import { readInPages } from "../../base/db/cursor.ts";
import { literal } from "../../base/db/literal.ts";
import { lookUpEach, PLANNED_ALONE } from "../../base/db/planner.ts";
import { execute, type Pool, type Queryable, selectAll, selectFirst, type Tx } from "../../base/db/pool.ts";
import type { RowContent } from "../../contract/content.ts";
import type { Source } from "../../contract/define-source.ts";
import {
  type Appender,
  type CheckableDestination,
  type Difference,
  IDS_PER_PAGE,
  type Payload,
} from "../../contract/destination.ts";
import type { StoredRows } from "../../contract/feed.ts";
import { rowId, withoutImplied } from "../../contract/row-id.ts";
import type { TableDefinition } from "../../contract/table-definition.ts";
import { shownIdsSql } from "../../engine/ledger/records.ts";
import { RawSchema, rawName } from "./raw-schema.ts";
import { quoted, storedColumns } from "./relations.ts";

export function storedRows(db: Queryable, source: Source): StoredRows {
  return async (columns) => {
    const stored = source.table ? await storedColumns(db, rawName(source)) : [];
    const present = columns.filter((name) => stored.some((column) => column.name === name));
    return present.length > 0 ? selectAll(db, `select distinct ${quoted(present)} from ${rawName(source)}`) : [];
  };
}

/** As JSON gives it, so a time is in ISO 8601. */
export async function highestIn(db: Queryable, source: Source, column: string): Promise<unknown> {
  if (!(await storedColumns(db, rawName(source))).some(({ name }) => name === column)) return undefined;
  const sql = `select to_json(max(${quoted([column])})) #>> '{}' as value from ${rawName(source)}`;
  return (await selectFirst<{ value: unknown }>(db, sql))?.value;
}

export async function hasRawRows(db: Queryable, source: Source): Promise<boolean> {
  const exists = await selectFirst(db, "select where to_regclass($1) is not null", [rawName(source)]);
  return exists !== undefined && (await selectFirst(db, `select from ${rawName(source)} limit 1`)) !== undefined;
}

async function noteChange(tx: Tx, { key }: Source): Promise<void> {
  await tx.query("update ingest.raw_tables set version = version + 1 where source = $1", [key]);
}

/**
 * Deletes rather than truncates, so that no reader waits, and keeps the table for the views on it. Returns its rows.
 */
export async function emptyRawTable(tx: Tx, source: Source): Promise<number> {
  if (!(await hasRawRows(tx, source))) return 0;
  await noteChange(tx, source);
  return execute(tx, `delete from ${rawName(source)}`);
}

/** `raw.<source>`: one row per key, with the publisher's values and `loaded_at`. */
export class RawTable implements CheckableDestination<RowContent> {
  private readonly name: string;
  private readonly schema: RawSchema;
  private readonly sameKey: string;
  private readonly implied: (string | undefined)[];

  constructor(
    private readonly source: Source,
    private readonly table: TableDefinition,
  ) {
    this.name = rawName(source);
    this.schema = new RawSchema(source, table);
    this.implied = table.key.map((name) => table.columns[name]?.implied);
    this.sameKey = table.key.map((name) => `stored.${quoted([name])} = offered.${quoted([name])}`).join(" and ");
  }

  private keyOf(id: string): Record<string, unknown> {
    const values: unknown[] = JSON.parse(id.slice(this.source.key.length));
    return Object.fromEntries(this.table.key.map((name, index) => [name, values[index] ?? this.implied[index]]));
  }

  prepare(pool: Pool): Promise<void> {
    return this.schema.prepare(pool);
  }

  async analyserVersion(): Promise<number> {
    return 0;
  }

  async write(tx: Tx, added: Payload<RowContent>[], replaced: Payload<RowContent>[]): Promise<void> {
    const rows = added.concat(replaced).map(({ content }) => content.row);
    const names = await this.schema.columnsFor(tx, rows);
    const changes = names.map(pg.escapeIdentifier).map((name) => `${name} = excluded.${name}`);
    await tx.query(
      `insert into ${this.name} (${quoted(names)})
       select ${quoted(names)}
       from json_populate_recordset(null::${this.name}, $1)
       on conflict (${quoted(this.table.key)}) do update
       set ${changes.join(", ")}, loaded_at = now()`,
      [JSON.stringify(rows)],
    );
    await noteChange(tx, this.source);
  }

  startAppending(): Appender<RowContent> {
    const [names, chunks]: [string[], Buffer[]] = [Object.keys(this.table.columns), []];
    const isJson = names.map((name) => this.table.columns[name]?.type === "jsonb");
    return {
      add(payloads) {
        let lines = "";
        for (const { content } of payloads) {
          let place = 0;
          for (const name in content.row) {
            if (name !== names[place]) return false;
            const value = content.row[name];
            lines += copyField(isJson[place] && value !== null ? JSON.stringify(value) : value);
            lines += ++place < names.length ? "\t" : "\n";
          }
        }
        chunks.push(Buffer.from(lines));
        return true;
      },
      write: async (tx) => {
        await copyLines(tx, this.name, quoted(names), Buffer.concat(chunks));
        await noteChange(tx, this.source);
      },
    };
  }

  async remove(tx: Tx, ids: string[]): Promise<void> {
    const { key } = this.table;
    const keys = ids.map((id) => this.keyOf(id));
    await tx.query(
      `delete from ${this.name}
       where (${quoted(key)}) in (select ${quoted(key)} from jsonb_populate_recordset(null::${this.name}, $1))`,
      [JSON.stringify(keys)],
    );
    await noteChange(tx, this.source);
  }

  async compare(tx: Tx, payloads: Payload<RowContent>[]): Promise<Difference[]> {
    const names = await this.schema.columnNames(tx);
    const isChanged = (name: string): string =>
      `case when stored.${quoted([name])} is distinct from offered.${quoted([name])} then ${literal(name)} end`;
    // A field that has no column yet differs too.
    const unstored = `array(select name from json_object_keys(given."row") as name where name <> all($2))`;
    return selectAll(
      tx,
      `select given.id, case when stored.fields is null then 'missing' else 'different' end as kind,
         coalesce(stored.fields, '{}') as fields
       from json_to_recordset($1) as given (id text, "row" json)
       cross join lateral json_populate_record(null::${this.name}, given."row") as offered
       left join lateral (
         select array_remove(array[${names.map(isChanged).join(", ")}], null) || ${unstored} as fields
         from ${this.name} as stored
         where ${this.sameKey}
         limit 1
       ) as stored on true
       where stored.fields is distinct from '{}'`,
      [JSON.stringify(payloads.map(({ content }) => content)), names],
    );
  }

  /** The ledger may spell a number in a key otherwise than the table does, so ids are matched by their typed values. */
  async *storedIds(tx: Tx): AsyncGenerator<string[]> {
    const { key } = this.table;
    const keyOf = (row: string): string => key.map((name) => `${row}.${quoted([name])}`).join(", ");
    const values = key.map((name, index) => {
      const [given, implied] = [`substr(record.id, length($1) + 2)::jsonb->${index}`, this.implied[index]];
      return `${literal(name)}, ${implied === undefined ? given : `coalesce(${given}, ${literal(JSON.stringify(implied))})`}`;
    });
    const sql = `
      select record.id, jsonb_build_array(${keyOf("stored")}) as "keyValues"
      from ${this.name} as stored
      left join (
        (${shownIdsSql("$1")} ${PLANNED_ALONE}) as record
        cross join lateral jsonb_populate_record(null::${this.name}, jsonb_build_object(${values.join(", ")})) as known
      ) on (${keyOf("known")}) = (${keyOf("stored")})`;
    type Row = { id: string | null; keyValues: unknown[] };
    for await (const page of readInPages<Row>(tx, sql, [this.source.key], IDS_PER_PAGE))
      yield page.map(({ id, keyValues }) => id ?? rowId(this.source.key, withoutImplied(keyValues, this.implied)));
  }

  /** As text, which PostgreSQL reads back into the same values. */
  async recall(tx: Tx, ids: string[]): Promise<Payload<RowContent>[]> {
    const values = (await this.schema.columnNames(tx)).map((name) => {
      const column = `stored.${quoted([name])}`;
      return `${this.table.columns[name]?.type === "jsonb" ? column : `${column}::text`} as ${quoted([name])}`;
    });
    const found = await selectAll<RowContent>(
      tx,
      `select given.id, to_json(stored) as "row"
       from json_to_recordset($1) as given (id text, "row" json)
       cross join lateral json_populate_record(null::${this.name}, given."row") as offered
       ${lookUpEach(`select ${values.join(", ")} from ${this.name} as stored where ${this.sameKey}`)} as stored`,
      [JSON.stringify(ids.map((id) => ({ id, row: this.keyOf(id) })))],
    );
    return found.map((content) => ({ content, hash: "", sourceFile: "", sourceVersion: "" }));
  }
}
