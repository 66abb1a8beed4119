import { basename, resolve } from "node:path";
import { z } from "zod";
import { UsageError } from "../../../libs/base/errors/errors.ts";
import { readCsv } from "../../../libs/base/formats/csv.ts";
import { paragraphsOf } from "../../../libs/base/formats/html.ts";
import { parseJsonText } from "../../../libs/base/formats/json.ts";
import { defineSource, type Source } from "../../../libs/contract/define-source.ts";
import { type Cells, cellsOf } from "../../../libs/feeds/csv-entries.ts";
import { csvFile } from "../../../libs/feeds/csv-file.ts";

export const DOCUMENT_COLUMNS = { required: ["id", "title", "text"], optional: ["headings"] };
const Headings = z.array(z.string());

export interface Question {
  query: string;
  /** The ids of the documents that answer it. */
  answers: Set<string>;
}

export async function readRows(path: string, columns: { required: string[]; optional?: string[] }): Promise<Cells[]> {
  const rows: Cells[] = [];
  for await (const item of readCsv({ path: resolve(path), name: basename(path) }, columns)) {
    if (item.type !== "row") continue;
    if (item.problem) throw new UsageError(`${path}, line ${item.line}: ${item.problem}.`);
    rows.push(item.cells);
  }
  return rows;
}

export async function readQuestions(path: string, ids: ReadonlySet<string>): Promise<Question[]> {
  return (await readRows(path, { required: ["query", "answers"] })).map(({ query = "", answers = "" }) => {
    const wanted = answers.split(/\s+/);
    const stray = wanted.find((id) => !ids.has(id));
    if (stray !== undefined)
      throw new UsageError(`${path}: "${query}" is answered by "${stray}", which is no document's id. Mend the set.`);
    return { query, answers: new Set(wanted) };
  });
}

/** The set's documents as articles in force, each of which keeps its own id in the tag `number`. */
export function sourceOfSet(jurisdiction: string, language: string): Source {
  const address = "https://set.example/";
  const idOf = ({ id = "" }: Cells): string => `${jurisdiction}.set_${Buffer.from(id).toString("hex")}`;
  return defineSource({
    key: "question-set",
    name: "A set of questions",
    description: "The documents of a relevance benchmark.",
    jurisdiction,
    language,
    kinds: ["legislation"],
    publisher: "The set's authors",
    publisherUrl: address,
    license: "The set's own",
    licenseUrl: address,
    schedule: "0 4 * * *",
    freshnessDays: 36_500,
    expectedSize: { records: 1 },
    feed: csvFile({ address, ...DOCUMENT_COLUMNS, idOf }),
    parser: {
      version: 1,
      parse(entry) {
        const { id, title, text = "", headings } = cellsOf(entry);
        const tags = {
          type: "statute",
          content_quality: "native_raw",
          enforcement_status: "in_force",
          number: id,
          section_path: Headings.parse(parseJsonText(headings || "[]")),
        };
        return { id: entry.id ?? "", kind: "legislation", date: "2000-01-01", title, body: paragraphsOf(text), tags };
      },
    },
  });
}
