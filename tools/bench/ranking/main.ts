import { mkdir, mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { Command } from "commander";
import { useEmbeddedServer } from "../../../libs/base/db/embedded/server.ts";
import { messageOf } from "../../../libs/base/errors/message.ts";
import { loadRegistry } from "../../../libs/compose.ts";
import { SearchRequest } from "../../../libs/stores/corpus/read/requests.ts";
import { percentile, positive } from "../figures.ts";
import { readRows } from "../relevance/question-set.ts";
import { corpusOf } from "./corpora.ts";
import { TOP } from "./exhaustive.ts";
import { readArticles, readRulings } from "./grown-corpus.ts";
import { measure, type Outcome } from "./measure.ts";
import { commonWordQueries } from "./queries.ts";

const program = new Command("npm run bench:ranking --")
  .argument("<articles>", "a CSV of id, title, text and, optionally, headings as a JSON array")
  .argument("<questions>", "a TSV with a column query")
  .argument("<archives...>", "real case-law archives of DILA")
  .option("--documents <count>", "in the large corpus; the small one has a tenth", positive, 1_000_000)
  .option("--keep <folder>", "leave the corpora there, or use those that it has")
  .parse();
const [articles = "", questionsPath = "", ...archives] = program.args;
const { documents, keep } = program.opts<{ documents: number; keep?: string }>();

const timeAt = (outcomes: readonly Outcome[], share: number): number =>
  percentile(
    outcomes.map(({ ms }) => ms),
    share,
  );

function rowOf(size: number, name: string, outcomes: readonly Outcome[]): string {
  const shared = outcomes.reduce((sum, outcome) => sum + outcome.shared, 0) / outcomes.length;
  const times = [0.5, 0.95].map((share) => `${timeAt(outcomes, share).toFixed(0)} ms`);
  return `| ${[size, `${outcomes.length} ${name}`, `${(100 * shared).toFixed(1)}%`, ...times].join(" | ")} |`;
}

async function run(folder: string, serverUrl: string): Promise<void> {
  const registry = await loadRegistry();
  const rulings = await Promise.all(archives.map((archive) => readRulings(archive, registry)));
  const real = { legislation: await readArticles(articles), decision: rulings.flat() };
  const questions = (await readRows(questionsPath, { required: ["query"] })).map(({ query }) => ({ query }));
  const requests = [...questions, ...commonWordQueries([...real.legislation, ...real.decision])].map((input) =>
    SearchRequest.parse({ ...input, language: "fr", limit: TOP }),
  );
  const [sizes, urls]: [number[], string[]] = [[Math.round(documents / 10), documents], []];
  for (const size of sizes) urls.push(await corpusOf(size, serverUrl, folder, real));
  const [small = [], large = []] = await measure(urls, requests, registry.knowledge.jurisdictions);
  console.log(`Grown from ${real.legislation.length} articles and ${real.decision.length} decisions\n`);
  console.log("| Documents | Queries | Top ten shared | p50 | p95 |\n|---|---|---|---|---|");
  for (const [index, outcomes] of [small, large].entries()) {
    console.log(rowOf(sizes[index] ?? 0, "questions", outcomes.slice(0, questions.length)));
    console.log(rowOf(sizes[index] ?? 0, "of common words", outcomes.slice(questions.length)));
  }
  console.log(`\nOver all queries, p95 grows ${(timeAt(large, 0.95) / timeAt(small, 0.95)).toFixed(2)} times.`);
}

const folder = keep ? resolve(keep) : await mkdtemp(join(tmpdir(), "moisson-ranking-"));
await mkdir(folder, { recursive: true });
const server = await useEmbeddedServer(join(folder, "server"));
const failure = await run(folder, server.url).catch(messageOf);
await server.release();
if (!keep) await rm(folder, { recursive: true, force: true });
if (failure) program.error(failure);
