import { syntaxError } from "./errors.ts";

const MAX_DEPTH = 10;
export const OPERATORS = ["eq", "neq", "gt", "gte", "lt", "lte", "like", "ilike", "in", "is", "cs"] as const;
export type Operator = (typeof OPERATORS)[number];

export interface Comparison {
  column: string;
  operator: Operator;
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

const QUOTED = /^"((?:[^"\\]|\\.)*)"$/s;
const GROUP_HINT =
  'Write it as or=(year.eq.2024,name.eq."Centre, north"), quoting any value with a comma or a bracket.';

export const unquoted = (text: string): string => QUOTED.exec(text)?.[1]?.replace(/\\(.)/gs, "$1") ?? text;

/** Cuts at the commas that are outside quotes and, if `nests`, outside brackets. */
export function splitList(text: string, nests = true): string[] {
  const items: string[] = [];
  let [start, depth, isQuoted] = [0, 0, false];
  for (let index = 0; index < text.length; index++) {
    const char = text.charAt(index);
    if (isQuoted && char === "\\") index++;
    // A quote opens only where a value starts, so that 5" stays a plain value.
    else if (char === '"') isQuoted = !isQuoted && (index === start || ".,:({[ ".includes(text.charAt(index - 1)));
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

function readComparison(column: string, text: string, isInGroup: boolean): Comparison {
  const [, not, name, value = ""] = /^(not\.)?([^.]*)\.(.*)$/s.exec(text) ?? [];
  const operator = OPERATORS.find((known) => known === name);
  if (!operator)
    throw syntaxError(
      `The filter ${column}=${text} has no operator that this server supports.`,
      `Write ${column}=eq.<value>. The operators are ${OPERATORS.join(", ")}, each with or without "not." before it.`,
    );
  const listed = operator === "in" ? insideBrackets(value, `Write ${column}=in.(a,b).`) : undefined;
  const values =
    listed === undefined
      ? [isInGroup ? unquoted(value) : value]
      : listed.trim()
        ? splitList(listed, false).map(unquoted)
        : [];
  return { column, operator, values, isNegated: Boolean(not) };
}

function readGroup(name: string, text: string, depth: number): Group {
  if (depth > MAX_DEPTH) throw syntaxError(`Conditions may be nested ${MAX_DEPTH} deep.`, "Flatten the filter.");
  const members = splitList(insideBrackets(text, GROUP_HINT)).map((item) => {
    const [, group, inner = ""] = /^\s*((?:not\.)?(?:and|or))(\(.*)$/s.exec(item) ?? [];
    if (group) return readGroup(group, inner.trimEnd(), depth + 1);
    const [, column, comparison = ""] = /^([^.]+)\.(.*)$/s.exec(item.trimStart()) ?? [];
    if (!column) throw syntaxError(`"${item}" is not a condition.`, GROUP_HINT);
    return readComparison(unquoted(column), comparison, true);
  });
  return { joiner: name.endsWith("or") ? "or" : "and", members, isNegated: name.startsWith("not.") };
}

/** One parameter of the query string. */
export function readFilter(name: string, value: string): Filter {
  return /^(not\.)?(and|or)$/.test(name) ? readGroup(name, value, 1) : readComparison(unquoted(name), value, false);
}

export const countComparisons = (filters: readonly Filter[]): number =>
  filters.reduce((sum, filter) => sum + ("members" in filter ? countComparisons(filter.members) : 1), 0);
