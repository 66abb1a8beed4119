import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { DOCUMENT_KINDS } from "../../libs/contract/record.ts";
import { CheckRequest, checkCitations } from "../../libs/stores/corpus/read/checker/check-citations.ts";
import { discover } from "../../libs/stores/corpus/read/discover.ts";
import { getDocument } from "../../libs/stores/corpus/read/document.ts";
import {
  DocumentRequest,
  readRequest,
  SearchRequest,
  StructureRequest,
} from "../../libs/stores/corpus/read/requests.ts";
import { search } from "../../libs/stores/corpus/read/search.ts";
import { browseStructure } from "../../libs/stores/corpus/read/structure.ts";
import { scratchFolder } from "./basics.ts";
import { redefine } from "./decisions.ts";
import { createFleet } from "./fleet.ts";

const KEYS = ["legi", "jorf", "kali", "cass", "inca", "capp", "judilibre", "jade", "ce_opendata", "rne", "bofip"];

/** A fleet whose sources take documents as they are, so that a test can state exactly what the corpus holds. */
export async function createShelf(options = {}) {
  const pending = new Map();
  let clock = Date.UTC(2026, 0, 1);
  const feed = {
    format: "documents",
    address: "http://127.0.0.1/",
    async list() {
      const period = { start: "2026-01-01", end: "2026-01-01" };
      return {
        units: [...pending]
          .slice(-1)
          .map(([key, { file, version }]) => ({ key, mode: "delta", version, period, file })),
      };
    },
    async *readFile({ name }) {
      for (const item of pending.get(name).items) {
        if (typeof item === "string") yield { type: "deletion", id: item };
        else yield { type: "entry", name: item.id, id: item.id, bytes: Buffer.from(JSON.stringify(item)) };
      }
    },
  };
  const parser = { version: 1, parse: ({ bytes }) => JSON.parse(bytes) };
  const dateBounds = { mode: "permissive", earliest: "1700-01-01" };
  const sources = KEYS.map((key) =>
    redefine(key, {
      feed,
      parser,
      dateBounds,
      kinds: [...DOCUMENT_KINDS],
      idSpace: undefined,
      hasAttachments: false,
      subSources: [],
    }),
  );
  const fleet = await createFleet({ ...options, sources });
  const folder = scratchFolder();
  const ask = (read, schema) => async (input) => {
    const request = readRequest(schema, { language: "fr", ...input });
    return fleet.engine.reader.read((tx) => read(tx, request, fleet.engine.registry.knowledge.jurisdictions));
  };
  const shelf = {
    ...fleet,
    /** Writes the documents, and withdraws those given by their id. */
    async load(source, items) {
      const key = `unit${pending.size}`;
      writeFileSync(join(folder, key), key);
      clock += 1000;
      pending.set(key, { items, version: new Date(clock), file: { url: `file://${join(folder, key)}` } });
      const report = await fleet.sync(source, { from: folder });
      if (report.error || report.rejected > 0)
        throw new Error(JSON.stringify(await fleet.sql("select reason from ingest.rejects")) + report.error);
    },
    search: ask(search, SearchRequest),
    discover: ask(discover, SearchRequest),
    get: ask(getDocument, DocumentRequest),
    cite: ask(checkCitations, CheckRequest),
    browse: ask(browseStructure, StructureRequest),
    ids: async (input) => (await shelf.search(input)).hits.map(({ id }) => id.slice(3)),
  };
  return shelf;
}

const quality = { content_quality: "native_structured" };

export const decision = (name, date, body, tags = {}, more = {}) => ({
  id: `fr.${name}`,
  kind: "decision",
  title: `Décision ${name}`,
  date,
  body,
  tags: { type: "judgment", ...quality, court: "cour_cassation", ...tags },
  ...more,
});

export const numbered = (number) => ({ case_number: [number], case_number_normalized: [number.replace(/\W/g, "")] });

export const codeArticle = (name, code, number, [date, date_end], body = "Texte.", tags = {}, more = {}) => ({
  id: `fr.${name}`,
  kind: "legislation",
  title: `${code}, article ${number}`,
  date,
  date_end,
  body,
  tags: {
    type: "statute",
    ...quality,
    nature: "code",
    code,
    text_id: `fr.${code.length}`,
    article_number: number,
    cid: `fr.${name}`,
    ...tags,
  },
  ...more,
});

export const statute = (name, number, day, tags = {}, more = {}) => ({
  id: `fr.${name}`,
  kind: "legislation",
  title: `Loi n° ${number}`,
  date: day,
  tags: {
    type: "statute",
    ...quality,
    nature: "loi",
    number,
    text_date: day,
    text_id: `fr.${name}`,
    cid: `fr.${name}`,
    structure_type: "legislation",
    ...tags,
  },
  ...more,
});
