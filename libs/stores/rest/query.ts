import { z } from "zod";
import { ONLY_IN_POSTGREST, RestError, syntaxError } from "./errors.ts";
import { type Field, nameOf, PATH, readField, unquoted } from "./fields.ts";
import { countComparisons, type Filter, readFilter, splitList } from "./filters.ts";

const MAX_TERMS = 100;
/** PostgreSQL would cut a longer name short. */
const MAX_NAME_BYTES = 63;
const NAME = String.raw`[\p{L}\p{N}_]{1,63}|"[^"]{1,63}"`;
const FIELD = `(?:${NAME})${PATH}`;
const SELECTED = new RegExp(`^(?:(${NAME}):)?(${FIELD})(?:::(\\w[\\w ]{0,62}))?$`, "u");
const ORDERED = new RegExp(`^(${FIELD})(?:\\.(asc|desc))?(?:\\.nulls(first|last))?$`, "u");
const SHAPING = ["select", "order", "limit", "offset"];

export type Selected = "*" | (Field & { alias: string; cast?: string });

export interface Ordering extends Field {
  direction?: string;
  nulls?: string;
}

export interface RestQuery {
  select: Selected[];
  filters: Filter[];
  order: Ordering[];
  offset: number;
  limit: number;
  /** The most rows that any answer has. */
  maxRows: number;
}

/** Brackets mean an embedded table or an aggregate. */
const hintFor = (text: string, usual: string): string => (text.includes("(") ? ONLY_IN_POSTGREST : usual);

function readSelected(text: string): Selected {
  if (text === "*") return text;
  const [, given, named, cast] = SELECTED.exec(text) ?? [];
  if (!named)
    throw syntaxError(
      `select cannot have "${text}".`,
      hintFor(text, "Give *, a column, alias:column, column->key or column::type."),
    );
  const field = readField(named);
  const alias = given ? unquoted(given) : nameOf(field);
  if (Buffer.byteLength(alias) > MAX_NAME_BYTES)
    throw syntaxError(`The name "${alias}" is over ${MAX_NAME_BYTES} bytes.`, "Give a shorter one, as in name:column.");
  return { ...field, alias, cast };
}

function readOrdering(text: string): Ordering {
  const [, named, direction, nulls] = ORDERED.exec(text) ?? [];
  if (!named) throw syntaxError(`order cannot have "${text}".`, hintFor(text, "Write order=year.desc.nullslast,name."));
  return { ...readField(named), direction, nulls };
}

const Count = z
  .string()
  .regex(/^\d{1,15}$/)
  .transform(Number);

function readCount(name: string, text: string | null, standard: number): number {
  if (text === null) return standard;
  const count = Count.safeParse(text);
  if (count.success) return count.data;
  const [message, hint] = [`${name} cannot be "${text}".`, "Give a whole number, 0 or more."];
  throw /^-\d+$/.test(text) ? new RestError(416, "PGRST103", message, hint) : syntaxError(message, hint);
}

/** The first row, and the one after the last. */
function readRange(header: string | undefined): [number, number] {
  if (header === undefined) return [0, Number.POSITIVE_INFINITY];
  const [, first, last] = /^(?:items=)?(\d{1,15})-(\d{0,15})$/.exec(header.trim()) ?? [];
  if (!first || (last && Number(last) < Number(first)))
    throw new RestError(
      416,
      "PGRST103",
      `The range "${header}" cannot be served.`,
      "Count rows from 0, as in Range: 0-24.",
    );
  return [Number(first), last ? Number(last) + 1 : Number.POSITIVE_INFINITY];
}

/** Reads PostgREST's query string and Range header. A request that has both gets the rows that they share. */
export function readQuery(parameters: URLSearchParams, range: string | undefined, maxRows: number): RestQuery {
  for (const [name, value] of parameters) {
    if (`${name}${value}`.includes("\0")) throw syntaxError("The query has a NUL character.", "Remove it.");
    if (SHAPING.includes(name) && parameters.getAll(name).length > 1)
      throw syntaxError(`${name} is given twice.`, "Give it once.");
  }
  const listOf = (text: string | null): string[] => (text ? splitList(text).map((item) => item.trim()) : []);
  const select = listOf(parameters.get("select") || "*").map(readSelected);
  const order = listOf(parameters.get("order")).map(readOrdering);
  const filters = [...parameters].flatMap(([name, value]) => (SHAPING.includes(name) ? [] : readFilter(name, value)));
  if (Math.max(select.length, order.length, countComparisons(filters)) > MAX_TERMS)
    throw syntaxError(
      `A query may have ${MAX_TERMS} columns and as many conditions.`,
      "For many values, use in.(a,b).",
    );

  const [first, end] = readRange(range);
  const skipped = readCount("offset", parameters.get("offset"), 0);
  const wanted = readCount("limit", parameters.get("limit"), Number.POSITIVE_INFINITY);
  const offset = Math.max(first, skipped);
  return {
    select,
    filters,
    order,
    offset,
    maxRows,
    limit: Math.max(0, Math.min(maxRows, end - offset, skipped + wanted - offset)),
  };
}
