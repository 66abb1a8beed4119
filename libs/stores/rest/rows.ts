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

export type RowFormat = "json" | "object" | "csv";

export interface Rows {
  body: string;
  count: number;
  /** The number of rows on all pages, if it was asked for. */
  total: number | null;
}

const identifier = pg.escapeIdentifier;

function outputsOf(relation: OpenRelation, { select }: RestQuery): Map<string, string> {
  const outputs = new Map<string, string>();
  const everything = relation.columns.map(({ name }) => ({ column: name, path: [], alias: name, cast: undefined }));
  for (const { alias, cast, ...field } of select.flatMap((item) => (item === "*" ? everything : item))) {
    const expression = cast ? `cast(${fieldSql(relation, field)} as ${cast})` : fieldSql(relation, field);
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
  const outputs = [...outputsOf(relation, query)];
  const where = allOf(query.filters.map((filter) => filterSql(relation, filter, bound)));
  const from = `from ${relation.schema}.${identifier(relation.name)} t where ${where}`;
  const line =
    format === "csv"
      ? outputs.map(([name]) => csvFieldSql(`page.${identifier(name)}::text`)).join(" || ',' || ")
      : "row_to_json(page.*)::text";
  const { lines, count } = await selectOne<{ lines: string | null; count: number }>(
    tx,
    `select count(*),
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
  const total = counting ? await totalOf(tx, { from, bound }, query, counting) : null;
  return { body: bodies[format], count, total };
}
