import { z } from "zod";
import { RecordError } from "../../../../base/errors/errors.ts";
import { describeIssues } from "../../../../base/errors/message.ts";
import { watchedJson } from "../../../../base/formats/watched-json.ts";
import { defineSource } from "../../../../contract/define-source.ts";
import type { Entry } from "../../../../contract/feed.ts";
import type { RowInput } from "../../../../contract/record.ts";
import { dataFiles } from "../../../../feeds/declared/data-files.ts";
import { fieldsOf } from "../../../../feeds/declared/mapping.ts";
import { organisation } from "../../feeds/publishers.ts";

const Code = z.string().regex(/^\d{4}$/, "must be four digits, with any leading zero");
// With no header, only the cells can show that a column has moved.
const Line = z.object({
  "column 1": Code,
  "column 2": z.string(),
  "column 3": Code,
  "column 4": z.string(),
  "column 5": z.string().regex(/^[A-Z]$/, "must be a category's letter"),
});

function parse(entry: Entry): RowInput {
  const fields = fieldsOf(entry);
  const line = Line.safeParse(fields);
  if (!line.success) throw new RecordError(`${describeIssues(line.error)}. Give the file as Bring publishes it`);
  const cells = watchedJson(entry.bytes, fields, line.data);
  const row = {
    postnummer: cells["column 1"],
    poststed: cells["column 2"],
    kommune_nr: cells["column 3"],
    kommune_name: cells["column 4"],
    category: cells["column 5"],
  };
  return { row };
}

export default defineSource({
  ...organisation("Posten Bring", "https://www.bring.no/"),
  key: "bring-postnummer",
  name: "Postal codes",
  description: "Every Norwegian postal code, with its place and its kommune.",
  questions: ["In which kommune is a postal code?"],
  tags: { provider: "bring", topic: "reference", geo: "kommune", cadence: "irregular" },
  schedule: "20 6 * * 1",
  freshnessDays: 730,
  expectedSize: { records: 5_100, floor: 4_500 },
  table: {
    key: ["postnummer"],
    newColumns: "ignore",
    columns: {
      postnummer: { type: "text", from: "column 1", description: "The four-digit postal code." },
      poststed: { type: "text", from: "column 2", description: "Its place, in capitals." },
      kommune_nr: { type: "text", from: "column 3", description: "The number of its kommune." },
      kommune_name: { type: "text", from: "column 4", description: "That kommune's name, in capitals." },
      category: {
        type: "text",
        from: "column 5",
        description: "G street addresses, P post boxes, B both, S a service, F several uses.",
      },
    },
  },
  feed: dataFiles({ address: "https://www.bring.no/postnummerregister-ansi.txt", header: false }),
  parser: { version: 1, ignores: {}, parse },
  notes: {
    rhythm: "The file is fetched weekly to see whether it differs.",
    checkedOn: "A stand-in only.",
    quirks: [
      "The file is in Windows-1252, with tabs and no header.",
      "A postal code has one kommune, even if its area crosses a border.",
    ],
  },
});
