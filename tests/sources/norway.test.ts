import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { publisherOf } from "../../libs/engine/pipeline/publisher.ts";
import { pxWebApi } from "../../libs/feeds/stand-ins/pxweb.ts";
import { redCrossApi } from "../../libs/packs/no/demo/imaginary-land.ts";
import { pxWeb } from "../../libs/packs/no/feeds/ssb.ts";
import { collect, hasSamples, registry, SAMPLES } from "../support/basics.ts";
import { redefine, serials } from "../support/decisions.ts";
import { createFleet } from "../support/fleet.ts";
import { brregApi, chapterSite, createStatisticsFleet, fhiApi } from "../support/statistics.ts";

test("SSB: a refusal that the configuration does not explain halves the slice, and a cut load resumes", async () => {
  const fleet = await createStatisticsFleet();
  const api = pxWebApi(
    { "08764": fleet.table },
    { maxCells: 100, announcedCells: 800_000, tooManyCellsStatus: 403, callsPerWindow: 1_000 },
  );
  const asked = [];
  fleet.standIn.mount("ssb-08764", (request) =>
    request.body && asked.push(request.body) >= 10 && asked.length < 13 ? [503] : api(request),
  );
  expect(await fleet.sync("ssb-08764")).toMatchObject({ ok: true, read: 1_500, inserted: 1_500 });
  expect(asked.filter((body) => body === asked[5])).toHaveLength(1);
  expect(JSON.stringify(await fleet.sql("select * from raw.ssb_08764"))).not.toContain("Fictitious Contact");
});

test("SSB: the shipped pacing keeps two tables' calls under 30 a minute together", async () => {
  const fleet = await createStatisticsFleet({ env: { MOISSON_REQUEST_GAP_MS: "" } });
  // The same rate over a shorter window.
  const api = pxWebApi({ "08764": fleet.table, "06947": fleet.table }, { callsPerWindow: 2, windowMs: 3_000 });
  const statuses = [];
  for (const key of ["ssb-08764", "ssb-06947"])
    fleet.standIn.mount(key, (request) => {
      const reply = api(request);
      statuses.push(reply[0]);
      return reply;
    });
  await Promise.all(["ssb-08764", "ssb-06947"].map((key) => fleet.syncAll(key)));
  expect(statuses).toEqual(Array(6).fill(200));
});

test("SSB: nothing is loaded from its own address from 05:00 to 08:00 in Oslo", async () => {
  const fleet = await createStatisticsFleet();
  const source = registry.get("ssb-08764");
  const mirror = publisherOf(fleet.engine, source, new AbortController().signal);
  // It believes that it talks to SSB, and every request goes to the stand-in.
  const relay = {
    fetch: (url, init) =>
      mirror.http.fetch(new URL(url.href.replace(`${source.feed.address}/`, mirror.address.href)), init),
  };
  const own = { address: new URL(source.feed.address), http: relay };
  const waitAt = (time, publisher) => {
    const feed = pxWeb({
      key: source.key,
      table: "08764",
      dimensions: source.cube.dimensions,
      now: () => new Date(time),
    });
    return collect(feed.readPages({ publisher })).then(
      () => 0,
      ({ delayMs }) => delayMs / 60_000,
    );
  };
  expect(await waitAt("2026-01-15T04:00:00Z", own)).toBe(180);
  expect(await waitAt("2026-07-15T05:59:00Z", own)).toBe(1);
  expect(fleet.standIn.requests).toEqual([]);
  for (const time of ["2026-01-15T03:59:00Z", "2026-01-15T07:00:00Z", "2026-07-15T06:00:00Z"])
    expect(await waitAt(time, own)).toBe(0);
  expect(await waitAt("2026-01-15T05:00:00Z", mirror)).toBe(0);
});

test("a retired source is no longer asked, and is not stale", async () => {
  const fleet = await createStatisticsFleet();
  await fleet.syncAll("ssb-08764");
  fleet.standIn.requests.length = 0;
  const retired = { sources: [redefine("ssb-08764", { retiresOn: "2026-01-01", freshnessDays: 1 })] };
  expect(await fleet.sync("ssb-08764", retired)).toMatchObject({
    ok: true,
    ignored: [{ reason: "retired on 2026-01-01" }],
  });
  expect(fleet.standIn.requests).toEqual([]);
  expect((await fleet.status("ssb-08764", retired)).stale).toBe(false);
});

