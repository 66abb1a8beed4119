import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { inTransaction } from "../../libs/base/db/transaction.ts";
import { pxWebApi } from "../../libs/feeds/stand-ins/pxweb.ts";
import { breachesOf } from "../../libs/stores/warehouse/api-contract.ts";
import { syncCatalogue } from "../../libs/stores/warehouse/catalogue.ts";
import { runDataTests } from "../../libs/stores/warehouse/data-tests.ts";
import { lineageOf } from "../../libs/stores/warehouse/lineage.ts";
import { buildAside, shapeTable } from "../../libs/stores/warehouse/model-tables.ts";
import { publishModels } from "../../libs/stores/warehouse/publication.ts";
import { RawTable } from "../../libs/stores/warehouse/raw-table.ts";
import { CONTRACT_PATH, modelPages } from "../../tools/docs/model-pages.ts";
import { folderOf } from "../../tools/docs/source-pages.ts";
import { registry } from "../support/basics.ts";
import { redefine } from "../support/decisions.ts";
import { createFleet, onBothBackends } from "../support/fleet.ts";
import { createStatisticsFleet } from "../support/statistics.ts";

const ALL = ["ssb-klass-fylker", "ssb-klass-kommuner", "ssb-08764"];
const GAP = "select * from api_v1.coverage_gap_barnefattigdom where kommune_nr in ('7002', '7105') order by 1";
const isTheCell = ({ Region, ContentsCode, Tid }) =>
  Region === "7002" && ContentsCode === "EUskala60" && Tid === "2024";

onBothBackends("statistics", (backend) => {
  test("08764 reaches api_v1, a second run fetches no data, and one revised cell rewrites one row", async () => {
    const fleet = await createStatisticsFleet({ backend, limits: { maxCells: 400 } });
    fleet.revise((codes) =>
      isTheCell(codes) ? 12.5 : codes.Region === "7002" && codes.ContentsCode === "Personer" ? 1_000 : undefined,
    );
    await fleet.syncAll(...(backend === "redis" ? ALL : ALL.toReversed()));
    expect(await fleet.values(GAP)).toEqual([
      "7002|Huldrevik|Eventyrland|2024|12.5|1000|125",
      "7105|Trollnes|Sagnmark|2024|||",
    ]);
    expect(await fleet.count("api_v1.coverage_gap_barnefattigdom")).toBe(24);
    expect(
      await fleet.values("select distinct status, value from marts.fact_kommune_indicators where kommune_nr = '7105'"),
    ).toEqual([":|"]);
    expect(
      await fleet.values("select current_nrs, is_active from marts.dim_kommune where kommune_nr = '7091'"),
    ).toEqual(["7001|false"]);
    // Three kommune codes, for five years and five measures each.
    expect([await fleet.count("raw.ssb_08764"), await fleet.count("marts.indicators__ssb_08764")]).toEqual([
      1_500, 1_425,
    ]);
    expect(
      (await fleet.sql("select rows_left_out from api_v1.meta_endpoints where table_name = 'indicators__ssb_08764'"))[0]
        .rows_left_out,
    ).toEqual({
      "raw.ssb_08764": { zero_outside_kommune_lifetime: 75 },
    });

    fleet.standIn.requests.length = 0;
    const builds = () => fleet.values("select name, built_at::text from ingest.models order by 1");
    const before = await builds();
    await fleet.syncAll("ssb-08764");
    expect(fleet.standIn.requests).toEqual(["/OPENDATA/SSB-08764/tables/08764"]);
    expect(await builds()).toEqual(before);

    const stamps = () => fleet.values("select ctid::text, xmin::text from raw.ssb_08764");
    const old = new Set(await stamps());
    fleet.revise((codes) => (isTheCell(codes) ? 20 : undefined));
    expect(await fleet.sync("ssb-08764")).toMatchObject({ ok: true, updated: 1, unchanged: 1_499 });
    expect((await stamps()).filter((stamp) => !old.has(stamp))).toHaveLength(1);
    expect((await fleet.values(GAP))[0]).toBe("7002|Huldrevik|Eventyrland|2024|20|1000|200");
    expect((await builds()).filter((build) => !before.includes(build)).map((build) => build.split("|")[0])).toEqual([
      "fact_kommune_indicators",
      "indicators__ssb_08764",
      "mart_coverage_gap_barnefattigdom",
      "mart_indicator_latest_values",
      "mart_indicator_missing_kommuner",
      "mart_indicator_summary",
      "mart_unattributed_totals",
      "mart_unknown_region_codes",
    ]);
  });
});

