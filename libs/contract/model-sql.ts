import { readFileSync } from "node:fs";
import { PermanentError } from "../base/errors/errors.ts";
import { messageOf } from "../base/errors/message.ts";

// One that is never closed runs to the end, so no search is begun twice.
const QUOTED_NAME = /"[^"]*"?/;
const COMMENT = /--[^\n]*|\/\*[\s\S]*?(?:\*\/|$)/;
const TEXT = /\be'(?:[^'\\]|\\[\s\S]|'')*'?|'[^']*'?|\$(\w*)\$[\s\S]*?(?:\$\1\$|$)/;
const NOT_CODE = new RegExp([QUOTED_NAME, COMMENT, TEXT].map(({ source }) => source).join("|"), "gi");
/** A name that a bracket follows is a function's. */
const RELATION = /(?<![\w.])(raw|marts|api_v1|corpus|ingest)\s*\.\s*(\w+)\b(?!\s*\()/g;

/** In lower case, with comments, texts and quotation marks blanked. Everything else keeps its place. */
export function codeOf(sql: string): string {
  const blanked = (found: string): string =>
    /^"\w+"$/.test(found) ? found.replaceAll('"', " ") : " ".repeat(found.length);
  return sql.replace(NOT_CODE, blanked).replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
}

/** The tables and views of Moisson's schemas that a query names. */
export function relationsIn(sql: string): string[] {
  return [...codeOf(sql).matchAll(RELATION)].map(([, schema, name]) => `${schema}.${name}`);
}

/** A query is put between brackets, where a final semicolon is an error and a final comment would hide the bracket. */
export function embeddable(sql: string): string {
  const end = codeOf(sql).search(/;\s*$/);
  const query = (end < 0 ? sql : sql.slice(0, end)).trim();
  return query.includes("--", query.lastIndexOf("\n") + 1) ? `${query}\n` : query;
}

/** Reads a `.sql` file that several models share. Each `{{name}}` in it becomes the SQL given under that name. */
export function readSql(file: URL, parts?: Record<string, string>): string {
  let sql: string;
  try {
    sql = readFileSync(file, "utf8");
  } catch (cause) {
    const remedy = 'Name a file that exists, as new URL("./name.sql", import.meta.url)';
    throw new PermanentError(`${messageOf(cause)}. ${remedy}`, { cause });
  }
  if (!parts) return embeddable(sql);
  return embeddable(sql).replace(/\{\{([a-z]\w*)\}\}/gi, (placeholder, name: string) => {
    const part = parts[name];
    if (typeof part === "string") return part;
    throw new PermanentError(`${file.pathname} has ${placeholder}. Give readSql a text for "${name}"`);
  });
}
