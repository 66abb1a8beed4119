import pg from "pg";
import { readInPages } from "../../base/db/cursor.ts";
import { literal } from "../../base/db/literal.ts";
import { PLANNED_ALONE } from "../../base/db/planner.ts";
import { alterPolitely } from "../../base/db/polite-ddl.ts";
import { execute, type Pool, type Queryable, selectAll, selectFirst, type Tx } from "../../base/db/pool.ts";
import { inTransaction, lockUntilCommit } from "../../base/db/transaction.ts";
import { PermanentError } from "../../base/errors/errors.ts";
import type { RowContent } from "../../contract/content.ts";
import type { Source } from "../../contract/define-source.ts";
import { type CheckableDestination, type Difference, IDS_PER_PAGE, type Payload } from "../../contract/destination.ts";
import type { StoredRows } from "../../contract/feed.ts";
import { rowId } from "../../contract/row-id.ts";
import { type TableDefinition, tableNameOf } from "../../contract/table-definition.ts";
import { shownIdsSql } from "../../engine/ledger/records.ts";
import { commentOn, quoted, storedColumns } from "./relations.ts";

export const LOADED_AT = "When this row last changed.";

const rawName = ({ key }: Source): string => `raw.${tableNameOf(key)}`;
/** The changes of type that keep every value. A key is part of the ledger's ids, so it may not change at all. */
const isWidening = (from: string, to: string): boolean => to === "text" || (from === "integer" && to === "numeric");

