import { basename, resolve } from "node:path";
import { z } from "zod";
import { UsageError } from "../../../libs/base/errors/errors.ts";
import { readCsv } from "../../../libs/base/formats/csv.ts";
import { paragraphsOf } from "../../../libs/base/formats/html.ts";
import { parseJsonText } from "../../../libs/base/formats/json.ts";
import { defineSource, type Source, type SourceDefinition } from "../../../libs/contract/define-source.ts";
import type { Parsed } from "../../../libs/contract/record.ts";
import { type Cells, type CsvFormat, cellsOf } from "../../../libs/feeds/csv-entries.ts";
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

/** A source that reads a CSV given with `--from`. */
export function benchSource(
  own: Pick<SourceDefinition, "key" | "jurisdiction" | "language" | "kinds">,
  format: CsvFormat,
  recordOf: (cells: Cells, id: string) => Parsed,
): Source {
  const address = "https://set.example/";
  return defineSource({
    ...own,
    name: own.key,
    description: "The documents of a benchmark.",
    publisher: "The set's authors",
    publisherUrl: address,
    license: "The set's own",
    licenseUrl: address,
    schedule: "0 4 * * *",
    freshnessDays: 36_500,
    expectedSize: { records: 1 },
    feed: csvFile({ address, ...format }),
    parser: { version: 1, parse: (entry) => recordOf(cellsOf(entry), entry.id ?? "") },
  });
}

export const headingsOf = ({ headings }: Cells): string[] => Headings.parse(parseJsonText(headings || "[]"));

/** The set's documents as articles in force, each of which keeps its own id in the tag `number`. */
export function sourceOfSet(jurisdiction: string, language: string): Source {
  const idOf = ({ id = "" }: Cells): string => `${jurisdiction}.set_${Buffer.from(id).toString("hex")}`;
  const own = { key: "question-set", jurisdiction, language, kinds: ["legislation" as const] };
  return benchSource(own, { ...DOCUMENT_COLUMNS, idOf }, (cells, id) => ({
    id,
    kind: "legislation",
    date: "2000-01-01",
    title: cells.title,
    body: paragraphsOf(cells.text ?? ""),
    tags: {
      type: "statute",
      content_quality: "native_raw",
      enforcement_status: "in_force",
      number: cells.id,
      section_path: headingsOf(cells),
    },
  }));
}
