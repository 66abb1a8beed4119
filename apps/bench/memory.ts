import { execFile } from "node:child_process";
import { createWriteStream } from "node:fs";
import { mkdtemp, readFile, rm, stat } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { PassThrough } from "node:stream";
import { pipeline } from "node:stream/promises";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { createGzip } from "node:zlib";
import { z } from "zod";
import { formatBytes, print } from "../cli/output.ts";
import { cadaCsv } from "./cada-csv.ts";
import { legiTar } from "./legi-tar.ts";
import { rneJson } from "./rne-json.ts";

const LOADS = {
  legi: {
    name: "Freemium_legi_global_20260101-000000.tar.gz",
    generate: legiTar,
    records: 200_000,
    where: "tags ? 'article_number'",
  },
  cada: { name: "cada.csv", generate: cadaCsv, records: 61_000, where: "part_of is null" },
  rne: { name: "stock.json", generate: rneJson, records: 100_000, where: "part_of is null" },
};

const Arguments = z.tuple([z.enum(["legi", "cada", "rne"]), z.coerce.number().int().positive().optional()]);
const checked = Arguments.safeParse(process.argv.slice(2));
if (!checked.success) {
  console.error("Usage: npm run bench:memory -- <legi|cada|rne> [records]");
  process.exit(2);
}
const [source, records = LOADS[source].records] = checked.data;
const { name, generate, where } = LOADS[source];

const folder = await mkdtemp(join(tmpdir(), "moisson-bench-"));
try {
  const file = join(folder, name);
  const packer = name.endsWith(".gz") ? createGzip({ level: 1 }) : new PassThrough();
  await pipeline(generate(records), packer, createWriteStream(file));
  const env = {
    PATH: process.env.PATH,
    MOISSON_DATA_DIR: join(folder, "data"),
    PEAK_MEMORY_FILE: join(folder, "peaks"),
  };
  const main = fileURLToPath(new URL("../cli/main.js", import.meta.url));
  const run = async (...args: string[]): Promise<string> =>
    (await promisify(execFile)(process.execPath, args, { env })).stdout;

  const startedAt = performance.now();
  await run("--import", new URL("./peak-memory.js", import.meta.url).href, main, "sync", source, "--from", file);
  const seconds = Math.round((performance.now() - startedAt) / 1000);
  const peaks = (await readFile(env.PEAK_MEMORY_FILE, "utf8"))
    .trim()
    .split("\n")
    .map((bytes) => formatBytes(Number(bytes)));
  const counts = `select count(*) filter (where ${where}) as records, count(*) as rows,
    (select count(*) from corpus.edges) as edges from corpus.documents`;
  const [stored] = JSON.parse(await run(main, "sql", "--json", counts));
  const size = formatBytes((await stat(file)).size);
  await print(`${stored.records} records (${stored.rows} rows, ${stored.edges} edges) from ${size} in ${seconds} s`);
  await print(`Peak resident memory of each process: ${peaks.join(", ")}`);
  if (stored.records !== records) process.exitCode = 1;
} finally {
  await rm(folder, { recursive: true, force: true });
}
