import { createWriteStream } from "node:fs";
import { rm, stat } from "node:fs/promises";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { cadaCsv } from "./cada-csv.ts";
import type { Figures } from "./figures.ts";
import { check, type Rig } from "./rig.ts";
import { rneJson } from "./rne-json.ts";

const FILES = [
  { source: "cada", name: "cada.csv", generate: cadaCsv, records: 61_000 },
  { source: "rne", name: "stock.json", generate: rneJson, records: 100_000 },
];

/** Peak memory on one very large CSV file and one very large JSON array. */
export async function benchLargeFiles(rig: Rig, figures: Figures, scale: number): Promise<void> {
  for (const { source, name, generate, records } of FILES) {
    const [path, url, count] = [join(rig.folder, name), await rig.newDatabase(), Math.ceil(records * scale)];
    await pipeline(generate(count), createWriteStream(path));
    const { inserted, ...usage } = await rig.sync(url, [source], path);
    check(`Records of ${name}`, inserted, count);
    figures.add(`${name}, size (MB)`, (await stat(path)).size / 1e6);
    figures.addUsage(name, usage);
    await Promise.all([rm(path), rig.drop(url)]);
  }
}