test("FHI: marks are kept, a correction is seen by modifiedAt, and its zeros are real", async () => {
  const fleet = await createStatisticsFleet();
  const table = {
    dimensions: {
      GEO: ["0", "70", "7001", "7002"],
      AAR: serials(2015, 2025).map((year) => `${year}_${year}`),
      ALDER: ["16_120", "16_29"],
      MEASURE_TYPE: ["RATE", "TELLER"],
    },
    figure: ({ GEO }) => (GEO === "7002" ? ":" : 0),
  };
  fleet.standIn.mount("fhi-bor-alene", fhiApi(187, table, 60));
  await fleet.syncAll("fhi-bor-alene", "ssb-klass-kommuner");
  const fact = () =>
    fleet.values(
      "select kommune_nr, value, status, count(*) from marts.fact_kommune_indicators group by 1, 2, 3 order by 1",
    );
  expect(await fact()).toEqual(["7001|0||22", "7002||:|22"]);
  table.figure = () => 5;
  expect((await fleet.sync("fhi-bor-alene")).units).toEqual([]);
  table.modifiedAt = "2026-02-01T00:00:00.1Z";
  table.dimensions.ALDER.push("85_120");
  expect(await fleet.sync("fhi-bor-alene")).toMatchObject({
    updated: 176,
    inserted: 88,
    warnings: { new_code: { example: "ALDER has 1 new: 85_120" } },
  });
  expect(
    await fleet.values(
      "select cardinality, examples from api_v1.meta_dimensions where source_id = 'fhi-bor-alene' and code = 'ALDER'",
    ),
  ).toEqual(["3|16_120,16_29,85_120"]);
});

test("Brreg: a search past 10,000 is split, and the updates feed takes over", async () => {
  const fleet = await createStatisticsFleet();
  const unit = (serial, navn) => ({
    organisasjonsnummer: String(serial).padStart(9, "0"),
    navn,
    registreringsdatoEnhetsregisteret: `${1995 + (serial % 30)}-01-01`,
    forretningsadresse: { kommunenummer: "7002", adresse: ["c/o Oppdiktet Privatperson"] },
  });
  const register = {
    enheter: [
      ...serials(100, 10_200).map((serial) => unit(serial, "GOD HELSE")),
      ...[1, 2, 3].map((serial) => unit(serial, `MENTAL HELSE LAG ${serial}`)),
      unit(4, "LHLX"),
    ],
    updates: [],
  };
  fleet.standIn.mount("brreg-enheter", brregApi(register));
  await fleet.syncAll("ssb-klass-kommuner", "brreg-enheter");
  const chapters = () =>
    fleet.values("select chapter_name from api_v1.kommune_local_chapters where kommune_nr = '7002' order by 1");
  expect(await chapters()).toEqual(["MENTAL HELSE LAG 1", "MENTAL HELSE LAG 2", "MENTAL HELSE LAG 3"]);

  const update = (oppdateringsid, serial, endringstype) =>
    register.updates.push({
      oppdateringsid,
      dato: new Date().toISOString(),
      organisasjonsnummer: String(serial).padStart(9, "0"),
      endringstype,
    });
  register.enheter.length = 0;
  const changed = [
    { ...unit(1, "MENTAL HELSE LAG 1"), slettedato: "2026-01-01" },
    unit(3, "MENTAL HELSE NYTT NAVN"),
    unit(5, "LHL NYVIK"),
    unit(6, "ANNET LAG"),
  ];
  register.enheter.push(...changed);
  for (const [index, [serial, type]] of [
    [1, "Sletting"],
    [2, "Fjernet"],
    [3, "Ukjent"],
    [5, "Ny"],
    [6, "Ny"],
    [100, "Endring"],
  ].entries())
    update(10 + 3 * index, serial, type);
  expect(await fleet.sync("brreg-enheter")).toMatchObject({
    updated: 2,
    inserted: 1,
    deleted: 1,
    skippedBy: { other_name: 1 },
  });
  expect(await chapters()).toEqual(["LHL NYVIK", "MENTAL HELSE NYTT NAVN"]);
  fleet.standIn.requests.length = 0;
  expect((await fleet.sync("brreg-enheter")).units).toEqual([]);
  expect(fleet.standIn.requests).toHaveLength(1);
});

