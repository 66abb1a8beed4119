import { type Cells, cellsOf, csvFile, dayFirstDate, defineConfig, defineSource, paragraphsOf } from "moisson";

const idOf = ({ id }: Cells) => (id ? `gb.notice_${id.toLowerCase()}` : undefined);
const columns = { required: ["id", "date", "title", "text"], dates: ["date"] };
const notices = defineSource({
  key: "notices",
  name: "Harbour notices",
  description: "What the harbour office announces.",
  jurisdiction: "gb",
  language: "en",
  kinds: ["notice"],
  publisher: "The harbour office",
  publisherUrl: "https://harbour.example/",
  license: "CC BY 4.0",
  licenseUrl: "https://creativecommons.org/licenses/by/4.0/",
  schedule: "15 4 * * *",
  freshnessDays: 30,
  expectedSize: { records: 1_000 },
  feed: csvFile({ address: "https://harbour.example/notices.csv", ...columns, idOf }),
  parser: {
    version: 1,
    parse(entry) {
      const { date = "", title, text = "" } = cellsOf(entry);
      const tags = { type: "notice", content_quality: "native_raw" };
      return { id: entry.id ?? "", kind: "notice", date: dayFirstDate(date), title, body: paragraphsOf(text), tags };
    },
  },
});

export default defineConfig({ sources: [notices] });