test("after a failed test the last good data is served, and status shows the rows", async () => {
  const fleet = await createStatisticsFleet();
  await fleet.syncAll("ssb-08764");
  expect((await fleet.status("ssb-08764")).advice.join()).toContain("moisson sync ssb-klass-kommuner");
  await fleet.syncAll("ssb-klass-kommuner");
  const good = await fleet.values(GAP);
  const expectHeld = async (pattern) => {
    expect(await fleet.sync("ssb-08764")).toMatchObject({ ok: false, error: expect.stringMatching(pattern) });
    expect(await fleet.status("ssb-08764")).toMatchObject({
      health: "stuck",
      advice: [expect.stringMatching(pattern)],
    });
    expect(await fleet.values(GAP)).toEqual(good);
  };
  fleet.revise((codes) => (isTheCell(codes) ? 250 : undefined));
  await expectHeld(/EUskala60 between 0 and 100.*1 row.*"value": 250/);

  const regions = fleet.table.dimensions.Region;
  fleet.revise((codes) => (isTheCell(codes) ? 25 : undefined));
  fleet.table.dimensions.Region = [...regions, "7299", "7250"];
  await expectHeld(/kommune_nr is in dim_kommune.*7250/);
  expect(
    (await fleet.sql("select warnings_count from raw.ingest_runs order by run_id desc limit 1"))[0].warnings_count,
  ).toBe(1);

  fleet.classifications[131].periods.push(["7250", "Nyvik", "1964-01-01"]);
  await fleet.syncAll("ssb-klass-kommuner");
  expect((await fleet.status("ssb-08764")).health).toBe("healthy");
  expect((await fleet.values(GAP))[0]).toContain("|25|");
});

