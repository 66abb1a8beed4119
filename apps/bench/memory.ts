import { execFile } from "node:child_process";
import { createWriteStream } from "node:fs";
import { mkdtemp, readFile, rm, stat } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { createGzip } from "node:zlib";
import { z } from "zod";
import { formatBytes, print } from "../cli/output.ts";
import { TAR_END, tarEntry } from "../demo/archive.ts";
import { articleId, LegiText, type Link, type Listed, sectionId } from "../demo/legislation.ts";

const ARTICLES_PER_TEXT = 20;
const WORDS_PER_ARTICLE = 220;
const LINK_TYPES = ["CITATION", "CITATION", "MODIFIE", "CREATION", "CONCORDANCE"];
const SYLLABLES = "con tra ré gle ment di spo si tion ap pli ca ble au to ri té ser vi ce pu dé cla per son ne".split(
  " ",
);

let state = 1;
/** Park and Miller's generator, so that every run writes the same archive. */
function draw(): number {
  state = (state * 48_271) % 2_147_483_647;
  return state / 2_147_483_647;
}

/** A few words are very common and most are rare, as in real text. One in a hundred is new. */
function word(): string {
  let rank = draw() < 0.01 ? Math.floor(draw() * 1e9) : Math.floor(30_000 ** draw());
  let spelling = "";
  for (; rank > 0; rank = Math.floor(rank / SYLLABLES.length)) spelling += SYLLABLES[rank % SYLLABLES.length];
  return spelling;
}

function* baseOf(articles: number): Generator<Buffer> {
  for (let first = 1; first <= articles; first += ARTICLES_PER_TEXT) {
    const text = new LegiText(first, `Décret fictif n° ${first}`);
    const section: Listed = { id: sectionId(first), label: "Chapitre unique" };
    const children = Array.from({ length: Math.min(ARTICLES_PER_TEXT, articles - first + 1) }, (_, index) => ({
      id: articleId(first + index),
      label: String(index + 1),
    }));
    const files = children.map((child) => {
      const links = LINK_TYPES.map((type, index): Link => {
        const other = Math.ceil(draw() * articles);
        return {
          type,
          direction: index % 2 ? "cible" : "source",
          id: articleId(other),
          label: `Décret fictif - art. ${other}`,
        };
      });
      return text.article(child, `<p>${Array.from({ length: WORDS_PER_ARTICLE }, word).join(" ")}</p>`, {
        section,
        links,
      });
    });
    yield Buffer.concat(
      [...files, text.section(section, children), text.struct([section]), text.version()].map(tarEntry),
    );
  }
  yield TAR_END;
}

const articles = z.coerce.number().int().positive().default(200_000).parse(process.argv[2]);
const folder = await mkdtemp(join(tmpdir(), "moisson-bench-"));
try {
  const archive = join(folder, "Freemium_legi_global_20260101-000000.tar.gz");
  await pipeline(baseOf(articles), createGzip({ level: 1 }), createWriteStream(archive));
  const env = {
    PATH: process.env.PATH,
    MOISSON_DATA_DIR: join(folder, "data"),
    PEAK_MEMORY_FILE: join(folder, "peaks"),
  };
  const main = fileURLToPath(new URL("../cli/main.js", import.meta.url));
  const run = async (...args: string[]): Promise<string> =>
    (await promisify(execFile)(process.execPath, args, { env })).stdout;

  const startedAt = performance.now();
  await run("--import", new URL("./peak-memory.js", import.meta.url).href, main, "sync", "legi", "--from", archive);
  const seconds = Math.round((performance.now() - startedAt) / 1000);
  const peaks = (await readFile(env.PEAK_MEMORY_FILE, "utf8"))
    .trim()
    .split("\n")
    .map((bytes) => formatBytes(Number(bytes)));
  const counts =
    "select (select count(*) from corpus.documents where tags ? 'article_number') as articles, (select count(*) from corpus.edges) as edges";
  const [stored] = JSON.parse(await run(main, "sql", "--json", counts));
  await print(
    `${stored.articles} articles and ${stored.edges} edges from ${formatBytes((await stat(archive)).size)} in ${seconds} s`,
  );
  await print(`Peak resident memory of each process: ${peaks.join(", ")}`);
  if (stored.articles !== articles) process.exitCode = 1;
} finally {
  await rm(folder, { recursive: true, force: true });
}
