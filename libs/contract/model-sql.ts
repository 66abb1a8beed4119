import { readFileSync } from "node:fs";
import { PermanentError } from "../base/errors/errors.ts";
import { messageOf } from "../base/errors/message.ts";

/** What begins a quoted name, a comment or a text. */
const OPENING = /["']|--|\/\*|\be'|\$\w{0,63}\$/gi;
const CLOSINGS: Record<string, string> = { "--": "\n", "/*": "*/" };
/** A name that a bracket follows is a function's. */
const RELATION = /(?<![\w.])(raw|marts|api_v1|corpus|ingest)\s*\.\s*(\w+)\b(?!\s*\()/g;

/** Where what `opening` began ends. One that is never closed runs to the end. */
function endOf(sql: string, opening: string, from: number): number {
  if (opening.toLowerCase() === "e'") {
    for (let place = from; place < sql.length; place++) {
      if (sql[place] === "\\" || sql.startsWith("''", place)) place++;
      else if (sql[place] === "'") return place + 1;
    }
    return sql.length;
  }
  const closing = CLOSINGS[opening] ?? opening;
  const found = sql.indexOf(closing, from);
  return found < 0 ? sql.length : found + closing.length;
}

/** In lower case, with comments, texts and quotation marks blanked. Everything else keeps its place. */
export function codeOf(sql: string): string {
  let code = "";
  OPENING.lastIndex = 0;
  for (let opening = OPENING.exec(sql); opening; opening = OPENING.exec(sql)) {
    const found = sql.slice(opening.index, endOf(sql, opening[0], OPENING.lastIndex));
    code += sql.slice(code.length, opening.index);
    code += /^"\w+"$/.test(found) ? found.replaceAll('"', " ") : " ".repeat(found.length);
    OPENING.lastIndex = code.length;
  }
  return (code + sql.slice(code.length)).replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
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
