import pg from "pg";
import { type Pool, type Queryable, selectAll, selectFirst, type Tx } from "../db/pool.ts";
import { inTransaction, lockUntilCommit } from "../db/transaction.ts";
import { PermanentError } from "../errors/errors.ts";
import type { Source } from "../source/define-source.ts";
import type { StoredRows } from "../source/feed.ts";
import type { RowContent } from "../source/parse-entry.ts";
import type { TableDefinition } from "../source/table-definition.ts";
import type { Destination, Payload } from "../writer/destination.ts";
import { commentOn, quoted, storedColumns, tableNameOf } from "./relations.ts";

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

/** `raw.<source>`: one row per key, with the publisher's values and `loaded_at`. */
export class RawTable implements Destination<RowContent> {
  private readonly name: string;

  constructor(
    private readonly source: Source,
    private readonly table: TableDefinition,
  ) {
    this.name = rawName(source);
  }

  private async changesFor(tx: Tx): Promise<string[]> {
    const { name: table } = this;
    const { columns, key } = this.table;
    const stored = await storedColumns(tx, table);
    const storedKey = stored
      .filter(({ keyPlace }) => keyPlace !== null)
      .sort((a, b) => Number(a.keyPlace) - Number(b.keyPlace));
    const isRekeyed = storedKey.map(({ name }) => name).join() !== key.join();
    const retyped = stored.filter(({ name, type }) => (columns[name]?.type ?? type) !== type);
    const clash = retyped.find(
      ({ name, type }) => key.includes(name) || !isWidening(type, columns[name]?.type ?? type),
    );
    if (stored.length > 0 && (isRekeyed || clash) && (await selectFirst(tx, `select from ${table} limit 1`))) {
      const problem = clash
        ? `holds "${clash.name}" as ${clash.type}, and its values may not survive as ${columns[clash.name]?.type}`
        : `is keyed on ${storedKey.map(({ name }) => name).join(", ")}, and its rows cannot be told apart by ${key.join(", ")}`;
      throw new PermanentError(`${table} ${problem}. Restore the definition, or give the source a new key.`);
    }
    const isNew = stored.length === 0 || isRekeyed || clash !== undefined;
    const kept = isNew ? [] : stored;
    const changes = Object.entries(columns).flatMap(([name, { type, description }]) => {
      const [known, column] = [kept.find((each) => each.name === name), quoted([name])];
      return [
        !known && `alter table ${table} add column ${column} ${type}`,
        known && known.type !== type && `alter table ${table} alter column ${column} type ${type}`,
        known?.comment !== description && commentOn(`column ${table}.${column}`, description),
      ];
    });
    const statements = isNew
      ? [
          `drop table if exists ${table}; create table ${table} ()`,
          ...changes,
          `alter table ${table} add column loaded_at timestamptz not null default now(), add primary key (${quoted(key)})`,
          commentOn(`column ${table}.loaded_at`, LOADED_AT),
          `insert into ingest.raw_tables (source) values (${pg.escapeLiteral(this.source.key)}) on conflict do nothing`,
        ]
      : changes;
    return statements.filter((statement) => typeof statement === "string");
  }

  /** Creates the table, or follows the definition where no value is at risk. A column that the definition drops stays. */
  prepare(pool: Pool): Promise<void> {
    return inTransaction(pool, async (tx) => {
      await lockUntilCommit(tx, "moisson raw tables");
      const changes = await this.changesFor(tx);
      if (changes.length > 0)
        await tx.query([...changes, commentOn(`table ${this.name}`, this.source.description)].join(";\n"));
    });
  }

  async analyserVersion(): Promise<number> {
    return 0;
  }

  private async noteChange(tx: Tx): Promise<void> {
    await tx.query("update ingest.raw_tables set version = version + 1 where source = $1", [this.source.key]);
  }

  async write(tx: Tx, added: Payload<RowContent>[], replaced: Payload<RowContent>[]): Promise<void> {
    const names = Object.keys(this.table.columns);
    const changes = names.map(pg.escapeIdentifier).map((name) => `${name} = excluded.${name}`);
    await tx.query(
      `insert into ${this.name} (${quoted(names)}) select ${quoted(names)} from json_populate_recordset(null::${this.name}, $1)
       on conflict (${quoted(this.table.key)}) do update set ${changes.join(", ")}, loaded_at = now()`,
      [JSON.stringify(added.concat(replaced).map(({ content }) => content.row))],
    );
    await this.noteChange(tx);
  }

  async remove(tx: Tx, ids: string[]): Promise<void> {
    const { key } = this.table;
    const keys = ids.map((id) => {
      const values: unknown[] = JSON.parse(id.slice(this.source.key.length));
      return Object.fromEntries(key.map((name, index) => [name, values[index]]));
    });
    await tx.query(
      `delete from ${this.name} where (${quoted(key)}) in (select ${quoted(key)} from jsonb_populate_recordset(null::${this.name}, $1))`,
      [JSON.stringify(keys)],
    );
    await this.noteChange(tx);
  }

  async recall(): Promise<never> {
    throw new PermanentError(
      `${this.source.key}: a table holds one copy of each row. Remove "copy" from the feed's entries.`,
    );
  }
}
