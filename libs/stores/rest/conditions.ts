import { allOf, anyOf } from "../../base/db/parameters.ts";
import { syntaxError } from "./errors.ts";
import { fieldSql } from "./fields.ts";
import type { Comparison, Filter } from "./filters.ts";
import { isSearch, SEARCHES, SIGNS } from "./operators.ts";
import type { OpenRelation } from "./relations.ts";

const TRUTHS = ["null", "not_null", "true", "false", "unknown"];

/** Values are bound without a type, so PostgreSQL reads each as its column's. */
function comparisonSql(relation: OpenRelation, comparison: Comparison, bound: unknown[]): string {
  const { column, operator, modifier, values } = comparison;
  const [field, [value = ""]] = [fieldSql(relation, comparison), values];
  if (operator === "in") return values.length > 0 ? `${field} = any($${bound.push(values)})` : "false";
  if (operator === "is") {
    const truth = TRUTHS.find((known) => known === value.toLowerCase());
    if (!truth) throw syntaxError(`"is" cannot be followed by "${value}".`, `Give one of ${TRUTHS.join(", ")}.`);
    return `${field} is ${truth.replace("_", " ")}`;
  }
  if (isSearch(operator)) {
    const language = modifier ? `$${bound.push(modifier)}::regconfig, ` : "";
    const isVector = relation.columns.some(({ name, type }) => name === column && type === "tsvector");
    const vector = isVector ? field : `to_tsvector(${language}${field})`;
    return `${vector} @@ ${SEARCHES[operator]}(${language}$${bound.push(value)})`;
  }
  const operand = `$${bound.push(operator.endsWith("like") ? value.replaceAll("*", "%") : value)}`;
  return `${field} ${SIGNS[operator]} ${modifier ? `${modifier}(${operand})` : operand}`;
}

/** Adds the filter's values to `bound`. */
export function filterSql(relation: OpenRelation, filter: Filter, bound: unknown[]): string {
  const condition =
    "members" in filter
      ? (filter.joiner === "or" ? anyOf : allOf)(filter.members.map((member) => filterSql(relation, member, bound)))
      : comparisonSql(relation, filter, bound);
  return filter.isNegated ? `not (${condition})` : condition;
}
