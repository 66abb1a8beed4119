import { closest } from "fastest-levenshtein";
import pg from "pg";
import { literal } from "../../base/db/literal.ts";
import { ONLY_IN_POSTGREST, RestError, syntaxError } from "./errors.ts";
import type { OpenRelation } from "./relations.ts";

/** A number is a place in an array, from the end if it is negative. */
interface Step {
  arrow: string;
  key: string | number;
}

/** A column, or a part of it, as in facts->phones->0->>number. */
export interface Field {
  column: string;
  path: Step[];
}

export const QUOTED = String.raw`"(?:[^"\\]|\\.)*"`;
const KEY = `${QUOTED}|(?:[^-.,:()>"]|-(?!>))+`;
/** The steps after a column's name. It captures nothing. */
export const PATH = `(?:->>?(?:${KEY}))*`;
const ALL_QUOTED = new RegExp(`^${QUOTED}$`, "s");
const FIELD = new RegExp(`^(${QUOTED}|(?:[^-]|-(?!>))*)(${PATH})$`, "s");
const STEP = new RegExp(`(->>?)(${KEY})`, "gs");

export const unquoted = (text: string): string =>
  ALL_QUOTED.test(text) ? text.slice(1, -1).replace(/\\(.)/gs, "$1") : text;

export function readField(text: string): Field {
  const [, column, steps = ""] = FIELD.exec(text) ?? [];
  if (column === undefined)
    throw syntaxError(`"${text}" is not a JSON path.`, 'Write it as facts->phones->0->>number, or facts->>"a.b".');
  const path = [...steps.matchAll(STEP)].map(([, arrow = "", key = ""]) => ({
    arrow,
    key: /^-?\d{1,9}$/.test(key.trim()) ? Number(key) : unquoted(key.trim()),
  }));
  return { column: unquoted(column), path };
}

/** What the answer calls it: its last key, or else its column. */
export const nameOf = ({ column, path }: Field): string =>
  path.map(({ key }) => key).findLast((key) => typeof key === "string") ?? column;

/** Keys are written out and not bound, so that an index on the same path is used. */
export function fieldSql({ name: table, columns }: OpenRelation, { column, path }: Field): string {
  const type = columns.find(({ name }) => name === column)?.type;
  if (!type) {
    const names = columns.map(({ name }) => name);
    const hint = column.includes(".") ? ONLY_IN_POSTGREST : `The nearest is ${closest(column.slice(0, 100), names)}.`;
    throw new RestError(400, "42703", `column ${table}.${column} does not exist`, hint);
  }
  const whole = `t.${pg.escapeIdentifier(column)}`;
  if (path.length === 0) return whole;
  const steps = path.map(({ arrow, key }) => ` ${arrow} ${typeof key === "string" ? literal(key) : key}`);
  return `(${type.endsWith("[]") || type === "json" ? `to_jsonb(${whole})` : whole}${steps.join("")})`;
}
