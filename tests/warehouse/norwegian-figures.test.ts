import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { pxWebApi } from "../../libs/feeds/stand-ins/pxweb.ts";
import { KOMMUNER } from "../../libs/packs/no/demo/imaginary-land.ts";
import { ngoOf } from "../../libs/packs/no/feeds/ngos.ts";
import { hasSamples, SAMPLES } from "../support/basics.ts";
import { serveVoluntary } from "../support/brreg-registers.ts";
import { brregApi, createStatisticsFleet } from "../support/statistics.ts";

function mountSsb(fleet, id, dimensions, figure) {
  const table = { updated: "2026-01-15T07:00:00Z", dimensions, figure };
  fleet.standIn.mount(`ssb-${id}`, pxWebApi({ [id]: table }, { callsPerWindow: 1_000 }));
}

test("a reused number has no zero in the years of its other holder, and real zeros stay", async () => {
  const fleet = await createStatisticsFleet();
  fleet.classifications["131"].periods.push(
    ["7050", "Gammelvik", "1919-01-01", "1964-01-01"],
    ["7050", "Nyvik", "2020-01-01"],
    // This number passes on without a break.
    ["7051", "Lillevik", "1919-01-01", "2002-01-01"],
    ["7051", "Storvik", "2002-01-01"],
  );
  const lived = ["7050u 1955", "7050 2024", "7051ut 1955", "7051ut 1990", "7051 2024"];
  mountSsb(
    fleet,
    "06913",
    {
      Region: ["7050", "7050u", "7051", "7051ut"],
      ContentsCode: ["Folkemengde", "Dode"],
      Tid: ["1955", "1990", "2024"],
    },
    ({ Region, ContentsCode, Tid }) => (ContentsCode !== "Dode" && lived.includes(`${Region} ${Tid}`) ? 100 : 0),
  );
  await fleet.syncAll("ssb-klass-kommuner", "ssb-06913");
  const kept = await fleet.values(
    "select region_code || ' ' || year, count(*), min(value), max(region_kind) from marts.indicators__ssb_06913 group by 1",
  );
  expect(kept.sort()).toEqual(lived.map((each) => `${each}|2|0|kommune`).sort());
  expect(
    await fleet.values("select distinct kommune_name, year from marts.fact_kommune_indicators order by 1"),
  ).toEqual(["Nyvik|2024", "Storvik|2024"]);
});

test("every form of region code has its kind, and an unknown one is counted", async () => {
  const fleet = await createStatisticsFleet();
  const expected = {
    0: "nasjon||",
    "030100aa": "city_total|03|",
    "030101": "bydel|03|",
    "030101a": "bydel|03|030101",
    "030199a": "unspecified_within_kommune|03|",
    "110300a": "city_total|11|",
    2111: "svalbard||",
    2599: "unknown||",
    32010100: "sub_area|32|",
    3403000001: "sub_area|34|",
    460100: "city_total|46|",
    460101: "bydel|46|460101",
    7002: "kommune|70|",
    7099: "unspecified_within_fylke|70|",
    EKG12: "kommune_group||",
    "Z-1": "unknown||",
  };
  const dimensions = { Region: Object.keys(expected), HusholdType: ["0000"], ContentsCode: ["InntSkatt"] };
  mountSsb(fleet, "06944", { ...dimensions, Tid: ["2023", "2024"] }, () => 5);
  await fleet.syncAll("ssb-klass-kommuner", "ssb-06944");
  const rows = await fleet.sql(`
    select region_code, concat(region_kind, '|', fylke_nr, '|', bydel_code) as found, region_kind,
      (select region_kind from api_v1.ref_region_kind where region_code ~ coalesce(code_pattern, '') order by sort_order limit 1) as listed
    from api_v1.indicators__ssb_06944`);
  expect(Object.fromEntries(rows.map(({ region_code, found }) => [region_code, found]))).toEqual(expected);
  expect(rows.filter(({ region_kind, listed }) => region_kind !== listed)).toEqual([]);
  expect(await fleet.values("select region_code, row_count from api_v1.unknown_region_codes order by 1")).toEqual([
    "2599|2",
    "Z-1|2",
  ]);
});

