import { literal } from "../../base/db/literal.ts";
import { selectAll, type Tx } from "../../base/db/pool.ts";
import type { Account, Model } from "../../contract/model.ts";
import { quoted } from "./relations.ts";

const ROWS_SHOWN = 3;
const MAX_ROW_CHARS = 300;

const ruleOf = ({ rules = {} }: Account): string =>
  `case when false then null ${Object.entries(rules)
    .map(([name, condition]) => `when ${condition} then ${literal(name)}`)
    .join(" ")} end`;

/** Each test's name, and the query for the rows that fail it. */
function testsOf({ key, columns, checks = {}, accounts = [] }: Model, isEmpty: boolean): [name: string, sql: string][] {
  const where = (condition: string): string => `select * from built where ${condition}`;
  const columnTests = Object.entries(columns).flatMap(([name, { required, values, range, references }]) => {
    const [column, [parent, parentColumn]] = [quoted([name]), references?.split(".") ?? []];
    return [
      (required || key.includes(name)) && [`${name} is not null`, where(`${column} is null`)],
      values && [
        `${name} is one of ${values.join(", ")}`,
        where(`${column} not in (${values.map(literal).join(", ")})`),
      ],
      range && [
        `${name} is between ${range[0]} and ${range[1]}`,
        where(`${column} not between ${range[0]} and ${range[1]}`),
      ],
      references && [
        `${name} is in ${parent}`,
        where(
          `${column} is not null
           and exists (select from marts.${parent})
           and not exists (select from marts.${parent} p where p.${parentColumn} = built.${column})`,
        ),
      ],
    ].filter((test) => Array.isArray(test)) as [string, string][];
  });
  const uniqueness: [string, string] = [
    `(${key.join(", ")}) is unique`,
    `select ${quoted(key)}, count(*)
     from built
     group by ${quoted(key)}
     having count(*) > 1`,
  ];
  return [
    // With no rows, only a check or an account can fail.
    ...(isEmpty ? [] : [uniqueness, ...columnTests]),
    ...Object.entries(checks),
    ...accounts.map((account): [string, string] => [
      `no row of ${account.input} is lost without a rule`,
      `select *
       from ${account.input} i
       where (${ruleOf(account)}) is null
         and not exists (select from built o where ${account.match})`,
    ]),
  ];
}

/** Runs every test on `built`. Each failure is a sentence with some of the failing rows. */
export async function runDataTests(tx: Tx, model: Model, isEmpty = false): Promise<string[]> {
  const failures: string[] = [];
  for (const [name, sql] of testsOf(model, isEmpty)) {
    const rows = await selectAll<{ row: string; count: number }>(
      tx,
      `select
         left(jsonb_strip_nulls(to_jsonb(failing) - 'count_all' - 'updated_at' - 'loaded_at')::text, $1) as row,
         count_all as count
       from (
         select *, count(*) over () as count_all
         from (${sql}) as every
         limit ${ROWS_SHOWN}
       ) as failing`,
      [MAX_ROW_CHARS],
    );
    if (!rows[0]) continue;
    const [{ count }, examples] = [rows[0], rows.map(({ row }) => row).join(", ")];
    failures.push(`"${name}" fails for ${count} ${count === 1 ? "row" : "rows"}, such as ${examples}.`);
  }
  return failures;
}

/** For each input, how many rows each rule leaves out. */
export async function countLeftOut(tx: Tx, { accounts = [] }: Model): Promise<Record<string, Record<string, number>>> {
  const leftOut: Record<string, Record<string, number>> = {};
  for (const account of accounts.filter(({ rules = {} }) => Object.keys(rules).length > 0)) {
    const rows = await selectAll<{ rule: string; count: number }>(
      tx,
      `select rule, count(*)
       from (select ${ruleOf(account)} as rule from ${account.input} i) as ruled
       where rule is not null
       group by rule`,
    );
    if (rows.length > 0) leftOut[account.input] = Object.fromEntries(rows.map(({ rule, count }) => [rule, count]));
  }
  return leftOut;
}
