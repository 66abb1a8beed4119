import { closest } from "fastest-levenshtein";
import pg from "pg";
import { allOf, anyOf } from "../../base/db/parameters.ts";
import { PLANNED_ALONE } from "../../base/db/planner.ts";
import { selectOne, type Tx } from "../../base/db/pool.ts";
import { RestError, syntaxError } from "./errors.ts";
import type { Comparison, Filter } from "./filters.ts";
import type { RestQuery } from "./query.ts";
import type { OpenRelation } from "./relations.ts";

export const MAX_BODY_BYTES = 32 * 2 ** 20;
const SIGNS = { eq: "=", neq: "<>", gt: ">", gte: ">=", lt: "<", lte: "<=", like: "like", ilike: "ilike", cs: "@>" };
const TRUTHS = ["null", "not_null", "true", "false", "unknown"];

export type RowFormat = "json" | "object" | "csv";

export interface Rows {
  body: string;
  count: number;
  /** The number of rows on all pages, if it was asked for. */
  total: number | null;
}

const identifier = pg.escapeIdentifier;

function columnOf({ name: table, columns }: OpenRelation, name: string): string {
  const names = columns.map((column) => column.name);
  if (names.includes(name)) return `t.${identifier(name)}`;
  const nearest = closest(name.slice(0, 100), names);
  const hint = `The nearest is ${nearest}. Embedded tables and JSON paths are not supported.`;
  throw new RestError(400, "42703", `column ${table}.${name} does not exist`, hint);
}

/** Values are bound without a type, so PostgreSQL reads each as its column's. */
function comparisonSql(column: string, { operator, values }: Comparison, bound: unknown[]): string {
  const [value = ""] = values;
  if (operator === "in") return values.length > 0 ? `${column} = any($${bound.push(values)})` : "false";
  if (operator !== "is") {
    const operand = operator.endsWith("like") ? value.replaceAll("*", "%") : value;
    return `${column} ${SIGNS[operator]} $${bound.push(operand)}`;
  }
  const truth = TRUTHS.find((known) => known === value.toLowerCase());
  if (!truth) throw syntaxError(`"is" cannot be followed by "${value}".`, `Give one of ${TRUTHS.join(", ")}.`);
  return `${column} is ${truth.replace("_", " ")}`;
}

function filterSql(relation: OpenRelation, filter: Filter, bound: unknown[]): string {
  const condition =
    "members" in filter
      ? (filter.joiner === "or" ? anyOf : allOf)(filter.members.map((member) => filterSql(relation, member, bound)))
      : comparisonSql(columnOf(relation, filter.column), filter, bound);
  return filter.isNegated ? `not (${condition})` : condition;
}

function outputsOf(relation: OpenRelation, { select }: RestQuery): Map<string, string> {
  const outputs = new Map<string, string>();
  const everything = relation.columns.map(({ name }) => ({ column: name, alias: undefined, cast: undefined }));
  for (const { column, alias = column, cast } of select.flatMap((item) => (item === "*" ? everything : item))) {
    const expression = columnOf(relation, column) + (cast ? `::${cast}` : "");
    if ((outputs.get(alias) ?? expression) !== expression)
      throw syntaxError(`select has two different columns called ${alias}.`, "Rename one, as in other_name:column.");
    outputs.set(alias, expression);
  }
  return outputs;
}

/** The key comes last, so that pages neither overlap nor leave a row out. */
function orderSql(relation: OpenRelation, { order }: RestQuery): string {
  const terms = [
    ...order.map(
      ({ column, direction = "", nulls }) =>
        `${columnOf(relation, column)} ${direction} ${nulls ? `nulls ${nulls}` : ""}`,
    ),
    ...relation.key.map((column) => columnOf(relation, column)),
  ];
  return terms.length > 0 ? `order by ${terms.join(", ")}` : "";
}

export const csvField = (text: string): string => (/[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);

/** An empty text is quoted and a null is not, as in PostgreSQL's own CSV. */
const csvFieldSql = (text: string): string =>
  `case when ${text} ~ '^$|[",\\r\\n]' then '"' || replace(${text}, '"', '""') || '"' else coalesce(${text}, '') end`;

/** PostgreSQL writes the body, so no number or date passes through JavaScript's types. */
export async function readRows(
  tx: Tx,
  relation: OpenRelation,
  query: RestQuery,
  { format, isCounted }: { format: RowFormat; isCounted: boolean },
): Promise<Rows> {
  const bound: unknown[] = [];
  const outputs = [...outputsOf(relation, query)];
  const where = allOf(query.filters.map((filter) => filterSql(relation, filter, bound)));
  const from = `from ${relation.schema}.${identifier(relation.name)} t where ${where}`;
  const line =
    format === "csv"
      ? outputs.map(([name]) => csvFieldSql(`page.${identifier(name)}::text`)).join(" || ',' || ")
      : "row_to_json(page.*)::text";
  const { lines, count, total } = await selectOne<{ lines: string | null; count: number; total: number | null }>(
    tx,
    `select count(*), ${isCounted ? `(select count(*) ${from})` : "null"} as total,
       case when coalesce(sum(octet_length(line)), 0) <= ${MAX_BODY_BYTES}
         then coalesce(string_agg(line, ${format === "csv" ? "E'\\n'" : "','"}), '') end as lines
     from (
       select ${line} as line
       from (
         select ${outputs.map(([name, expression]) => `${expression} as ${identifier(name)}`).join(", ")}
         ${from}
         ${orderSql(relation, query)}
         limit ${query.limit}
         offset ${query.offset}
       ) as page
       ${PLANNED_ALONE}
     ) as written`,
    bound,
  );
  if (lines === null)
    throw new RestError(413, "54000", `The answer is over ${MAX_BODY_BYTES} bytes.`, "Ask for fewer rows or columns.");
  const header = outputs.map(([name]) => csvField(name)).join(",");
  const bodies = { json: `[${lines}]`, object: lines, csv: `${header}\n${count > 0 ? `${lines}\n` : ""}` };
  return { body: bodies[format], count, total };
}
