import { type Cells, cellsOf, csvFile, dayFirstDate, defineSource, paragraphsOf, RecordError } from "moisson";

const idOf = ({ id }: Cells): string | undefined => (id ? `zz.my-source_${id.toLowerCase()}` : undefined);

export default defineSource({
  key: "my-source",
  jurisdiction: "zz",
  language: "en",
  name: "my-source",
  description: "Notices from one CSV file.",
  kinds: ["notice"],
  publisher: "The publisher",
  publisherUrl: "https://publisher.example/",
  license: "Its licence",
  licenseUrl: "https://publisher.example/licence",
  schedule: "15 4 * * *",
  freshnessDays: 30,
  expectedSize: { records: 1_000 },
  feed: csvFile({
    address: "https://publisher.example/notices.csv",
    required: ["id", "date", "title", "text"],
    dates: ["date"],
    idOf,
  }),
  parser: {
    version: 1,
    parse(entry) {
      const cells = cellsOf(entry);
      const id = idOf(cells);
      if (!id) throw new RecordError("it has no id");
      const { date = "", title, text = "" } = cells;
      const tags = { type: "notice", content_quality: "native_raw" };
      return { id, kind: "notice", date: dayFirstDate(date), title, body: paragraphsOf(text), tags };
    },
  },
  notes: {
    rhythm: "The file is fetched when its ETag or its date changes.",
    checkedOn: "A made-up fixture only.",
    quirks: ["A row that leaves the file is deleted."],
  },
});
