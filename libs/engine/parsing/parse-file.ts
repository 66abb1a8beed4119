import type { Content } from "../../contract/content.ts";
import type { Source } from "../../contract/define-source.ts";
import type { Entry, LocalFile } from "../../contract/feed.ts";
import type { Jurisdictions } from "../../contract/jurisdiction.ts";
import { contentsOwner } from "../../contract/record.ts";
import { UNREAD_FIELD } from "../ledger/tally.ts";
import { parseEntries } from "./parse-entries.ts";

export type ParseOutcome =
  | { type: "record"; record: Record<string, unknown> }
  | { type: "reject" | "warning"; message: string }
  | { type: "deletion" | "skip" };

/** A document under its column names with its edges, a table row's raw columns, or half of a document. */
function asShown(content: Content): Record<string, unknown> {
  if ("row" in content) return content.row;
  if ("attachment" in content) return { attachment: content.attachment, body: content.body };
  if (!("kind" in content)) return { contents_of: contentsOwner(content.id), members: content.members };
  const { parts, members, ...document } = content;
  return { ...document, ...(members.length > 0 && { members }), ...(parts.length > 0 && { parts }) };
}

/** `reported` holds the unread paths that earlier entries of the file have shown. */
async function outcomesOf(
  source: Source,
  jurisdictions: Jurisdictions,
  entry: Entry,
  reported: Set<string>,
): Promise<ParseOutcome[]> {
  const readings = await parseEntries(source, jurisdictions, [entry]);
  return readings.flatMap((reading): ParseOutcome[] => {
    const warnings = reading.warnings.map(
      ({ code, detail }): ParseOutcome => ({ type: "warning", message: `${entry.name}: ${code}: ${detail}` }),
    );
    if ("failure" in reading)
      return [...warnings, { type: "reject", message: `${entry.name}: ${reading.failure.reason}` }];
    const { content, unread } = reading;
    for (const path of unread.filter((each) => !reported.has(each))) {
      reported.add(path);
      warnings.push({ type: "warning", message: `${entry.name}: ${UNREAD_FIELD}: ${path}` });
    }
    return [...warnings, "skip" in content ? { type: "skip" } : { type: "record", record: asShown(content) }];
  });
}

/** Reads a file as a load would, with no database. */
export async function* parseFile(
  source: Source,
  jurisdictions: Jurisdictions,
  file: LocalFile,
): AsyncGenerator<ParseOutcome> {
  const reported = new Set<string>();
  for await (const item of source.feed.readFile(file)) {
    if (item.type === "entry") yield* await outcomesOf(source, jurisdictions, item, reported);
    else if (item.type === "unreadable" || item.type === "unavailable")
      yield { type: "reject", message: `${item.name}: ${item.reason}` };
    else if (item.type === "warning") yield { type: "warning", message: `${item.code}: ${item.detail}` };
    else if (item.type === "skip" || item.type === "deletion") yield { type: item.type };
    else if (item.type === "move") yield { type: "deletion" };
  }
}
