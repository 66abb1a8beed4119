import { createReadStream, createWriteStream } from "node:fs";
import { mkdir, readFile, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import copyStreams from "pg-copy-streams";
import { openSession } from "../../libs/base/db/pool.ts";
import { addDays } from "../../libs/base/formats/dates.ts";
import type { Figures } from "./figures.ts";
import { check, query, type Rig } from "./rig.ts";
import { words } from "./words.ts";

const MAIN = "../../apps/cli/main.js";
const COLUMNS = "id, code_postal, name, price, sold_on, is_paid";

function* linesOf(rows: number): Generator<string> {
  yield "Id,Code postal,Name,Price,Sold on,Is paid\n";
  for (let id = 1; id <= rows; id++) {
    const code = String(id % 98_000).padStart(5, "0");
    yield `${id},${code},"${words(3).replaceAll('"', "")}",${(id % 9_973) / 100},${addDays("2020-01-01", id % 2_000)},${id % 3 > 0}\n`;
  }
}

/** What psql's \copy does, into a table like the loaded one. */
async function timeCopy(url: string, path: string): Promise<number> {
  const session = await openSession(url);
  try {
    await session.query("create table copied (like raw.sales including all)");
    await session.query("checkpoint");
    const startedAt = performance.now();
    await pipeline(
      createReadStream(path),
      session.query(copyStreams.from(`copy copied (${COLUMNS}) from stdin (format csv, header)`)),
    );
    return (performance.now() - startedAt) / 1000;
  } finally {
    await session.end();
  }
}

/** `moisson add` and `moisson sync` on a CSV of a million rows, and on a tenth of it. */
export async function benchLargeCsv(rig: Rig, figures: Figures, scale: number, isRefreshed: boolean): Promise<void> {
  for (const [name, full] of Object.entries({ "CSV, a tenth": 100_000, CSV: 1_000_000 })) {
    const [folder, url, rows] = [join(rig.folder, `csv-${full}`), await rig.newDatabase(), Math.ceil(full * scale)];
    const [path, config] = [join(folder, "sales.csv"), join(folder, "moisson.config.ts")];
    await mkdir(folder);
    await writeFile(config, "export default {};\n");
    await pipeline(linesOf(rows), createWriteStream(path));
    const settings = { DATABASE_URL: url, MOISSON_CONFIG: config };
    figures.add(`${name}, add (s)`, (await rig.timeWith(settings, MAIN, "add", "sales", path)).seconds);
    await rig.timeWith(settings, MAIN, "migrate");
    figures.addUsage(`${name}, sync`, await rig.timeWith(settings, MAIN, "sync", "sales"));
    figures.add(`${name}, copy (s)`, await timeCopy(url, path));
    const sql = `select count(*) from (select ${COLUMNS} from raw.sales intersect select ${COLUMNS} from copied) as alike`;
    check("Rows that both loads have alike", (await query<{ count: number }>(url, sql))[0]?.count, rows);
    if (isRefreshed && name === "CSV") {
      // One price in about a hundred changes.
      await writeFile(path, (await readFile(path, "utf8")).replaceAll(/\.17,(?=20)/g, ".18,"));
      figures.addUsage("CSV, first refresh", await rig.timeWith(settings, MAIN, "sync", "sales"));
    }
    await rig.drop(url);
    await rm(folder, { recursive: true });
  }
}
