import { rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { cellsOf, csvFile, dataFiles, defineSource } from "../../libs/index.ts";
import { pdfOf, rssOf } from "../support/own-files.ts";
import { added, fleetWith, folderWith, pxWebRoutes, startSite } from "../support/own-sources.ts";
import { startS3, WEED } from "../support/s3-server.ts";
import { verify } from "../support/verify.ts";

const lines = async (fleet, columns) =>
  (await fleet.sql(`select concat_ws(' ', ${columns}) as line from raw.own order by 1`)).map(({ line }) => line);

test("a table follows its file: a new column is added, a bad cell keeps the last good row, and no change is no download", async () => {
  const site = await startSite({ "/a.csv": "id,depth\n1,5\n2,6\n3,7\n" });
  const { source } = await added(`${site.origin}/a.csv`);
  const fleet = await fleetWith([source]);
  expect(await fleet.sync("own")).toMatchObject({ inserted: 3, health: "healthy" });
  site.asked.length = 0;
  expect([(await fleet.sync("own")).read, site.asked]).toEqual([0, ["HEAD /a.csv"]]);

  site.routes["/a.csv"] = "id,depth,Built on\n1,5,2026-01-31\n2,deep,\n4,8,31/12/1999\n";
  expect(await fleet.sync("own")).toMatchObject({
    inserted: 1,
    updated: 1,
    rejected: 1,
    deleted: 1,
    health: "incomplete",
    warnings: { new_column: { count: 1 } },
  });
  expect(await lines(fleet, "id, depth, built_on")).toEqual(["1 5 2026-01-31", "2 6", "4 8 31/12/1999"]);
  await fleet.sql("update raw.own set built_on = 'x' where id = 4");
  expect(await verify(fleet, "own", { repair: true })).toMatchObject({ different: 1 });

  // Editing the definition is enough to have the same file read again.
  const table = { key: ["id"], columns: { id: "bigint", depth: "text", built_on: "date" } };
  const sources = [defineSource({ key: "own", table, feed: dataFiles({ address: source.feed.address }) })];
  expect(await fleet.sync("own", { sources })).toMatchObject({ rejected: 0, health: "healthy" });
  expect(await lines(fleet, "id, depth, built_on + 1")).toEqual(["1 5 2026-02-01", "2 deep", "4 8 2000-01-01"]);
  expect((await verify(fleet, "own", { sources })).ok).toBe(true);
});

test("with no key, repeated rows are kept, and a key that comes to repeat is reported in any batch", async () => {
  const folder = folderWith({ "a.csv": "fruit,sold\npear,1\npear,1\nfig,2\n", "b.csv": "id,sold\n1,1\n2,1\n" });
  const [keyless, keyed] = [await added(join(folder, "a.csv")), await added(join(folder, "b.csv"), {}, {}, "keyed")];
  const fleet = await fleetWith([keyless.source, keyed.source], { MOISSON_BATCH_ROWS: "2" });
  await fleet.sync("own");
  expect(await lines(fleet, "fruit, sold")).toEqual(["fig 2", "pear 1", "pear 1"]);
  folderWith({ "a.csv": "fruit,sold\nfig,2\nfig,2\n", "b.csv": "id,sold\n1,1\n1,2\n2,1\n1,3\n" }, folder);
  await fleet.sync("own");
  expect([await lines(fleet, "fruit, sold"), (await verify(fleet, "own")).ok]).toEqual([["fig 2", "fig 2"], true]);
  expect(await fleet.sync("keyed")).toMatchObject({
    inserted: 2,
    skippedBy: { duplicate: 2 },
    warnings: { repeated_key: { count: 2 } },
  });
  await expect(added(join(folder, "b.csv"), { key: ["id"] })).rejects.toThrow('line 3 repeats "1"');
});

test("of a folder, only new and changed files are read, and a key stays until it has left them all", async () => {
  const folder = folderWith({
    "a.csv": "id,v\n1,a\n2,a\n",
    "more/b.csv": "id,v\n2,b\n3,b\n",
    "notes.md": "x",
    ".hidden.csv": "x",
  });
  const fleet = await fleetWith([(await added(folder)).source]);
  async function synced() {
    const { units, ok } = await fleet.sync("own");
    expect([ok, (await verify(fleet, "own")).ok]).toEqual([true, true]);
    return [units.map(({ unit }) => unit.split("@")[0]), (await lines(fleet, "id, v")).join()];
  }
  expect(await synced()).toEqual([["a.csv", "more/b.csv"], "1 a,2 b,3 b"]);
  folderWith({ "c.csv": "id,v\n4,c\n" }, folder);
  expect(await synced()).toEqual([["c.csv"], "1 a,2 b,3 b,4 c"]);
  rmSync(join(folder, "more"), { recursive: true });
  expect((await synced())[1]).toBe("1 a,2 a,4 c");
  folderWith({ "a.csv": "id,v\n1,z\n", "more/b.csv": "id,v\n3,b\n" }, folder);
  expect(await synced()).toEqual([["a.csv", "more/b.csv"], "1 z,3 b,4 c"]);
  expect((await synced())[0]).toEqual([]);
  for (const name of ["a.csv", "c.csv", "more/b.csv"]) rmSync(join(folder, name));
  expect([(await fleet.sync("own")).error, await fleet.count("raw.own")]).toEqual([
    expect.stringContaining("holds no file"),
    3,
  ]);
});

test("one broken document holds back no other file", async () => {
  const folder = folderWith({
    "a.pdf": "%PDF-broken",
    "b.docx": "PK\x03\x04broken",
    "c.pdf": pdfOf("The quay is closed."),
  });
  const fleet = await fleetWith([(await added(folder, { documents: true })).source]);
  expect(await fleet.sync("own")).toMatchObject({ ok: true, inserted: 1, rejected: 2 });
  expect(await fleet.count("ingest.rejects")).toBe(2);
});

test("a feed's items stay after they have dropped off it", async () => {
  const site = await startSite({ "/feed": rssOf(1, 2) });
  const fleet = await fleetWith([(await added(`${site.origin}/feed`, { documents: true })).source]);
  await fleet.sync("own");
  site.routes["/feed"] = rssOf(2, 3);
  expect(await fleet.sync("own")).toMatchObject({ inserted: 1, unchanged: 1, deleted: 0 });
  expect((await fleet.sql("select date from corpus.documents order by 1")).map(({ date }) => date.at(-1))).toEqual([
    "1",
    "2",
    "3",
  ]);
  expect((await verify(fleet, "own")).ok).toBe(true);
});

test.skipIf(!WEED)("a prefix of a bucket is followed like a folder", async () => {
  const s3 = await startS3();
  await s3.put("in/été 1.csv", "id,v\n1,a\n");
  await s3.put("inside.csv", "other\n1\n");
  const env = { ...s3.env, MOISSON_CACHE_URL: "" };
  const fleet = await fleetWith([(await added("s3://files/in/", {}, env)).source], env);
  await fleet.sync("own");
  await s3.put("in/2.csv", "id,v\n2,b\n");
  expect([(await fleet.sync("own")).read, await lines(fleet, "id, v"), (await verify(fleet, "own")).ok]).toEqual([
    1,
    ["1 a", "2 b"],
    true,
  ]);
  await expect(added("s3://files/in/", {}, { ...env, AWS_SECRET_ACCESS_KEY: "wrong-secret" })).rejects.toThrow(
    "Check the bucket",
  );
});

test.each([
  ["/dataset/locks", "/api/3/action/package_show", (resources) => ({ result: { title: "Locks", resources } })],
  ["/fr/datasets/locks/", "/api/1/datasets/locks/", (resources) => ({ title: "Locks", resources })],
])("the page %s is followed to its current file", async (page, api, reply) => {
  const resources = [
    { id: "a", name: "Notice", format: "PDF", url: "/notice.pdf" },
    { id: "b", name: "Locks 2026-01", format: "CSV", url: "/1.csv", last_modified: "2026-01-01T00:00:00" },
  ];
  const site = await startSite({
    [api]: () => ({ json: reply(resources) }),
    "/1.csv": "id,v\n1,a\n",
    "/2.csv": "id,v\n1,b\n",
  });
  const fleet = await fleetWith([(await added(site.origin + page)).source]);
  await fleet.sync("own");
  resources.push({
    id: "c",
    name: "Locks 2026-02",
    format: "CSV",
    url: "/2.csv",
    last_modified: "2026-02-01T00:00:00",
  });
  resources.push({ id: "d", name: "Bridges", format: "CSV", url: "/none.csv", last_modified: "2026-03-01T00:00:00" });
  expect([(await fleet.sync("own")).updated, await lines(fleet, "v")]).toEqual([1, ["b"]]);
});

test("an Opendatasoft export that stops short deletes nothing", async () => {
  const [api, metas] = ["/api/explore/v2.1/catalog/datasets/locks", { default: { data_processed: "2026-01-01" } }];
  const site = await startSite({
    [api]: () => ({ json: { metas } }),
    [`${api}/records`]: () => ({ json: { total_count: 2 } }),
    [`${api}/exports/csv`]: "id;v\n1;a\n2;b\n",
  });
  const fleet = await fleetWith([(await added(`${site.origin}/explore/dataset/locks/table/`)).source]);
  expect([(await fleet.sync("own")).inserted, (await fleet.sync("own")).read]).toEqual([2, 0]);
  [metas.default.data_processed, site.routes[`${api}/exports/csv`]] = ["2026-01-02", "id;v\n1;a\n"];
  expect([(await fleet.sync("own")).error, await fleet.count("raw.own")]).toEqual([
    expect.stringContaining("2 are announced"),
    2,
  ]);
});

test("a table of the first PxWeb API is read in slices, in the language asked for, and again when it is updated", async () => {
  const state = { updated: "2026-01-01T08:00:00", figure: 7 };
  const site = await startSite(pxWebRoutes(state));
  const fleet = await fleetWith([
    (await added(`${site.origin}/pxweb/en/Stat/Stat__sea/lights.px/`, { language: "sv" })).source,
  ]);
  expect([(await fleet.sync("own")).inserted, (await fleet.sync("own")).read]).toEqual([6, 0]);
  Object.assign(state, { updated: "2026-02-01T08:00:00", figure: 8 });
  await fleet.sync("own");
  expect([(await lines(fleet, "alue, alue_label, vuosi, value"))[0], (await verify(fleet, "own")).ok]).toEqual([
    "049 Esbo 2023 8",
    true,
  ]);
});

test("a row of a source written by hand is kept when its new cells are bad, whatever idOf returns", async () => {
  const site = await startSite({ "/": "id,size\nA,1\nB,2\nC,3\n" });
  function parse(entry) {
    const { id, size } = cellsOf(entry);
    if (size === "throw") throw new Error("no");
    return { row: { id, size: Number(size) } };
  }
  const feed = csvFile({ address: site.origin, required: ["id", "size"], idOf: ({ id }) => id });
  const table = { key: ["id"], columns: { id: "text", size: "integer" } };
  const fleet = await fleetWith([defineSource({ key: "own", table, feed, parser: { version: 1, parse } })]);
  await fleet.sync("own");
  site.routes["/"] = "id,size\nA,1\nB,many\nC,throw\n";
  expect(await fleet.sync("own")).toMatchObject({ rejected: 2, deleted: 0, held: 0 });
  expect(await lines(fleet, "id, size")).toEqual(["A 1", "B 2", "C 3"]);
});
