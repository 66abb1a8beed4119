import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { Command } from "commander";
import { runHere } from "../../../apps/cli/commands/sync.ts";
import { withEngine } from "../../../apps/cli/support/session.ts";
import { readSettings } from "../../../libs/base/config/settings.ts";
import { messageOf } from "../../../libs/base/errors/message.ts";
import { loadRegistry } from "../../../libs/compose.ts";
import type { Engine } from "../../../libs/engine/pipeline/engine.ts";
import { SearchRequest } from "../../../libs/stores/corpus/read/requests.ts";
import { search } from "../../../libs/stores/corpus/read/search.ts";
import { type Measures, measure } from "./measures.ts";
import { plainBm25 } from "./plain-bm25.ts";
import { DOCUMENT_COLUMNS, type Question, readQuestions, readRows, sourceOfSet } from "./question-set.ts";

const DEPTH = 100;

const program = new Command("npm run bench:relevance --")
  .argument("<documents>", "a CSV of id, title, text and, optionally, headings as a JSON array")
  .argument("<questions>", "a TSV of query and answers, which are ids between spaces")
  .option("--language <code>", "of the documents and the questions", "fr")
  .option("--jurisdiction <code>", "whose synonyms apply", "fr")
  .parse();
const [documentsPath = "", questionsPath = ""] = program.args;
const { language, jurisdiction } = program.opts<{ language: string; jurisdiction: string }>();

/** The hits and then the near hits, as a person reads them. */
async function askAll({ reader, registry }: Engine, questions: readonly Question[]): Promise<string[][]> {
  const rankings: string[][] = [];
  for (const { query } of questions) {
    const request = SearchRequest.parse({ query, language, limit: DEPTH });
    const { hits, near_hits } = await reader.read((tx) => search(tx, request, registry.knowledge.jurisdictions));
    rankings.push([...hits, ...near_hits].map(({ tags }) => String(tags.number)));
  }
  return rankings;
}

/** In an embedded database of its own, whatever the environment says. */
async function rankByMoisson(questions: readonly Question[]): Promise<string[][]> {
  const folder = await mkdtemp(join(tmpdir(), "moisson-relevance-"));
  const source = sourceOfSet(jurisdiction, language);
  const settings = readSettings({ MOISSON_DATA_DIR: folder, MOISSON_PROCESSES: "1", MOISSON_LOG_LEVEL: "warn" });
  const shipped = await loadRegistry();
  return withEngine({ settings, registry: shipped.withSources([...shipped.all, source]) }, async (engine) => {
    const from = pathToFileURL(resolve(documentsPath));
    const [report] = await runHere(engine, [{ source: source.key, lane: "refresh" }], from);
    if (!report?.ok || report.rejected > 0)
      throw new Error(`${documentsPath} did not load whole. ${report?.error ?? ""}`);
    return askAll(engine, questions);
  }).finally(() => rm(folder, { recursive: true, force: true }));
}

function rowOf(name: string, { mrr, recallAt10, recallAt100, empty }: Measures): string {
  const shares = [mrr, recallAt10, recallAt100].map((share) => share.toFixed(3));
  return `| ${name} | ${shares.join(" | ")} | ${(100 * empty).toFixed(1)}% |`;
}

try {
  const documents = await readRows(documentsPath, DOCUMENT_COLUMNS);
  const texts = new Map(documents.map(({ id = "", title, text }) => [id, `${title} ${text}`]));
  const questions = await readQuestions(questionsPath, new Set(texts.keys()));
  const yardstick = plainBm25(texts);
  const plain = measure(
    questions,
    questions.map(({ query }) => yardstick(query, DEPTH)),
  );
  const ours = measure(questions, await rankByMoisson(questions));
  console.log(`${texts.size} documents, ${questions.length} questions\n`);
  console.log("| Ranking | MRR | Recall at 10 | Recall at 100 | Empty |\n|---|---|---|---|---|");
  console.log(`${rowOf("Plain BM25", plain)}\n${rowOf("Moisson", ours)}\n`);
  console.log(`Moisson's MRR is ${(ours.mrr / plain.mrr).toFixed(2)} times plain BM25's.`);
} catch (error) {
  program.error(messageOf(error));
}
