import pg from "pg";
import { type Pool, selectAll, type Tx } from "../db/pool.ts";
import { inTransaction, lockUntilCommit } from "../db/transaction.ts";
import { PermanentError } from "../errors/errors.ts";
import type { Source, TableDefinition } from "../source/define-source.ts";
import type { RowContent } from "../source/parse-entry.ts";
import type { Destination, Payload } from "../writer/destination.ts";

const quoted = (names: readonly string[]): string => names.map(pg.escapeIdentifier).join(", ");

/** `raw.<source>`: one row per key, with the publisher's values and `loaded_at`. */
export class RawTable implements Destination<RowContent> {
  private readonly name: string;

  constructor(
    private readonly source: Source,
    private readonly table: TableDefinition,
  ) {
    this.name = `raw.${pg.escapeIdentifier(source.key.replaceAll("-", "_"))}`;
  }

  /** Creates the table, or adds the columns that the definition has gained. Any other change is refused. */
  prepare(pool: Pool): Promise<void> {
    const { columns, key } = this.table;
    return inTransaction(pool, async (tx) => {
      await lockUntilCommit(tx, "moisson raw tables");
      const stored = await selectAll<{ name: string; type: string; isKey: boolean }>(
        tx,
        `select attname as name, format_type(atttypid, null) as type,
           exists (select from pg_index where indrelid = attrelid and indisprimary and attnum = any(indkey)) as "isKey"
         from pg_attribute where attrelid = to_regclass($1) and attnum > 0 and not attisdropped`,
        [this.name],
      );
      const missing = Object.entries(columns).filter(([name]) => !stored.some((column) => column.name === name));
      const clash =
        stored.find(({ name, type, isKey }) => (columns[name]?.type ?? type) !== type || isKey !== key.includes(name))
          ?.name ?? (stored.length > 0 ? missing.find(([name]) => key.includes(name))?.[0] : undefined);
      if (clash) {
        throw new PermanentError(
          `${this.name} holds "${clash}" with another type or key than the definition gives. Restore the definition, or give the source a new key.`,
        );
      }
      if (stored.length === 0) {
        await tx.query(`create schema if not exists raw; create table ${this.name} (loaded_at timestamptz not null default now());
          comment on table ${this.name} is ${pg.escapeLiteral(this.source.description)};
          comment on column ${this.name}.loaded_at is 'When this row last changed.'`);
      }
      for (const [name, { type, description }] of missing) {
        await tx.query(`alter table ${this.name} add column ${quoted([name])} ${type};
          comment on column ${this.name}.${quoted([name])} is ${pg.escapeLiteral(description)}`);
      }
      if (stored.length === 0) await tx.query(`alter table ${this.name} add primary key (${quoted(key)})`);
    });
  }

  async analyserVersion(): Promise<number> {
    return 0;
  }

  async write(tx: Tx, added: Payload<RowContent>[], replaced: Payload<RowContent>[]): Promise<void> {
    const names = Object.keys(this.table.columns);
    const changes = names.map(pg.escapeIdentifier).map((name) => `${name} = excluded.${name}`);
    await tx.query(
      `insert into ${this.name} (${quoted(names)}) select ${quoted(names)} from jsonb_populate_recordset(null::${this.name}, $1)
       on conflict (${quoted(this.table.key)}) do update set ${changes.join(", ")}, loaded_at = now()`,
      [JSON.stringify(added.concat(replaced).map(({ content }) => content.row))],
    );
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
  }

  async recall(): Promise<never> {
    throw new PermanentError(
      `${this.source.key}: a table holds one copy of each row. Remove "copy" from the feed's entries.`,
    );
  }
}
