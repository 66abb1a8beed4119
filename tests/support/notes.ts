import { hash } from "node:crypto";
import { onTestFinished, vi } from "vitest";
import { cellsOf, csvFile, defineSource, pagedApi, z } from "../../libs/index.ts";
import { serveApi } from "./api-stand-in.ts";

const FACTS = {
  name: "Notes",
  description: "Made-up notes.",
  jurisdiction: "gb",
  language: "en",
  publisher: "The harbour office",
  publisherUrl: "https://harbour.example/",
  license: "CC0",
  licenseUrl: "https://harbour.example/licence",
  schedule: "15 4 1 1 *",
  freshnessDays: 30,
  expectedSize: { records: 10 },
};
const address = "https://harbour.example/notes";

export const noteOf = (entry, title, more = {}) => ({
  id: entry.id,
  kind: "notice",
  title,
  tags: { type: "notice", content_quality: "native_raw" },
  ...more,
});

export const csvNotes = (key = "notes") =>
  defineSource({
    ...FACTS,
    key,
    kinds: ["notice"],
    feed: csvFile({ address, required: ["id", "text"], idOf: ({ id }) => `gb.${key}_${id}` }),
    parser: { version: 1, parse: (entry) => noteOf(entry, cellsOf(entry).text) },
  });

export const apiNotes = (key = "notes", parse = (entry) => noteOf(entry, JSON.parse(entry.bytes).text)) =>
  defineSource({
    ...FACTS,
    key,
    kinds: ["notice"],
    feed: pagedApi({
      address,
      cursorParameter: "after",
      idOf: ({ id }) => `gb.${key}_${id}`,
      page: z.object({ records: z.array(z.any()), next: z.number().nullish(), total: z.number().optional() }),
    }),
    parser: { version: 1, parse },
  });

export const tableNotes = (type = "text", key = ["id"]) =>
  defineSource({
    ...FACTS,
    key: "notes",
    kinds: ["row"],
    table: { key, columns: { id: { type: "numeric", description: "Id." }, text: { type, description: "Text." } } },
    feed: csvFile({ address, required: ["id", "text"], idOf: () => undefined }),
    parser: {
      version: 1,
      parse(entry) {
        const { id, text } = cellsOf(entry);
        return { row: { id, text: type === "integer" ? Number(text) : text } };
      },
    },
  });

export const csvOf = (texts) => ["id,text", ...Object.entries(texts).map((pair) => pair.join())].join("\n");

/** Serves `served.file` at every address, with an ETag that is a digest of its content. */
export function serveOneFile(fleet) {
  const served = { file: "" };
  serveApi(fleet, () => [200, served.file, { etag: `"${hash("md5", served.file)}"` }]);
  return served;
}

export const titles = async (fleet, source = "notes") =>
  Object.fromEntries(
    (await fleet.sql("select id, title from corpus.documents where source = $1", [source])).map(({ id, title }) => [
      id.split("_").at(-1),
      title,
    ]),
  );

/** Runs `work` while this process's clock, and not the database's, is wrong by `offsetMs`. */
export async function withWrongClock(offsetMs, work) {
  const RealDate = Date;
  class WrongDate extends RealDate {
    constructor(...given) {
      super(...(given.length > 0 ? given : [RealDate.now() + offsetMs]));
    }
    static now = () => RealDate.now() + offsetMs;
    static [Symbol.hasInstance] = (value) => value instanceof RealDate;
  }
  vi.stubGlobal("Date", WrongDate);
  onTestFinished(() => vi.unstubAllGlobals());
  return work().finally(() => vi.unstubAllGlobals());
}
