import { type Cells, cellsOf, csvFile, dayFirstDate, defineSource, paragraphsOf, slug } from "moisson";

const idOf = ({ number }: Cells): string | undefined => (number ? `xa.${slug(number)}` : undefined);

export default defineSource({
  key: "verland-rulings",
  name: "Rulings of Verland",
  description: "The rulings of the High Court and the Harbour Court.",
  jurisdiction: "xa",
  language: "en",
  kinds: ["decision"],
  publisher: "The courts of Verland",
  publisherUrl: "https://courts.verland.example/",
  license: "CC0 1.0",
  licenseUrl: "https://creativecommons.org/publicdomain/zero/1.0/",
  schedule: "15 4 * * *",
  freshnessDays: 30,
  expectedSize: { records: 3 },
  feed: csvFile({
    address: "https://courts.verland.example/rulings.csv",
    required: ["number", "date", "court", "title", "text"],
    dates: ["date"],
    idOf,
  }),
  parser: {
    version: 1,
    parse(entry) {
      const { number, date = "", court = "", title, text = "" } = cellsOf(entry);
      const tags = { type: "judgment", content_quality: "native_raw", court: slug(court), number };
      return { id: entry.id ?? "", kind: "decision", date: dayFirstDate(date), title, body: paragraphsOf(text), tags };
    },
  },
});