test("codes that match no kommune cannot leave the marts in silence", async () => {
  const fleet = await createStatisticsFleet();
  fleet.table.dimensions.Region = ["0", "K_7002", "K_7003"];
  fleet.table.figure = () => 1;
  expect((await fleet.sync("ssb-08764")).error).toMatch(/some region code is a kommune's.*K_700/);
});

test("a table that changes while it is read is not published half and half", async () => {
  const fleet = await createStatisticsFleet();
  await fleet.syncAll(...ALL);
  const everyValue = () =>
    fleet.values("select distinct value from marts.indicators__ssb_08764 where region_code = '7002' order by 1");
  const good = await everyValue();
  fleet.revise(() => 1);
  const api = pxWebApi({ "08764": fleet.table }, { maxCells: 300 });
  let slices = 0;
  fleet.standIn.mount("ssb-08764", (request) => {
    if (request.route.endsWith("/data") && ++slices === 4) fleet.revise(() => 2);
    return api(request);
  });
  expect((await fleet.sync("ssb-08764")).error).toContain("was updated while it was being read");
  expect(await fleet.count("raw.ssb_08764 where value = 1")).toBeGreaterThan(0);
  await fleet.syncAll("ssb-klass-kommuner");
  expect(await everyValue()).toEqual(good);
  await fleet.syncAll("ssb-08764");
  expect(await everyValue()).toEqual(["2"]);
});

test("each kind of data test can fail, and a table keeps its dependents when it gains a column", async () => {
  const { engine, sql } = await createFleet();
  await sql(
    "create table marts.parent as select 'a' as id; create table raw.input as select unnest(array['a', 'b', 'ruled', 'lost']) as id",
  );
  const model = {
    name: "mart_trial",
    description: "Trial",
    key: ["id"],
    columns: {
      id: { type: "text", description: "Id", values: ["a"], references: "parent.id" },
      size: { type: "integer", description: "Size", required: true, range: [0, 9] },
    },
    sql: "select * from (values ('a', 1), ('a', null), ('b', 10)) as rows (id, size)",
    accounts: [{ input: "raw.input", rules: { named: "i.id = 'ruled'" }, match: "o.id = i.id" }],
  };
  const failures = await inTransaction(engine.pool, async (tx) => {
    await buildAside(tx, model, false);
    return runDataTests(tx, model);
  });
  expect(failures.map((failure) => /^"(.*?)" fails for 1 row/.exec(failure)?.[1])).toEqual([
    ...["(id) is unique", "id is one of a", "id is in parent", "size is not null", "size is between 0 and 9"],
    "no row of raw.input is lost without a rule",
  ]);
  expect(failures.at(-1)).toContain('{"id": "lost"}');

  const shape = (columns) => inTransaction(engine.pool, (tx) => shapeTable(tx, { ...model, columns }));
  await shape(model.columns);
  await sql("create view private_marts.mine as select id from api_v1.trial");
  await shape({ ...model.columns, more: { type: "text", description: "More" } });
  await expect(shape({ id: model.columns.id })).rejects.toThrow("depend");
});

test("every source's fixture builds and passes its tests, all is described, and only what is open can be read", async () => {
  const fleet = await createFleet();
  const tables = registry.all.filter(({ table }) => table);
  for (const source of tables) {
    const raw = new RawTable(source, source.table);
    await raw.prepare(fleet.engine.pool);
    const outcomes = JSON.parse(readFileSync(`${folderOf(source)}/fixture/expected.json`, "utf8"));
    await inTransaction(fleet.engine.pool, (tx) =>
      raw.write(
        tx,
        outcomes.flatMap(({ record }) => (record ? { content: { row: record } } : [])),
        [],
      ),
    );
  }
  await syncCatalogue(fleet.engine.pool, registry);
  await publishModels(fleet.engine.pool, fleet.env.DATABASE_URL, registry);
  expect(await fleet.sql("select name, failure from ingest.models where failure is not null")).toEqual([]);
  expect(await fleet.count("(select distinct source_id from marts.fact_kommune_indicators) as sources")).toBe(37);
  const row = async (query) => (await fleet.sql(query))[0];
  expect(await row("select * from marts.indicators__ssb_09429 where region_code = '7001'")).toMatchObject({
    source_id: "ssb-09429",
    region_kind: "kommune",
    fylke_nr: "70",
    sex: "all",
    education_level_label_en: "Upper secondary",
  });
  expect(await row("select * from marts.indicators__fhi_neet")).toMatchObject({
    year: 2025,
    window_years: 1,
    age_group_min: 15,
    age_group_max: 29,
  });
  expect(await row("select contents_code from marts.fact_kommune_indicators where source_id = 'ssb-06083'")).toEqual({
    contents_code: "Familier_001",
  });
  expect(await row("select value, status from marts.fact_kommune_indicators where source_id = 'ssb-07459'")).toEqual({
    value: null,
    status: "..",
  });
  expect(
    (await row("select tags from api_v1.meta_endpoints where endpoint = 'api_v1.coverage_gap_barnefattigdom'")).tags,
  ).toEqual(["cadence:annual", "eu_theme:SOCI", "geo:kommune", "provider:ssb", "topic:income", "layer:api-v1"]);
  expect(await fleet.count("api_v1.meta_sources")).toBe(registry.all.length);

  const columns = `pg_class c join pg_attribute a on a.attrelid = c.oid and a.attnum > 0 and c.relkind in ('r', 'v')`;
  expect(
    await fleet.sql(`select c.oid::regclass::text, attname from ${columns} where relnamespace::regnamespace::text in ('raw', 'marts', 'api_v1')
      and (obj_description(c.oid, 'pg_class') is null or coalesce(col_description(c.oid, attnum), '') = '')`),
  ).toEqual([]);
  const published = Object.entries(JSON.parse(readFileSync(CONTRACT_PATH, "utf8"))).flatMap(([view, own]) =>
    Object.entries(own).map(([name, { type }]) => `${view}.${name} ${type}`),
  );
  const served =
    await fleet.sql(`select relname || '.' || attname || ' ' || replace(format_type(atttypid, null), 'timestamp with time zone', 'timestamptz') as name
    from ${columns} where relnamespace = 'api_v1'::regnamespace`);
  expect(served.map(({ name }) => name).sort()).toEqual(published.sort());

  await fleet.sql(
    "create table marts.mine (); create table marts._draft (); create table private_marts.persons (); create table raw.soon (); alter table raw.soon rename to _soon",
  );
  const canRead = (table) =>
    fleet.engine.reader
      .read((tx) => tx.query(`select from ${table}`))
      .then(
        () => true,
        () => false,
      );
  for (const open of [
    "api_v1.meta_endpoints",
    "api_v1.meta_dimensions",
    "marts.dim_kommune",
    "marts.mine",
    "raw.ssb_08764",
    "raw.ingest_runs",
  ])
    expect(await canRead(open), open).toBe(true);
  for (const closed of ["marts._draft", "raw._soon", "private_marts.persons", "ingest.runs"])
    expect(await canRead(closed), closed).toBe(false);
});

test("a changed definition alters its raw table where that is safe, and says why not elsewhere", async () => {
  const fleet = await createFleet();
  const prepare = (key, columns) => {
    const described = Object.fromEntries(
      Object.entries(columns).map(([name, type]) => [name, { type, description: name }]),
    );
    const source = redefine("kartverket-kommuner", { key: "mine", table: { key, columns: described } });
    return new RawTable(source, source.table).prepare(fleet.engine.pool);
  };
  await prepare(["id"], { id: "text", size: "integer" });
  await fleet.sql("insert into raw.mine values ('a', 1)");
  await prepare(["id"], { id: "text", size: "numeric", note: "text" });
  expect(await fleet.sql("select id, size, note from raw.mine")).toEqual([{ id: "a", size: "1", note: null }]);
  await expect(prepare(["id"], { id: "text", size: "integer" })).rejects.toThrow('holds "size" as numeric');
  await expect(prepare(["id", "note"], { id: "text", note: "text" })).rejects.toThrow("is keyed on id");
});

test.each([...modelPages(registry)])("%s is up to date (npm run docs)", (path, page) => {
  expect(readFileSync(path, "utf8")).toBe(page);
});

test("a public column may go or change its type only after its announced day", () => {
  const { models } = lineageOf(registry);
  const breaches = (name, column) => breachesOf({ indicator_summary: { [name]: column } }, models, "2030-01-01");
  expect(breaches("gone", { type: "text" })).toEqual([expect.stringContaining("is now gone")]);
  expect(breaches("min_value", { type: "text" })).toEqual([expect.stringContaining("is now numeric")]);
  expect(breaches("gone", { type: "text", sunset: "2030-01-02" })).toEqual([expect.stringContaining("Keep it until")]);
  expect(breaches("gone", { type: "text", sunset: "2030-01-01" })).toEqual([]);
});