test("quarters, months and spans keep their figures apart, and a table needs no region", async () => {
  const fleet = await createStatisticsFleet();
  const Tid = ["2025K1", "2025K2", "2025M12", "2022-2024"];
  const dimensions = { Region: ["7002"], Kjonn: ["0", "1"], ContentsCode: ["Sykefraversprosent"], Tid };
  mountSsb(fleet, "12451", dimensions, (codes) => Tid.indexOf(codes.Tid) + 10 * Number(codes.Kjonn));
  mountSsb(fleet, "10501", { Fornavn: ["1HULDRA"], ContentsCode: ["Personer"], Tid: ["2025"] }, () => 250);
  await fleet.syncAll("ssb-klass-kommuner", "ssb-12451", "ssb-10501");
  expect(await fleet.values("select year, contents_code, value from marts.fact_kommune_indicators order by 3")).toEqual(
    [
      "2025|Sykefraversprosent_K1|0",
      "2025|Sykefraversprosent_K2|1",
      "2025|Sykefraversprosent_M12|2",
      "2022|Sykefraversprosent|3",
    ],
  );
  expect(
    await fleet.values("select distinct period_end_year, window_years from marts.indicators__ssb_12451 order by 1"),
  ).toEqual(["2024|3", "2025|1"]);
  expect(
    await fleet.values("select contents_code, latest_window_years from api_v1.indicator_summary order by 1 limit 2"),
  ).toEqual(["Sykefraversprosent|3", "Sykefraversprosent_K1|1"]);
  expect(await fleet.count("api_v1.kommune_befolkning_alder")).toBe(0);
  expect(await fleet.values("select first_name, year, value from api_v1.indicators__ssb_10501")).toEqual([
    "1HULDRA|2025|250",
  ]);
});

test("the views agree with a calculation on the publisher's figures", async () => {
  const fleet = await createStatisticsFleet();
  const ages = Array.from({ length: 106 }, (_, age) => (age === 105 ? "105+" : String(age).padStart(3, "0")));
  const people = {
    0: () => 100,
    7002: (age) => age,
    7003: (age) => (age === 3 ? ":" : 1),
    7099: () => 2,
    21: () => 1,
    2111: () => 1,
  };
  mountSsb(
    fleet,
    "07459",
    { Region: Object.keys(people), Kjonn: ["1", "2"], Alder: ages, ContentsCode: ["Personer1"], Tid: ["2025"] },
    ({ Region, Alder }) => people[Region](Number.parseInt(Alder, 10)),
  );
  await fleet.syncAll("ssb-klass-kommuner", "ssb-08764", "ssb-07459");
  const ofPoverty = "where source_id = 'ssb-08764' and contents_code = 'EUskala60' order by 1";
  const figureOf = (nr) => fleet.table.figure({ Region: nr, ContentsCode: "EUskala60", Tid: "2024" });
  expect(
    await fleet.values(`select kommune_nr, year, value, status from api_v1.indicator_latest_values ${ofPoverty}`),
  ).toEqual(KOMMUNER.map(({ nr }) => (figureOf(nr) === ":" ? `${nr}|2024||:` : `${nr}|2024|${figureOf(nr)}|`)));
  expect(await fleet.values(`select kommune_nr from api_v1.indicator_missing_kommuner ${ofPoverty}`)).toEqual(["7105"]);
  const { name, publisher } = fleet.engine.registry.get("ssb-08764");
  expect(await fleet.sql(`select * from api_v1.indicator_summary ${ofPoverty}`)).toMatchObject([
    {
      kommuner_with_null: KOMMUNER.filter(({ nr }) => figureOf(nr) === ":").length,
      source_title: name,
      publisher,
      tags: expect.arrayContaining(["provider:ssb"]),
      latest_window_years: 1,
    },
  ]);
  const sumOf = (youngest, oldest) => (youngest + oldest) * (oldest - youngest + 1);
  expect(
    await fleet.values(
      "select kommune_nr, alder_0_5, alder_16_17, alder_80_plus, befolkning_total from api_v1.kommune_befolkning_alder order by 1",
    ),
  ).toEqual([`7002|${sumOf(0, 5)}|${sumOf(16, 17)}|${sumOf(80, 105)}|${sumOf(0, 105)}`, "7003||4|52|"]);
  expect(
    await fleet.values(
      "select reason, unattributed_value, total_value, unattributed_share_pct::float from api_v1.unattributed_totals order by 1",
    ),
  ).toEqual(["svalbard|212|21200|1", "unspecified_within_fylke|424|21200|2"]);
});

