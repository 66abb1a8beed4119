// A user's configuration, which the fleet of a fault run loads through MOISSON_CONFIG.
import {
  cellsOf,
  csvFile,
  type DocumentInput,
  defineConfig,
  defineSource,
  pagedApi,
  parseJson,
  rowId,
  z,
} from "../../libs/index.ts";

const Notice = z.object({ code: z.string().min(1), body: z.string().min(1) });
const Page = z.object({ records: z.array(z.looseObject({})), next: z.int().nullable(), total: z.int() });
const ADDRESS = "https://publisher.example/";
const required = ["code", "body"];

const factsOf = (key: string) =>
  ({
    key,
    name: key,
    description: "Made-up records for the fault runs.",
    jurisdiction: "zz",
    language: "en",
    publisher: "A stand-in",
    publisherUrl: ADDRESS,
    license: "MIT",
    licenseUrl: ADDRESS,
    schedule: "15 4 * * *",
    freshnessDays: 30,
    expectedSize: { records: 20 },
  }) as const;

const idIn = (key: string, code: unknown): string | undefined => (code ? `zz.${key}_${code}` : undefined);

function noticeOf(key: string, { code, body }: z.output<typeof Notice>): DocumentInput {
  const tags = { type: "notice", content_quality: "native_raw" };
  return { id: idIn(key, code) ?? "", kind: "notice", title: `Notice ${code}`, body, tags };
}

export const OWN_SOURCES = [
  defineSource({
    ...factsOf("csv"),
    kinds: ["notice"],
    feed: csvFile({ address: ADDRESS, required, idOf: ({ code }) => idIn("csv", code) }),
    parser: { version: 1, parse: (entry) => noticeOf("csv", Notice.parse(cellsOf(entry))) },
  }),
  defineSource({
    ...factsOf("api"),
    kinds: ["notice"],
    feed: pagedApi({ address: ADDRESS, cursorParameter: "from", page: Page, idOf: ({ code }) => idIn("api", code) }),
    parser: { version: 1, parse: ({ bytes }) => noticeOf("api", parseJson(bytes, Notice)) },
  }),
  defineSource({
    ...factsOf("figures"),
    kinds: ["row"],
    table: {
      columns: { code: { type: "text", description: "Its key." }, body: { type: "text", description: "Its value." } },
      key: ["code"],
    },
    feed: csvFile({ address: ADDRESS, required, idOf: ({ code }) => (code ? rowId("figures", [code]) : undefined) }),
    parser: { version: 1, parse: (entry) => ({ row: Notice.parse(cellsOf(entry)) }) },
  }),
];

export default defineConfig({ sources: OWN_SOURCES });
