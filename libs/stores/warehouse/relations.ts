import pg from "pg";
import { literal } from "../../base/db/literal.ts";
import { type Queryable, selectAll, type Tx } from "../../base/db/pool.ts";

export const quoted = (names: readonly string[]): string => names.map(pg.escapeIdentifier).join(", ");
export const commentOn = (object: string, text: string): string => `comment on ${object} is ${literal(text)}`;

export interface StoredColumn {
  name: string;
  type: string;
  comment: string | null;
  /** Its place in the primary key, if it has one. */
  keyPlace: number | null;
}

/** None if there is no such table or view. */
export function storedColumns(db: Queryable, relation: string): Promise<StoredColumn[]> {
  return selectAll(
    db,
    `select
       attname as name,
       replace(replace(format_type(atttypid, null), ' with time zone', 'tz'), ' without time zone', '') as type,
       col_description(attrelid, attnum) as comment,
       (
         select array_position(indkey::int2[], attnum)
         from pg_index
         where indrelid = attrelid and indisprimary
       ) as "keyPlace"
     from pg_attribute
     where attrelid = to_regclass($1) and attnum > 0 and not attisdropped
     order by attnum`,
    [relation],
  );
}

/** The rows that are there get the implied value, which PostgreSQL notes without rewriting them. */
export function addColumn(table: string, name: string, type: string, implied?: string): string {
  const addition = `alter table ${table} add column ${quoted([name])} ${type}`;
  return implied === undefined
    ? addition
    : `${addition} not null default ${literal(implied)}; alter table ${table} alter column ${quoted([name])} drop default`;
}

export async function dropPrimaryKey(tx: Tx, table: string): Promise<string[]> {
  const sql = "select conname as name from pg_constraint where conrelid = $1::regclass and contype = 'p'";
  const constraints = await selectAll<{ name: string }>(tx, sql, [table]);
  return constraints.map(({ name }) => `alter table ${table} drop constraint ${quoted([name])}`);
}