export function storedRows(db: Queryable, source: Source): StoredRows {
  return async (columns) => {
    const stored = source.table ? await storedColumns(db, rawName(source)) : [];
    const present = columns.filter((name) => stored.some((column) => column.name === name));
    return present.length > 0 ? selectAll(db, `select distinct ${quoted(present)} from ${rawName(source)}`) : [];
  };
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

  constructor(
    private readonly source: Source,
    private readonly table: TableDefinition,
  ) {
    this.name = rawName(source);
  }

  private async droppingKey(tx: Tx, storedKey: { name: string }[]): Promise<string[]> {
    const sql = "select conname as name from pg_constraint where conrelid = $1::regclass and contype = 'p'";
    const constraints = await selectAll<{ name: string }>(tx, sql, [this.name]);
    return [
      ...constraints.map(({ name }) => `alter table ${this.name} drop constraint ${quoted([name])}`),
      ...storedKey.map(({ name }) => `alter table ${this.name} alter column ${quoted([name])} drop not null`),
    ];
  }

  /** PostgreSQL changes the type of no column that a view uses. Empty if there is none. */
  private async viewsInTheWay(tx: Tx, retyped: { name: string }[]): Promise<string> {
    if (retyped.length === 0) return "";
    const views = await selectAll<{ view: string }>(
      tx,
      `select distinct rule.ev_class::regclass::text as view
       from pg_depend
       join pg_rewrite as rule on classid = 'pg_rewrite'::regclass and rule.oid = objid
       join pg_attribute on (attrelid, attnum) = (refobjid, refobjsubid)
       where refobjid = $1::regclass and attname = any($2)
       order by 1`,
      [this.name, retyped.map(({ name }) => name)],
    );
    const names = views.map(({ view }) => view).join(", ");
    return (
      names && ` A column whose type changes is used by a view. Drop ${names} first, and create it again afterwards.`
    );
  }

  private async changesFor(tx: Tx): Promise<string[]> {
    const { name: table } = this;
    const { columns, key } = this.table;
    const stored = await storedColumns(tx, table);
    const storedKey = stored
      .filter(({ keyPlace }) => keyPlace !== null)
      .sort((a, b) => Number(a.keyPlace) - Number(b.keyPlace));
    const [keyedOn, wantedKey] = [storedKey.map(({ name }) => name).join(", "), key.join(", ")];
    const isRekeyed = keyedOn !== wantedKey;
    const retyped = stored.filter(({ name, type }) => (columns[name]?.type ?? type) !== type);
    const clash = retyped.find(
      ({ name, type }) => key.includes(name) || !isWidening(type, columns[name]?.type ?? type),
    );
    const obstacle = await this.viewsInTheWay(tx, retyped);
    if (stored.length > 0 && (isRekeyed || clash) && (await selectFirst(tx, `select from ${table} limit 1`))) {
      const problem = clash
        ? `holds "${clash.name}" as ${clash.type}, and its values may not survive as ${columns[clash.name]?.type}`
        : `is keyed on ${keyedOn}, and its rows cannot be told apart by ${wantedKey}`;
      throw new PermanentError(
        `${table} ${problem}. Restore the definition, ` +
          `or run \`moisson reset ${this.source.key} --yes\` to load it again from nothing.${obstacle}`,
      );
    }
    if (obstacle) throw new PermanentError(`${table} cannot follow its definition.${obstacle}`);
    const changes = Object.entries(columns).flatMap(([name, { type, description }]) => {
      const [known, column] = [stored.find((each) => each.name === name), quoted([name])];
      // A change that would lose values gets this far only for an empty table.
      const conversion = known && isWidening(known.type, type) ? "" : " using null";
      return [
        !known && `alter table ${table} add column ${column} ${type}`,
        known && known.type !== type && `alter table ${table} alter column ${column} type ${type}${conversion}`,
        known?.comment !== description && commentOn(`column ${table}.${column}`, description),
      ];
    });
    const addKey = `alter table ${table} add primary key (${quoted(key)})`;
    // An existing table is altered in place, never made anew, so that users' views on it survive.
    const statements =
      stored.length === 0
        ? [
            `drop table if exists ${table}; create table ${table} ()`,
            ...changes,
            `alter table ${table} add column loaded_at timestamptz not null default now()`,
            addKey,
            commentOn(`column ${table}.loaded_at`, LOADED_AT),
            `insert into ingest.raw_tables (source) values (${literal(this.source.key)}) on conflict do nothing`,
          ]
        : [...changes, ...(isRekeyed ? [...(await this.droppingKey(tx, storedKey)), addKey] : [])];
    return statements.filter((statement) => typeof statement === "string");
  }

  /**
   * Creates the table, or follows the definition where no value is at risk. A column that the definition drops stays.
   */
  prepare(pool: Pool): Promise<void> {
    return inTransaction(pool, async (tx) => {
      await lockUntilCommit(tx, "moisson raw tables");
      const changes = await this.changesFor(tx);
      const comment = commentOn(`table ${this.name}`, this.source.description);
      if (changes.length > 0) await alterPolitely(tx, [this.name], [...changes, comment].join(";\n"));
    });
  }

  async analyserVersion(): Promise<number> {
    return 0;
  }

  async write(tx: Tx, added: Payload<RowContent>[], replaced: Payload<RowContent>[]): Promise<void> {
    const names = Object.keys(this.table.columns);
    const changes = names.map(pg.escapeIdentifier).map((name) => `${name} = excluded.${name}`);
    await tx.query(
      `insert into ${this.name} (${quoted(names)})
       select ${quoted(names)}
       from json_populate_recordset(null::${this.name}, $1)
       on conflict (${quoted(this.table.key)}) do update
       set ${changes.join(", ")}, loaded_at = now()`,
      [JSON.stringify(added.concat(replaced).map(({ content }) => content.row))],
    );
    await noteChange(tx, this.source);
  }

  async remove(tx: Tx, ids: string[]): Promise<void> {
    const { key } = this.table;
    const keys = ids.map((id) => {
      const values: unknown[] = JSON.parse(id.slice(this.source.key.length));
      return Object.fromEntries(key.map((name, index) => [name, values[index]]));
    });
    await tx.query(
      `delete from ${this.name}
       where (${quoted(key)}) in (select ${quoted(key)} from jsonb_populate_recordset(null::${this.name}, $1))`,
      [JSON.stringify(keys)],
    );
    await noteChange(tx, this.source);
  }

  compare(tx: Tx, payloads: Payload<RowContent>[]): Promise<Difference[]> {
    const [names, { key }] = [Object.keys(this.table.columns), this.table];
    const isChanged = (name: string): string =>
      `case when stored.${quoted([name])} is distinct from offered.${quoted([name])} then ${literal(name)} end`;
    const sameKey = key.map((name) => `stored.${quoted([name])} = offered.${quoted([name])}`).join(" and ");
    return selectAll(
      tx,
      `select given.id, case when stored.fields is null then 'missing' else 'different' end as kind,
         coalesce(stored.fields, '{}') as fields
       from json_to_recordset($1) as given (id text, "row" json)
       cross join lateral json_populate_record(null::${this.name}, given."row") as offered
       left join lateral (
         select array_remove(array[${names.map(isChanged).join(", ")}], null) as fields
         from ${this.name} as stored
         where ${sameKey}
         limit 1
       ) as stored on true
       where stored.fields is distinct from '{}'`,
      [JSON.stringify(payloads.map(({ content }) => content))],
    );
  }

  /** The ledger may spell a number in a key otherwise than the table does, so ids are matched by their typed values. */
  async *storedIds(tx: Tx): AsyncGenerator<string[]> {
    const { key } = this.table;
    const keyOf = (row: string): string => key.map((name) => `${row}.${quoted([name])}`).join(", ");
    const values = key.map((name, index) => `${literal(name)}, substr(record.id, length($1) + 2)::jsonb->${index}`);
    const sql = `
      select record.id, jsonb_build_array(${keyOf("stored")}) as "keyValues"
      from ${this.name} as stored
      left join (
        (${shownIdsSql("$1")} ${PLANNED_ALONE}) as record
        cross join lateral jsonb_populate_record(null::${this.name}, jsonb_build_object(${values.join(", ")})) as known
      ) on (${keyOf("known")}) = (${keyOf("stored")})`;
    type Row = { id: string | null; keyValues: unknown[] };
    for await (const page of readInPages<Row>(tx, sql, [this.source.key], IDS_PER_PAGE))
      yield page.map(({ id, keyValues }) => id ?? rowId(this.source.key, keyValues));
  }

  async recall(): Promise<never> {
    throw new PermanentError(
      `${this.source.key}: a table holds one copy of each row. Remove "copy" from the feed's entries.`,
    );
  }
}
