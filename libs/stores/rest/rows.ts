import pg from "pg";
import { allOf } from "../../base/db/parameters.ts";
import { PLANNED_ALONE } from "../../base/db/planner.ts";
import { selectOne, type Tx } from "../../base/db/pool.ts";
import { checkCasts } from "./casts.ts";
import { filterSql } from "./conditions.ts";
import { RestError, syntaxError } from "./errors.ts";
import { fieldSql } from "./fields.ts";
import type { RestQuery } from "./query.ts";
import type { OpenRelation } from "./relations.ts";
import { type Counting, totalOf } from "./totals.ts";

export const MAX_BODY_BYTES = 32 * 2 ** 20;
const TOO_LARGE = "the answer has grown to ";

export type RowFormat = "json" | "object" | "csv";

export interface Rows {
  body: string;
  count: number;
  /** The number of rows on all pages, if it was asked for. */
  total: number | null;
}

const identifier = pg.escapeIdentifier;

/** A column of the answer. `value` is its `field` after any cast. */
type Output = Record<"name" | "field" | "value", string>;

function outputsOf(relation: OpenRelation, { select }: RestQuery): Output[] {
  const outputs = new Map<string, Output>();
  const everything = relation.columns.map(({ name }) => ({ column: name, path: [], alias: name, cast: undefined }));
  for (const { alias, cast, ...selected } of select.flatMap((item) => (item === "*" ? everything : item))) {
    const field = fieldSql(relation, selected);
    const value = cast ? `cast(${field} as ${cast})` : field;
    if ((outputs.get(alias)?.value ?? value) !== value)
      throw syntaxError(`select has two different columns called ${alias}.`, "Rename one, as in other_name:column.");
    outputs.set(alias, { name: alias, field, value });
  }
  return [...outputs.values()];
}

/** The key comes last, so that pages neither overlap nor leave a row out. */
function orderSql(relation: OpenRelation, { order }: RestQuery): string {
  const terms = [
    ...order.map(
      ({ direction = "", nulls, ...field }) =>
        `${fieldSql(relation, field)} ${direction} ${nulls ? `nulls ${nulls}` : ""}`,
    ),
    ...relation.key.map((column) => fieldSql(relation, { column, path: [] })),
  ];
  return terms.length > 0 ? `order by ${terms.join(", ")}` : "";
}

export const csvField = (text: string): string => (/[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);

/** An empty text is quoted and a null is not, as in PostgreSQL's own CSV. */
const csvFieldSql = (text: string): string =>
  `case when ${text} ~ '^$|[",\\r\\n]' then '"' || replace(${text}, '"', '""') || '"' else coalesce(${text}, '') end`;

/** SQL has no way to raise an error but to cause one. This ends the statement at once, with the marker in its message. */
const refusedIfOver = (bytes: string, otherwise: string): string =>
  `case when ${bytes} > ${MAX_BODY_BYTES} then cast('${TOO_LARGE}' || (${bytes}) as integer)::text else ${otherwise} end`;

/** One line can be many times its row, if it repeats a column under other names. This is known before it is written. */
function repeatedBytes(outputs: Output[]): string | undefined {
  const uses = new Map<string, number>();
  for (const { field } of outputs) uses.set(field, (uses.get(field) ?? 0) + 1);
  const repeated = [...uses].filter(([, count]) => count > 1);
  return (
    repeated.map(([field, count]) => `${count}::bigint * coalesce(octet_length(${field}::text), 0)`).join(" + ") ||
    undefined
  );
}

/** The lines of one page. Its rows are chosen and sorted first, so that only their own columns are carried through that. */
function linesSql(outputs: Output[], format: RowFormat, page: string): string {
  const line =
    format === "csv"
      ? outputs.map(({ name }) => csvFieldSql(`shown.${identifier(name)}::text`)).join(" || ',' || ")
      : "row_to_json(shown.*)::text";
  const repeated = repeatedBytes(outputs);
  return `select ${repeated ? refusedIfOver(repeated, line) : line} as line
    from (${page}) as t
    cross join lateral (select ${outputs.map(({ name, value }) => `${value} as ${identifier(name)}`).join(", ")}) as shown
    ${PLANNED_ALONE}`;
}

function asTooLarge(error: unknown): never {
  if (!(error instanceof pg.DatabaseError && error.message.includes(TOO_LARGE))) throw error;
  throw new RestError(413, "54000", `The answer is over ${MAX_BODY_BYTES} bytes.`, "Ask for fewer rows or columns.");
}

/** PostgreSQL writes the body, so no number or date passes through JavaScript's types. */
export async function readRows(
  tx: Tx,
  relation: OpenRelation,
  query: RestQuery,
  { format, counting }: { format: RowFormat; counting?: Counting },
): Promise<Rows> {
  await checkCasts(
    tx,
    query.select.flatMap((item) => (item !== "*" && item.cast) || []),
  );
  const bound: unknown[] = [];
  const outputs = outputsOf(relation, query);
  const where = allOf(query.filters.map((filter) => filterSql(relation, filter, bound)));
  const from = `from ${relation.schema}.${identifier(relation.name)} t where ${where}`;
  const page = `select t.* ${from} ${orderSql(relation, query)} limit ${query.limit} offset ${query.offset}`;
  if (relation.isPrivate) await tx.query("set local role to default");
  const { lines, count } = await selectOne<{ lines: string; count: number }>(
    tx,
    `select count(*), coalesce(string_agg(${refusedIfOver("so_far", "line")}, ${format === "csv" ? "E'\\n'" : "','"}), '') as lines
     from (
       select line, sum(octet_length(line)) over (rows unbounded preceding) as so_far
       from (${linesSql(outputs, format, page)}) as written
     ) as measured`,
    bound,
  ).catch(asTooLarge);
  const header = outputs.map(({ name }) => csvField(name)).join(",");
  const bodies = { json: `[${lines}]`, object: lines, csv: `${header}\n${count > 0 ? `${lines}\n` : ""}` };
  const total = counting ? await totalOf(tx, { from, bound }, query, counting) : null;
  return { body: bodies[format], count, total };
}
