import { defineSource, pagedApi, paragraphsOf, parseJson, z } from "moisson";

const Page = z.object({
  items: z.array(z.looseObject({})),
  next: z.string().nullish(),
  total: z.int().optional(),
});
const Notice = z.object({ id: z.string().min(1), date: z.string().nullish(), title: z.string(), text: z.string() });

const idFor = (id: string): string => `zz.my-source_${id.toLowerCase()}`;

export default defineSource({
  key: "my-source",
  jurisdiction: "zz",
  language: "en",
  name: "my-source",
  description: "Notices from a JSON API.",
  kinds: ["notice"],
  publisher: "The publisher",
  publisherUrl: "https://publisher.example/",
  license: "Its licence",
  licenseUrl: "https://publisher.example/licence",
  schedule: "15 4 * * *",
  freshnessDays: 30,
  expectedSize: { records: 1_000 },
  feed: pagedApi({
    address: "https://publisher.example/api/notices",
    requestGapMs: 500,
    cursorParameter: "cursor",
    page: Page.transform(({ items, next, total }) => ({ records: items, next, total })),
    idOf: ({ id }) => (typeof id === "string" ? idFor(id) : undefined),
  }),
  parser: {
    version: 1,
    parse({ bytes }) {
      const { id, date, title, text } = parseJson(bytes, Notice);
      const tags = { type: "notice", content_quality: "native_raw" };
      return { id: idFor(id), kind: "notice", date, title, body: paragraphsOf(text), tags };
    },
  },
  notes: {
    rhythm: "Every page is read at each refresh. Only what has changed is written.",
    checkedOn: "A made-up fixture only.",
    quirks: ["A notice that leaves the API is deleted."],
  },
});