test.each([
  ["MENTAL HELSE UNGDOM LILLEVIK", undefined],
  ["MENTAL HELSE LILLEVIK", "mental-helse"],
  ["LILLEVIK SANITETSFORENING", "sanitetskvinnene"],
  ["LILLEVIK 4H", "fire-h"],
  ["4H EVENTYRLAND", "fire-h"],
  ["ÅPENT 24H", undefined],
  ["1. LILLEVIK SPEIDERGRUPPE", "speiderforbundet"],
  ["LILLEVIK SJØ (NSF)", "speiderforbundet"],
  ["LILLEVIK KFUK-KFUM SPEIDERGRUPPE", undefined],
  ["LILLEVIK HELSELAG", "nasjonalforeningen"],
  ["LILLEVIK OG OMEGN DEMENSFORENING", "nasjonalforeningen"],
  ["LHL LILLEVIK HELSELAG", "lhl"],
])("%s belongs to %s", (name, slug) => {
  expect(ngoOf("900000000", name)?.slug).toBe(slug);
});

test("a unit found by name says what matched, and an NGO has the register's categories in order", async () => {
  const fleet = await createStatisticsFleet();
  const names = ["LHL-LILLEVIK", "LILLEVIK 4H", "LILLEVIK HELSELAG", "LHL NORD FYLKESLAG", "NORSK FOLKEHJELP LILLEVIK"];
  const enheter = [
    ...names.map((navn, serial) => ({ organisasjonsnummer: `90000000${serial}`, navn })),
    { organisasjonsnummer: "940190738", navn: "LANDSFORENINGEN" },
  ].map((unit) => ({ ...unit, registreringsdatoEnhetsregisteret: "2020-01-01" }));
  fleet.standIn.mount("brreg-enheter", brregApi({ enheter, updates: [] }));
  const icnpoKategorier = [
    { icnpoNummer: "7100", rekkefoelge: 2 },
    { icnpoNummer: "3400", rekkefoelge: 1 },
  ];
  serveVoluntary(fleet, [{ organisasjonsnummer: "940190738", icnpoKategorier }]);
  await fleet.syncAll("brreg-enheter", "brreg-frivillige");
  expect(
    await fleet.values(
      "select chapter_id, chapter_level, match_method, confidence from api_v1.ngo_chapter_registry_match order by chapter_orgnr",
    ),
  ).toEqual([
    "lhl-900000000|local|name_prefix|high",
    "fire-h-900000001|local|name_suffix|medium",
    "nasjonalforeningen-900000002|local|name_word|medium",
    "lhl-900000003|regional|name_prefix|high",
    "|local|name_prefix|high",
    "lhl-940190738|national|own_number|high",
  ]);
  expect(
    await fleet.values(
      `select tier, chapter_data_shape, chapter_count, icnpo_code_1, icnpo_code_2, icnpo_code_3
       from api_v1.ngo_index where slug in ('lhl', 'redcross') order by slug`,
    ),
  ).toEqual(["B|register_names|3|3400|7100|", "A|own_api|0|||"]);
});

test.skipIf(!hasSamples)("every real boundary is served as it is stored", async () => {
  const fleet = await createStatisticsFleet();
  const [file] = readdirSync(join(SAMPLES, "geo")).filter((name) => /kommuner.*geojson$/i.test(name));
  expect((await fleet.sync("kartverket-kommuner", { from: join(SAMPLES, "geo", file) })).inserted).toBe(357);
  expect(await fleet.count("api_v1.kartverket_kommune join raw.kartverket_kommuner using (kommune_nr, geometry)")).toBe(
    357,
  );
});

test("a table that is gone says what to edit, and the views of health show the failure", async () => {
  const fleet = await createStatisticsFleet();
  await fleet.syncAll("ssb-klass-kommuner", "ssb-08764");
  fleet.standIn.mount("ssb-08764", () => [404, { title: "Table not found" }]);
  expect((await fleet.sync("ssb-08764")).error).toContain("put its successor's id in the definition's `table`");
  expect(await fleet.values("select source_id, last_status from api_v1.ingest_health order by 1")).toEqual([
    "ssb-08764|fail",
    "ssb-klass-kommuner|ok",
  ]);
  expect(
    await fleet.values(`
      select row_count = (select count(*) from api_v1.indicator_summary), last_status, runs_total, runs_succeeded
      from api_v1.atlas_inventory where endpoint = 'indicator_summary'`),
  ).toEqual([expect.stringMatching(/^true\|fail\|2\|1$/)]);
  await fleet.sql("update ingest.cursors set version = now() - interval '600 days' where source = 'ssb-08764'");
  expect(
    await fleet.values(`
      select ingest_cadence, age_days::int, freshness_status from api_v1.source_freshness
      where source_name in ('ssb-08764', 'ssb-06913') order by source_name`),
  ).toEqual(["annual||never_loaded", "annual|600|overdue"]);
});
