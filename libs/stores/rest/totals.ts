import { selectOne, type Tx } from "../../base/db/pool.ts";
import type { RestQuery } from "./query.ts";

export const COUNTINGS = ["exact", "planned", "estimated"] as const;
export type Counting = (typeof COUNTINGS)[number];

/** The rows that meet a query's filters: a `from` clause with its `where`, and the values that it binds. */
export interface Matches {
  from: string;
  bound: unknown[];
}

async function countUpTo(tx: Tx, { from, bound }: Matches, most: number | "all"): Promise<number> {
  const sql = `select count(*) from (select ${from} limit ${most}) as matches`;
  return (await selectOne<{ count: number }>(tx, sql, bound)).count;
}

async function plannedCount(tx: Tx, { from, bound }: Matches): Promise<number> {
  type Explained = { "QUERY PLAN": [{ Plan: { "Plan Rows": number } }] };
  const explained = await selectOne<Explained>(tx, `explain (format json) select ${from}`, bound);
  return explained["QUERY PLAN"][0].Plan["Plan Rows"];
}

/**
 * The number of rows on all pages. The planner may guess too low, so rows are always counted to one past the page: a
 * client is then never told that it has reached the end, or passed it, while there are more.
 */
export async function totalOf(tx: Tx, matches: Matches, query: RestQuery, counting: Counting): Promise<number> {
  if (counting === "exact") return countUpTo(tx, matches, "all");
  const most = Math.max(query.offset + query.limit, counting === "estimated" ? query.maxRows : 0) + 1;
  const counted = await countUpTo(tx, matches, most);
  return counted < most ? counted : Math.max(counted, await plannedCount(tx, matches));
}
