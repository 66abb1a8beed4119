import { relative, sep } from "node:path";
import { fileURLToPath } from "node:url";

function callerOf(trap) {
  const { prepareStackTrace } = Error;
  const holder = {};
  Error.prepareStackTrace = (_error, frames) => frames[0];
  Error.captureStackTrace(holder, trap);
  const frame = holder.stack;
  Error.prepareStackTrace = prepareStackTrace;
  const name = frame?.getFileName() ?? "";
  const path = name.startsWith("file:") ? fileURLToPath(name) : name;
  return { file: relative(".", path).replaceAll(sep, "/"), line: frame?.getLineNumber() };
}

/** The patterns that `new RegExp` makes while `work` runs, each with the place that made it. */
export async function patternsComposedBy(work) {
  const Original = RegExp;
  const made = new Map();
  function construct(_target, args) {
    const pattern = new Original(...args);
    const entry = { ...callerOf(construct), source: pattern.source, flags: pattern.flags };
    made.set(JSON.stringify(entry), entry);
    return pattern;
  }
  globalThis.RegExp = new Proxy(Original, { construct });
  try {
    await work();
  } finally {
    globalThis.RegExp = Original;
  }
  return [...made.values()];
}
