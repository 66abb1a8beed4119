import { messageOf } from "../errors/message.ts";
import type { Source } from "./define-source.ts";
import type { Entry, LocalFile } from "./feed.ts";
import { type Content, parseEntry } from "./parse-entry.ts";

export type ParseOutcome =
  | { type: "record"; record: Record<string, unknown> }
  | { type: "reject" | "warning"; message: string }
  | { type: "deletion" | "skip" };

/** A document under its column names with its edges, or a table row's raw columns. */
function asShown(content: Content): Record<string, unknown> {
  if ("row" in content) return content.row;
  const { parts, ...document } = content;
  return parts.length > 0 ? { ...document, parts } : document;
}

function outcomesOf(source: Source, entry: Entry): ParseOutcome[] {
  const outcomes: ParseOutcome[] = [];
  const warn = (code: string, detail: string): void =>
    void outcomes.push({ type: "warning", message: `${entry.name}: ${code}: ${detail}` });
  try {
    const content = parseEntry(source, entry, { warn });
    outcomes.push("skip" in content ? { type: "skip" } : { type: "record", record: asShown(content) });
  } catch (error) {
    outcomes.push({ type: "reject", message: `${entry.name}: ${messageOf(error)}` });
  }
  return outcomes;
}

/** Reads a file as a load would, with no database. */
export async function* parseFile(source: Source, file: LocalFile): AsyncGenerator<ParseOutcome> {
  for await (const item of source.feed.readFile(file)) {
    if (item.type === "entry") yield* outcomesOf(source, item);
    else if (item.type === "unreadable") yield { type: "reject", message: `${item.name}: ${item.reason}` };
    else if (item.type === "warning") yield { type: "warning", message: `${item.code}: ${item.detail}` };
    else if (item.type === "skip" || item.type === "deletion") yield { type: item.type };
  }
}
