import { z } from "zod";
import { parseJson } from "../../../base/formats/json.ts";
import type { Feed, FeedItem } from "../../../contract/feed.ts";
import type { Parser } from "../../../contract/record.ts";
import type { TableDefinition } from "../../../contract/table-definition.ts";
import { readReply, routeOf } from "../../../feeds/api.ts";
import { peekJson, readSavedReply, rowEntry } from "../../../feeds/saved-json.ts";
import { wholeReplies } from "../../../feeds/whole-replies.ts";
import { SSB_GAP_MS } from "./ssb.ts";

/** Klass clips validity to the range asked for, so this end stands for "none". */
export const KLASS_OPEN_END = "2999-01-01";
const WHOLE_HISTORY = { from: "1838-01-01", to: KLASS_OPEN_END };

const Records = z.array(z.record(z.string(), z.unknown()));
const Reply = z
  .object({ codes: Records.optional(), codeChanges: Records.optional() })
  .refine(({ codes, codeChanges }) => codes ?? codeChanges, "it has neither codes nor codeChanges");
const Text = z.string().nullish();
const Day = z.iso.date().nullish();
const Code = z.object({
  code: z.string().min(1),
  name: z.string(),
  validFromInRequestedRange: Day,
  validToInRequestedRange: Day,
});
const Change = z.object({ oldCode: Text, oldName: Text, newCode: Text, newName: Text, changeOccurred: z.iso.date() });

export const KLASS_TABLE: TableDefinition = {
  key: ["record", "code", "valid_from", "new_code"],
  columns: {
    record: {
      type: "text",
      description: "code for a period in which a code had one name, change for a change of codes.",
    },
    code: { type: "text", description: "The code. In a change, the old one, which is empty if nothing came before." },
    valid_from: {
      type: "text",
      description: "First day of the period, or day of the change. Empty if the reply gave none.",
    },
    new_code: {
      type: "text",
      description: "In a change, the new code. Empty otherwise, or if the old one just ended.",
    },
    name: { type: "text", description: "The name that goes with code." },
    valid_to: {
      type: "date",
      description: `First day after the period. Null or ${KLASS_OPEN_END} if it has not ended.`,
    },
    new_name: { type: "text", description: "In a change, the name that goes with new_code." },
  },
};

function keyOf(record: Record<string, unknown>): unknown[] {
  return "changeOccurred" in record
    ? ["change", record.oldCode ?? "", record.changeOccurred, record.newCode ?? ""]
    : ["code", record.code, record.validFromInRequestedRange ?? "", ""];
}

export const klassParser: Parser = {
  version: 1,
  ignores: {
    "They are other forms of a name, and the table keeps the full one.": [
      "shortName",
      "presentationName",
      "oldShortName",
      "newShortName",
    ],
    "The codes of kommuner and of fylker each have one level.": ["level", "parentCode"],
    "The validity within the range asked for is read, and that range is the whole history.": ["validFrom", "validTo"],
    "They are remarks in prose. The changes of codes are rows of their own.": ["notes"],
  },
  parse({ bytes }) {
    const given = "changeOccurred" in peekJson(bytes) ? parseJson(bytes, Change) : parseJson(bytes, Code);
    const [record, code, valid_from, new_code] = keyOf(given).map(String);
    const rest =
      "changeOccurred" in given
        ? { name: given.oldName ?? null, new_name: given.newName ?? null }
        : { name: given.name, valid_to: given.validToInRequestedRange ?? null };
    return { row: { record, code, valid_from, new_code, ...rest } };
  },
};

/** One classification's codes and changes, over its whole history. */
export function klass(key: string, classification: number): Feed {
  const entriesOf = ({ codes = [], codeChanges = [] }: z.output<typeof Reply>): FeedItem[] =>
    [...codes, ...codeChanges].map((record) => rowEntry(key, keyOf(record), record));
  return wholeReplies({
    format: `Classification ${classification} of SSB's Klass API: its codes and their changes, as JSON`,
    address: "https://data.ssb.no/api/klass/v1",
    requestGapMs: SSB_GAP_MS,
    fileIsWhole: false,
    async fetchItems({ address, http }) {
      const items: FeedItem[] = [];
      for (const route of ["codes", "changes"]) {
        const url = routeOf(address, `classifications/${classification}/${route}`, WHOLE_HISTORY);
        items.push(...entriesOf(readReply(await http.fetch(url, { headers: { accept: "application/json" } }), Reply)));
      }
      return items;
    },
    async *readFile(file) {
      yield* entriesOf(await readSavedReply(file, (bytes) => parseJson(bytes, Reply)));
    },
  });
}
