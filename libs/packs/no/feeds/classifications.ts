import { defineSource, type Source } from "../../../contract/define-source.ts";
import { KLASS_TABLE, klass, klassParser } from "./klass.ts";
import { SSB } from "./publishers.ts";

interface Classification {
  key: string;
  id: number;
  geo: "kommune" | "fylke";
  name: string;
  records: number;
  checkedOn: string;
}

export const regionCodes = ({ key, id, geo, name, records, checkedOn }: Classification): Source =>
  defineSource({
    ...SSB,
    key,
    name,
    description: `Every ${geo} code that has been in use, with its names, its dates and what it became.`,
    questions: [`Which ${geo} does a number stand for, and when?`, "Which codes took over from a retired one?"],
    tags: { provider: "ssb", topic: "reference", geo, cadence: "irregular" },
    schedule: "10 7 * * 1",
    freshnessDays: 3_000,
    expectedSize: { records },
    table: KLASS_TABLE,
    feed: klass(key, id),
    parser: klassParser,
    notes: {
      rhythm: "Codes change on 1 January. Both lists are small, and are fetched weekly to see whether they differ.",
      checkedOn,
      quirks: [
        "A number can be given to another place later, so a code alone is no key to history.",
        "A saved reply given with `--from` adds to the table and deletes nothing.",
      ],
    },
  });