test("Red Cross: names are matched, namesakes are not guessed, and no person reaches an open schema", async () => {
  const fleet = await createStatisticsFleet({ env: { MOISSON_REDCROSS_BRANCHES_API_KEY: "the-secret-key" } });
  const added = [
    ["7251", "Álgu - Nyvik"],
    ["7252", "Vik (Eventyrland)"],
    ["7253", "Vik (Sagnmark)"],
  ];
  fleet.classifications[131].periods.push(...added.map(([code, name]) => [code, name, "1964-01-01"]));
  fleet.standIn.mount(
    "redcross-branches",
    redCrossApi(["NØKKEVIK", "Nyvik", "Indre Trollvik", "Vik", "Ingensteds"], "the-secret-key"),
  );
  await fleet.syncAll("redcross-branches", "ssb-klass-kommuner");
  expect(await fleet.values("select kommune_nr from marts.dim_chapter order by chapter_id")).toEqual([
    "7003",
    "7251",
    "7001",
    "",
    "",
  ]);
  expect(await fleet.values("select activities from api_v1.kommune_local_chapters where kommune_nr = '7001'")).toEqual([
    "Besøkstjeneste,Leksehjelp",
  ]);
  expect(
    await fleet.values(
      "select rows_left_out::text from api_v1.meta_endpoints where endpoint = 'api_v1.kommune_local_chapters'",
    ),
  ).toEqual(['{"marts.dim_chapter": {"no_kommune_matched": 2}}']);
  for (const schema of ["raw", "marts"])
    expect((await fleet.values(`select schema_to_xml('${schema}', false, false, '')`))[0]).not.toContain(
      "Privatperson",
    );
  expect((await fleet.sync("redcross-branches")).units).toEqual([]);
});

test("Folkehjelp: robots.txt, lastmod, failed pages and chapters that leave", async () => {
  const fleet = await createStatisticsFleet();
  const lastmod = "2026-01-01T00:00:00+01:00";
  const pages = {
    ...Object.fromEntries(serials(1, 50).map((serial) => [`lag-${serial}`, { name: `Lag ${serial}`, lastmod }])),
    both: { name: "Huldrevik og Nøkkevik", lastmod, activities: ["Samfunnsarbeid", "Sanitetsungdom"] },
    undated: { name: "Tussevik" },
    broken: { name: "Dragevik", lastmod, status: 404 },
    hemmelig: { name: "Hemmelig", lastmod },
  };
  fleet.standIn.mount(undefined, chapterSite(pages));
  await fleet.syncAll("ssb-klass-kommuner");
  const fetchedBy = async (expected) => {
    fleet.standIn.requests.length = 0;
    expect(await fleet.sync("folkehjelp-chapters")).toMatchObject(expected);
    return fleet.standIn.requests.filter((path) => path.startsWith("/lokallag/")).map((path) => path.slice(10));
  };
  expect(await fetchedBy({ ok: true, inserted: 52, rejected: 1 })).not.toContain("hemmelig");
  const chapters = () => fleet.values("select kommune_nr, activities from api_v1.kommune_local_chapters order by 1");
  expect(await chapters()).toEqual([
    "7002|Samfunnsarbeid,Sanitetsungdom",
    "7003|Samfunnsarbeid,Sanitetsungdom",
    "7004|",
  ]);

  delete pages.both;
  pages.broken.status = 200;
  pages["lag-1"].lastmod = "2026-02-01";
  expect(await fetchedBy({ inserted: 1, updated: 2, unchanged: 1, deleted: 0 })).toEqual([
    "lag-1",
    "undated",
    "broken",
  ]);
  expect(await chapters()).toEqual(["7004|", "7005|"]);
  expect([
    await fleet.count("raw.folkehjelp_chapters where not is_active"),
    await fleet.count("raw.sitemap_log"),
  ]).toEqual([1, 54]);

  for (const serial of serials(1, 10)) delete pages[`lag-${serial}`];
  expect(await fetchedBy({ ok: false, error: expect.stringContaining("at least 50") })).toEqual([]);
});

describe.skipIf(!hasSamples)("real files", () => {
  test("every branch finds its kommune, and retired codes their successors", async () => {
    const fleet = await createFleet();
    const load = async (key, path) =>
      expect(await fleet.sync(key, { from: join(SAMPLES, path) })).toMatchObject({ ok: true, rejected: 0 });
    await load("redcross-branches", "ngo/redcross-branches-excerpt.json");
    for (const name of ["codesAt-2023-01-01", "codesAt-2024-01-01", "changes-2017-2024"])
      await load("ssb-klass-kommuner", `klass/131-${name}.json`);
    await load("kartverket-kommuner", "geo/Kommuner-S.geojson");
    expect(await fleet.count("marts.dim_chapter where kommune_nr is not null")).toBe(8);
    expect(await fleet.sql("select kommune_nr from marts.dim_chapter where place_name = 'Kåfjord'")).toEqual([
      { kommune_nr: "5540" },
    ]);
    expect(await fleet.count("marts.dim_kommune where is_active and not is_sentinel")).toBe(357);
    expect(await fleet.count("raw.kartverket_kommuner join marts.dim_kommune using (kommune_nr) where is_active")).toBe(
      357,
    );
    expect(
      await fleet.sql(
        "select current_nrs from marts.dim_kommune where kommune_nr in ('1507', '3002') order by kommune_nr",
      ),
    ).toEqual([{ current_nrs: ["1508", "1580"] }, { current_nrs: ["3103"] }]);
  });
});
