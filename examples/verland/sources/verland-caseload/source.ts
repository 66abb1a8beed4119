import { type Cells, cellsOf, csvFile, defineSource, RecordError, rowId } from "moisson";

const KEY = "verland-caseload";
const idOf = ({ court, year }: Cells): string | undefined =>
  court && year ? rowId(KEY, [court, Number(year)]) : undefined;

function wholeNumber(cells: Cells, column: string): number {
  if (!/^\d{1,9}$/.test(cells[column] ?? "")) throw new RecordError(`${column} is not a whole number`);
  return Number(cells[column]);
}

export default defineSource({
  key: KEY,
  name: "Caseload of Verland's courts",
  description: "The cases that each court opened and closed, by year.",
  jurisdiction: "xa",
  language: "en",
  kinds: ["row"],
  publisher: "The courts of Verland",
  publisherUrl: "https://courts.verland.example/",
  license: "CC0 1.0",
  licenseUrl: "https://creativecommons.org/publicdomain/zero/1.0/",
  schedule: "30 4 1 * *",
  freshnessDays: 400,
  expectedSize: { records: 3 },
  table: {
    key: ["court", "year"],
    columns: {
      court: { type: "text", description: "The court's name." },
      year: { type: "integer", description: "The calendar year." },
      opened: { type: "integer", description: "Cases opened in that year." },
      closed: { type: "integer", description: "Cases closed in that year." },
    },
  },
  feed: csvFile({
    address: "https://courts.verland.example/caseload.csv",
    required: ["court", "year", "opened", "closed"],
    idOf,
  }),
  parser: {
    version: 1,
    parse(entry) {
      const cells = cellsOf(entry);
      const numbers = ["year", "opened", "closed"].map((column) => [column, wholeNumber(cells, column)]);
      return { row: { court: cells.court, ...Object.fromEntries(numbers) } };
    },
  },
});
