import { relative, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { nightlyScheduleOf } from "../../../libs/contract/completion.ts";
import type { Proposal } from "./proposal.ts";

const MAX_LINE_CHARS = 100;

class Code {
  constructor(readonly text: string) {}
}

/** As TypeScript. Whatever came from outside is written by JSON's rules, and so stays a string. */
function written(value: unknown, indent: string, breaks = false): string {
  if (value instanceof Code) return value.text;
  if (Array.isArray(value)) return `[${value.map((item) => written(item, indent)).join(", ")}]`;
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  const nameOf = (key: string): string => (/^[a-z]\w*$/i.test(key) ? key : `[${JSON.stringify(key)}]`);
  const members = Object.entries(value)
    .filter(([, item]) => item !== undefined)
    .map(([key, item]) => `${nameOf(key)}: ${written(item, `${indent}  `, key === "columns")}`);
  const line = members.length > 0 ? `{ ${members.join(", ")} }` : "{}";
  const fits = !breaks && !line.includes("\n") && indent.length + line.length <= MAX_LINE_CHARS;
  return fits ? line : `{\n${members.map((member) => `${indent}  ${member},\n`).join("")}${indent}}`;
}

/** A path inside the project moves with it. */
function addressIn(address: URL, folder: string): string | Code {
  if (address.protocol !== "file:") return address.href;
  const path = fileURLToPath(address);
  if (relative("", path).startsWith("..")) return path;
  const steps = relative(folder, path).split(sep).map(encodeURIComponent).join("/");
  return new Code(`new URL(${JSON.stringify(steps + (path.endsWith(sep) ? "/" : ""))}, import.meta.url)`);
}

export function sourceFileOf(key: string, proposal: Proposal, isPublic: boolean, folder: string): string {
  const { feed, options, findings, name, license, language, isHourly } = proposal;
  const address = options.address instanceof URL ? addressIn(options.address, folder) : options.address;
  const columns = findings?.columns.map(({ name: column, format }) => {
    const isPlain = Object.values(format).filter((option) => option !== undefined).length === 1;
    return [column, isPlain ? format.type : format];
  });
  const definition = {
    key,
    name: name?.trim() || undefined,
    license: license?.trim() || undefined,
    language,
    visibility: isPublic ? "public" : "private",
    enabled: true,
    schedule: isHourly ? nightlyScheduleOf(key).replace(/ \d /, " * ") : nightlyScheduleOf(key),
    feed: new Code(`${feed}(${written({ ...options, address }, "  ")})`),
    table: columns && { key: findings?.key.length ? findings.key : undefined, columns: Object.fromEntries(columns) },
  };
  const imports = [feed, "defineSource"].sort().join(", ");
  return `import { ${imports} } from "moisson";\n\nexport default defineSource(${written(definition, "", true)});\n`;
}
