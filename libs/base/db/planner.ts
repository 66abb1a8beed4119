// The few places where a statement overrules PostgreSQL's planner, each with its reason.

/**
 * Ends a subquery that must be run as it is written. Otherwise the planner merges it into the query around it, where it
 * may pick another order of joins, or work out an expression again at each place that uses it.
 */
export const PLANNED_ALONE = "offset 0";

/**
 * Joins a subquery that is run once for each row on its left, so that every key is looked up in an index. Left to
 * choose, the planner scans the whole table for a batch of a thousand keys.
 */
export const lookUpEach = (subquery: string): string => `cross join lateral (${subquery} ${PLANNED_ALONE})`;

/** Like `in (subquery)`, but the list is made first and then looked up in an index, where `in` may become a scan. */
export const inListMadeFirst = (subquery: string): string => `= any(array(${subquery}))`;

/** For the rest of the transaction. Compiling our statements to machine code takes longer than running them. */
export const WITHOUT_JIT = "set local jit = off";
