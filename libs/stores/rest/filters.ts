import { syntaxError } from "./errors.ts";
import { type Field, QUOTED, readField, unquoted } from "./fields.ts";
import { isSearch, OPERATORS, type Operator, QUANTIFIED } from "./operators.ts";

const MAX_DEPTH = 10;

export interface Comparison extends Field {
  operator: Operator;
  /** `any` or `all`, or the language of a full-text search. */
  modifier?: string;
  /** There is one value, except for the operator `in`. */
  values: string[];
  isNegated: boolean;
}

export interface Group {
  joiner: "and" | "or";
  members: Filter[];
  isNegated: boolean;
}

export type Filter = Comparison | Group;

const CONDITION = new RegExp(String.raw`^((?:${QUOTED}|[^."])+)\.(.*)$`, "s");
const GROUP_HINT =
  'Write it as or=(year.eq.2024,name.eq."Centre, north"), quoting any value with a comma or a bracket.';

/** A quote opens only where a value or a key starts, so that 5" stays a plain value. */
const MAY_OPEN_QUOTE = /(?:^|[.,:({[ ]|->>?)$/;

/** Cuts at the commas that are outside quotes and, if `nests`, outside brackets. */
export function splitList(text: string, nests = true): string[] {
  const items: string[] = [];
  let [start, depth, isQuoted] = [0, 0, false];
  for (let index = 0; index < text.length; index++) {
    const char = text.charAt(index);
    if (isQuoted && char === "\\") index++;
    else if (char === '"') isQuoted = !isQuoted && MAY_OPEN_QUOTE.test(text.slice(Math.max(0, index - 3), index));
    else if (isQuoted) continue;
    else if (nests && "({[".includes(char)) depth++;
    else if (nests && ")}]".includes(char) && --depth < 0) break;
    else if (char === "," && depth === 0) {
      items.push(text.slice(start, index));
      start = index + 1;
    }
  }
  if (depth !== 0 || isQuoted) throw syntaxError(`"${text}" has a bracket or a quote without its pair.`, GROUP_HINT);
  return [...items, text.slice(start)];
}

function insideBrackets(text: string, hint: string): string {
  if (!text.startsWith("(") || !text.endsWith(")")) throw syntaxError(`"${text}" must be in brackets.`, hint);
  return text.slice(1, -1);
}

/** As in PostgREST, blanks after the opening bracket are skipped, and those after a comma belong to the value. */
function readList(column: string, text: string): string[] {
  const listed = insideBrackets(text.trim(), `Write ${column}=in.(a,b).`).replace(/^[ \t]+/, "");
  return listed ? splitList(listed, false).map(unquoted) : [];
}

function checkModifier(operator: Operator, modifier: string): void {
  if (isSearch(operator) ? /^\w{1,63}$/.test(modifier) : QUANTIFIED.includes(operator) && /^(any|all)$/.test(modifier))
    return;
  throw syntaxError(
    `${operator} cannot be followed by (${modifier}).`,
    `(any) and (all) go with ${QUANTIFIED.join(", ")}, as in like(any).{a*,b*}. ` +
      "A language goes with a full-text search, as in fts(norwegian).barn.",
  );
}

function readComparison(column: string, text: string, isInGroup: boolean): Comparison {
  const [, not, name, modifier, value = ""] = /^(not\.)?([a-z]*)(?:\(([^)]*)\))?\.(.*)$/s.exec(text) ?? [];
  const operator = OPERATORS.find((known) => known === name);
  if (!operator)
    throw syntaxError(
      `The filter ${column}=${text} has no operator that this server supports.`,
      `Write ${column}=eq.<value>. The operators are ${OPERATORS.join(", ")}, each with or without "not." before it.`,
    );
  if (modifier !== undefined) checkModifier(operator, modifier);
  const values = operator === "in" ? readList(column, value) : [isInGroup ? unquoted(value) : value];
  return { ...readField(column), operator, modifier, values, isNegated: Boolean(not) };
}

function readGroup(name: string, text: string, depth: number): Group {
  if (depth > MAX_DEPTH) throw syntaxError(`Conditions may be nested ${MAX_DEPTH} deep.`, "Flatten the filter.");
  const members = splitList(insideBrackets(text, GROUP_HINT)).map((item) => {
    const [, group, inner = ""] = /^\s*((?:not\.)?(?:and|or))(\(.*)$/s.exec(item) ?? [];
    if (group) return readGroup(group, inner.trimEnd(), depth + 1);
    const [, column, comparison = ""] = CONDITION.exec(item.trimStart()) ?? [];
    if (!column) throw syntaxError(`"${item}" is not a condition.`, GROUP_HINT);
    return readComparison(column, comparison, true);
  });
  return { joiner: name.endsWith("or") ? "or" : "and", members, isNegated: name.startsWith("not.") };
}

/** One parameter of the query string. */
export function readFilter(name: string, value: string): Filter {
  return /^(not\.)?(and|or)$/.test(name) ? readGroup(name, value, 1) : readComparison(name, value, false);
}

export const countComparisons = (filters: readonly Filter[]): number =>
  filters.reduce((sum, filter) => sum + ("members" in filter ? countComparisons(filter.members) : 1), 0);
