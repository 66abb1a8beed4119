// Runs docs/own-sources.md as it is written, against an installed package. scripts/check-package.sh provides one.
import { execFile } from "node:child_process";
import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { gzipSync } from "node:zlib";
import { parquetWriteBuffer } from "hyparquet-writer";
import { expect, test } from "vitest";
import { openSession } from "../../libs/base/db/pool.ts";
import { createDatabase } from "../support/fleet.ts";
import { pdfOf, rssOf, wordFileOf, workbookOf, zipOf } from "../support/own-files.ts";
import { folderWith, pxWebRoutes, startSite } from "../support/own-sources.ts";
import { startS3, WEED } from "../support/s3-server.ts";

const INSTALLED = process.env.TEST_INSTALLED_IN;
const CSV = "Code;Code postal;Height;Opened\nA;01200;3,5;31/01/1998\nB;75001;10;\n";
const RECORDS = [
  { id: 1, name: "One" },
  { id: 2, name: "Two" },
];
const SALES = "shop,day,sold\nA,2026-01-01,1\nA,2026-01-02,1\n";

const ROUTES = {
  "/locks.csv": CSV,
  "/budget.xlsx": workbookOf({
    2025: [
      ["id", "sum"],
      [1, 1],
    ],
    2026: [
      ["id", "sum"],
      [1, 2],
      [2, 3],
    ],
  }),
  "/tolls.csv.gz": gzipSync(CSV),
  "/ships.zip": zipOf({ "ships.csv": CSV }),
  "/events.jsonl": RECORDS.map((record) => JSON.stringify(record)).join("\n"),
  "/berths.json": JSON.stringify({ data: { items: RECORDS } }),
  "/buoys.xml": '<buoys><buoy id="1"><name>One</name></buoy><buoy id="2"><name>Two</name></buoy></buoys>',
  "/tides.parquet": Buffer.from(parquetWriteBuffer({ columnData: [{ name: "id", data: [1, 2], type: "INT32" }] })),
  "/api/3/action/package_show": () => ({
    json: { result: { resources: [{ name: "Bridges 2026", format: "CSV", url: "/locks.csv" }] } },
  }),
  "/feed.xml": rssOf(1, 2),
  "/v1/orders": ({ headers, query: { page = 1 } }) =>
    headers.authorization === "Bearer made-up-token"
      ? { json: { total: 2, data: RECORDS.slice(page - 1, page) } }
      : { status: 401 },
  ...pxWebRoutes(),
};

test.skipIf(!INSTALLED || !WEED)(
  "every recipe works in an empty folder",
  async () => {
    const [site, s3, manual] = [await startSite(ROUTES), await startS3(), readFileSync("docs/own-sources.md", "utf8")];
    const blocks = (language) =>
      manual.split("```").flatMap((block) => (block.startsWith(`${language}\n`) ? block.slice(language.length) : []));
    const files = {
      "minutes/a.pdf": pdfOf("The dredging is over."),
      "minutes/b.docx": wordFileOf("The quay is closed."),
    };
    const folder = folderWith({ ...files, "exports/january.csv": SALES, "program.mjs": blocks("js")[0] });
    symlinkSync(join(INSTALLED, "node_modules"), join(folder, "node_modules"));
    await s3.put("exports/january.csv", SALES);
    const env = {
      ...s3.env,
      PATH: process.env.PATH,
      MOISSON_CACHE_URL: "",
      MOISSON_REQUEST_GAP_MS: "0",
      DATABASE_URL: await createDatabase(),
    };
    // npx would only find the same file, more slowly.
    const script = blocks("sh")
      .join("")
      .replaceAll("https://example.org", site.origin)
      .replaceAll("npx ", "node_modules/.bin/");
    const { stdout } = await promisify(execFile)("bash", ["-ec", `${script}\nnode program.mjs`], { cwd: folder, env });
    expect(stdout).toMatch(/zz\.minutes\.a\.pdf.*true healthy 1\n$/s);

    const keys = [...script.matchAll(/moisson add (\w+)/g)].map(([, key]) => key);
    const session = await openSession(env.DATABASE_URL);
    const { rows } = await session
      .query("select source, count(*) from ingest.records group by 1")
      .finally(() => session.end());
    expect(Object.fromEntries(rows.map(({ source, count }) => [source, count]))).toEqual({
      ...Object.fromEntries(keys.map((key) => [key, 2])),
      lights: 6,
    });
  },
  600_000,
);
