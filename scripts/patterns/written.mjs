import { readdirSync, readFileSync } from "node:fs";
import { join, sep } from "node:path";
import { parseSync, Visitor } from "oxc-parser";

/** These compile a string into a pattern without a word. */
const COMPILING_METHODS = new Set(["match", "matchAll", "search"]);

const methodOf = ({ callee }) => (callee.type === "MemberExpression" ? callee.property.name : undefined);

/** The code files in the folders, with forward slashes. */
export function codeFilesIn(folders) {
  return folders
    .flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name)))
    .map((path) => path.replaceAll(sep, "/"))
    .filter((path) => /\.(m?js|tsx?)$/.test(path) && !path.endsWith(".d.ts"))
    .sort();
}

/** A file's literal patterns, and the places where it composes one at run time. */
export function patternsWrittenIn(file, code = readFileSync(file, "utf8")) {
  const { program, errors } = parseSync(file, code);
  if (errors.length > 0) throw new Error(`${file} cannot be parsed: ${errors[0].message}`);
  const [literals, sites, separators] = [[], [], new Set()];
  const addSite = ({ start, end }) =>
    sites.push({ file, line: code.slice(0, start).split("\n").length, code: code.slice(start, end) });
  new Visitor({
    NewExpression(node) {
      if (node.callee.name === "RegExp") addSite(node);
    },
    CallExpression(node) {
      const [first] = node.arguments;
      const isString = first?.type === "TemplateLiteral" || typeof first?.value === "string";
      if (node.callee.name === "RegExp" || (isString && COMPILING_METHODS.has(methodOf(node)))) addSite(node);
      if (methodOf(node) === "split") separators.add(first);
    },
    Literal(node) {
      if (!node.regex) return;
      const { pattern: source, flags } = node.regex;
      // `split` goes through the whole text, as the flag `g` does.
      literals.push({ file, source, flags: separators.has(node) && !flags.includes("g") ? `g${flags}` : flags });
    },
  }).visit(program);
  return { literals, sites };
}
