import { literal } from "../../base/db/literal.ts";
import { alterPolitely } from "../../base/db/polite-ddl.ts";
import { type Pool, selectAll, selectFirst, type Tx } from "../../base/db/pool.ts";
import { inTransaction, lockUntilCommit } from "../../base/db/transaction.ts";
import { PermanentError } from "../../base/errors/errors.ts";
import type { Source } from "../../contract/define-source.ts";
import { type TableDefinition, tableNameOf } from "../../contract/table-definition.ts";
import { addColumn, commentOn, dropPrimaryKey, quoted, type StoredColumn, storedColumns } from "./relations.ts";

export const LOADED_AT = "When this row last changed.";
/** The comment by which such a column is known. */
const ADDED_BY_A_LOAD = "Added when the publisher began to give it. It is text until the source's definition names it.";

export const rawName = ({ key }: Source): string => `raw.${tableNameOf(key)}`;

const WIDER: Record<string, string[]> = { integer: ["bigint", "numeric"], bigint: ["numeric"], date: ["timestamp"] };
/** The changes of type that keep every value. A key is part of the ledger's ids, so it may not change at all. */
const isWidening = (from: string, to: string): boolean => to === "text" || (WIDER[from]?.includes(to) ?? false);

/** The texts that a load would store as they are under a type. It rewrites the rows that have any other. */
const KEPT_AS_WRITTEN: Record<string, string> = {
  integer: "^-?[0-9]{1,9}$",
  bigint: "^-?[0-9]{1,19}$",
  numeric: "^-?[0-9]+([.][0-9]+)?([eE][-+]?[0-9]+)?$",
  "double precision": "^(-?[0-9]+([.][0-9]+)?([eE][-+]?[0-9]+)?|NaN|-?Infinity)$",
  boolean: "^(true|false)$",
  time: "^[0-9]{2}:[0-9]{2}:[0-9.]+$",
  uuid: "^[0-9a-f-]{36}$",
};

function conversionOf({ name, type: from, comment }: StoredColumn, to: string): string {
  if (isWidening(from, to)) return "";
  // A change that would lose values gets this far only for an empty table.
  if (comment !== ADDED_BY_A_LOAD) return " using null";
  const [column, pattern] = [quoted([name]), KEPT_AS_WRITTEN[to] ?? "^[0-9]{4}-[0-9]{2}-[0-9]{2}"];
  return ` using ${to === "jsonb" ? `to_jsonb(${column})` : `case when ${column} ~ '${pattern}' then ${column}::${to} end`}`;
}

/** Keeps the columns of `raw.<source>` in step with the definition, and with what the publisher adds. */
export class RawSchema {
  private readonly name: string;

  constructor(
    private readonly source: Source,
    private readonly table: TableDefinition,
  ) {
    this.name = rawName(source);
  }

  private async droppingKey(tx: Tx, storedKey: { name: string }[]): Promise<string[]> {
    return [
      ...(await dropPrimaryKey(tx, this.name)),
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
    // Only rows that all have the implied value keep their ids, so the column must be new.
    const gained = key.filter(
      (name) => columns[name]?.implied !== undefined && !stored.some((each) => each.name === name),
    );
    const hasGrown = keyedOn === key.slice(0, key.length - gained.length).join(", ");
    const retyped = stored.filter(({ name, type }) => (columns[name]?.type ?? type) !== type);
    const clash = retyped.find(
      ({ name, type, comment }) =>
        key.includes(name) || (comment !== ADDED_BY_A_LOAD && !isWidening(type, columns[name]?.type ?? type)),
    );
    const obstacle = await this.viewsInTheWay(tx, retyped);
    if (
      stored.length > 0 &&
      ((isRekeyed && !hasGrown) || clash) &&
      (await selectFirst(tx, `select from ${table} limit 1`))
    ) {
      const problem = clash
        ? `holds "${clash.name}" as ${clash.type}, and its values may not survive as ${columns[clash.name]?.type}`
        : `is keyed on ${keyedOn}, and its rows cannot be told apart by ${wantedKey}`;
      throw new PermanentError(
        `${table} ${problem}. Restore the definition, ` +
          `or run \`moisson reset ${this.source.key} --yes\` to load it again from nothing.${obstacle}`,
      );
    }
    if (obstacle) throw new PermanentError(`${table} cannot follow its definition.${obstacle}`);
    const changes = Object.entries(columns).flatMap(([name, { type, description, implied }]) => {
      const [known, column] = [stored.find((each) => each.name === name), quoted([name])];
      return [
        !known && addColumn(table, name, type, implied),
        known &&
          known.type !== type &&
          `alter table ${table} alter column ${column} type ${type}${conversionOf(known, type)}`,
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

  /** The declared columns, and those that loads have added. */
  async columnNames(tx: Tx): Promise<string[]> {
    const stored = this.table.newColumns === "add" ? await storedColumns(tx, this.name) : [];
    const added = stored.filter(({ comment }) => comment === ADDED_BY_A_LOAD).map(({ name }) => name);
    return [...new Set([...Object.keys(this.table.columns), ...added])];
  }

  /** The columns to write. It adds those that the rows have and the table lacks, and a rollback takes them away. */
  async columnsFor(tx: Tx, rows: readonly object[]): Promise<string[]> {
    const names = new Set(await this.columnNames(tx));
    if (this.table.newColumns !== "add") return [...names];
    const known = names.size;
    for (const row of rows) for (const name in row) names.add(name);
    const stored = names.size > known ? await storedColumns(tx, this.name) : [];
    const additions = [...names]
      .slice(known)
      .filter((name) => !stored.some((column) => column.name === name))
      .flatMap((name) => [
        `alter table ${this.name} add column if not exists ${quoted([name])} text`,
        commentOn(`column ${this.name}.${quoted([name])}`, ADDED_BY_A_LOAD),
      ]);
    if (additions.length > 0) await alterPolitely(tx, [this.name], additions.join(";\n"));
    return [...names];
  }
}
