import { expect, test } from "vitest";
import { cellsOf, csvFile, definePack, defineSource } from "../../libs/index.ts";
import { decisionFile } from "../../libs/packs/fr/demo/case-law.ts";
import { registry } from "../support/basics.ts";
import { createFleet, day } from "../support/fleet.ts";
import { serveFleet } from "../support/web.ts";

const idOf = ({ id }) => `zz.notices_${id}`;
const notices = defineSource({
  key: "notices",
  jurisdiction: "zz",
  language: "en",
  name: "Harbour notices",
  description: "Notices from one CSV file.",
  kinds: ["notice"],
  publisher: "The harbour",
  publisherUrl: "https://publisher.example/",
  license: "Its licence",
  licenseUrl: "https://publisher.example/licence",
  schedule: "15 4 * * *",
  freshnessDays: 30,
  expectedSize: { records: 10 },
  feed: csvFile({ address: "https://publisher.example/notices.csv", required: ["id", "title"], idOf }),
  parser: {
    version: 1,
    parse(entry) {
      const cells = cellsOf(entry);
      return {
        id: idOf(cells),
        kind: "notice",
        title: cells.title,
        tags: { type: "notice", content_quality: "metadata_only" },
      };
    },
  },
  notes: { rhythm: "Daily.", checkedOn: "A made-up file.", quirks: ["None is known."] },
});

const ATLAS = {
  path: "/isles/map",
  featured: { indicator: "notices:sheep" },
  areas: {
    one: "parish",
    many: "parishes",
    path: "/isles/parishes",
    linkedColumn: "parish",
    sources: ["notices"],
    table: "raw.parishes",
    columns: { code: "parish", name: "title", groupCode: "isle" },
  },
  groups: { one: "isle", parameter: "isle" },
  indicators: {
    table: "raw.counts",
    columns: { source: "origin", measure: "what", firstYear: "since", lastYear: "until" },
  },
  figures: {
    table: "raw.flocks",
    columns: { source: "origin", measure: "what", year: "order", code: "parish", value: "head" },
  },
  boundaries: { source: "notices", table: "raw.parishes", columns: { code: "parish", geometry: "shape" } },
};

/** The fleet's server, as if the configuration also brought a pack of the notices with this atlas. */
function serveWithAtlas(fleet, atlas, env) {
  const pack = { ...definePack({ key: "isles", name: "the Isles", atlas }), sourceKeys: ["notices"] };
  const newEngine = (options) => {
    const engine = fleet.newEngine(options);
    engine.registry.knowledge = { ...registry.knowledge, packs: [...registry.knowledge.packs, pack] };
    return engine;
  };
  return serveFleet({ newEngine }, env);
}

const menuOf = ({ body }) =>
  [.../<nav aria-label="Sections">.*?<\/nav>/s.exec(body)[0].matchAll(/>([^<]+)<\/a>/g)].map(([, label]) => label);

test("someone who loads one CSV file sees no country, until one of its sources runs or is scheduled", async () => {
  const fleet = await createFleet({ sources: [notices] });
  fleet.standIn.mount("notices", () => [200, "id,title\n1,The lock is closed\n"]);
  await fleet.sync("notices");
  expect(await fleet.count()).toBe(1);
  const { get, read } = await serveFleet(fleet);
  for (const path of ["/search", "/data", "/data/sources", "/nothing"]) {
    const page = await get(path);
    expect(menuOf(page)).toEqual(["Console", "Search", "Data"]);
    expect(page.body).not.toMatch(/kommun|fylke|ssb|fhi|barnefattigdom|vice caché|DILA|cassation/i);
  }
  expect(await read("/data/sources")).toContain("Harbour notices");
  expect(await read("/data/sources?packs=all")).toContain("ssb-08764");
  for (const path of ["/map", "/coverage-gap/barnefattigdom", "/kommuner"])
    expect(await get(path)).toMatchObject({ status: 200, body: expect.stringContaining("moisson sync ssb-klass") });

  fleet.base("cass", day(1), [decisionFile("cass", 1)]);
  await fleet.sync("cass");
  const search = await get("/search");
  expect([menuOf(search).length, search.body]).toEqual([3, expect.stringContaining("vice caché")]);

  const scheduled = await (await serveFleet(fleet, { MOISSON_SOURCES: "ssb-08764" })).get("/data");
  expect(menuOf(scheduled)).toEqual(["Console", "Search", "Data", "Map", "NGOs"]);
  expect(scheduled.body).toContain('<a href="/kommuner">the kommuner</a>.');
});

test("a user's pack has a map and pages of its own, from tables with any column names", async () => {
  const fleet = await createFleet({ sources: [notices] });
  await fleet.sql(`
    create table raw.parishes (parish text primary key, title text, isle text, shape jsonb);
    insert into raw.parishes
    select parish, title, isle, format('{"type":"Polygon","coordinates":[[[%s,0],[%1$s,1],[9,1],[%1$s,0]]]}', west)::jsonb
    from (values ('a', 'Ashby', 'North', 1), ('b,"(', 'Byfleet', 'North', 2), ('c', 'Crail', 'South', 3))
      as given (parish, title, isle, west);
    create table raw.counts as select 'notices' as origin, 'sheep' as what, 2020 as since, 2021 as until;
    create table raw.flocks (origin text, what text, "order" int, parish text, head int, primary key (parish, "order"));
    insert into raw.flocks values
      ('notices', 'sheep', 2020, 'a', 5), ('notices', 'sheep', 2021, 'a', 7),
      ('notices', 'sheep', 2021, 'b,"(', 9), ('notices', 'sheep', 2021, 'c', 30);
    insert into ingest.catalogue
    select 'relation', 'raw.' || name, '{"tags": []}' from unnest(array['parishes', 'counts', 'flocks']) as name`);
  const { get, read } = await serveWithAtlas(fleet, ATLAS, { MOISSON_SOURCES: "notices,ssb-08764" });

  const map = await get("/isles/map");
  expect(menuOf(map).slice(3)).toEqual(["Map of Norway", "Map of the Isles", "NGOs of Norway"]);
  expect([map.body.match(/<path /g).length, /<circle|chapter/i.test(map.body)]).toEqual([3, false]);
  expect(await read("/isles/map")).toMatch(/sheep, 2021 .* Parish Figure Crail \(c\) 30 Byfleet .* 9 Ashby \(a\) 7 $/);
  expect(await read("/isles/map?isle=North")).toMatch(/Parish Figure Byfleet .* 9 Ashby \(a\) 7 $/);
  expect(await read("/isles/map?isle=West")).toContain("No parish is in that area.");
  expect(await read("/isles/parishes")).toContain("Isle North Ashby Byfleet Isle South Crail");
  expect(await read("/isles/parishes/a")).toMatch(/Parish a\. Harbour notices sheep 7 in 2021 .* 2021 7 2020 5/);
  expect(await read(`/isles/parishes/${encodeURIComponent('b,"(')}`)).toContain("9 in 2021");
  expect(await read("/isles/parishes/z")).toContain("No loaded parish has that code. /isles/parishes lists them.");
  expect((await get("/data/flocks")).body).toContain('<a href="/isles/parishes/c">c</a>');
});

test("an atlas is refused if it is wrong, or if it would hide another page", async () => {
  const areas = { ...ATLAS.areas, table: "private_marts.people", columns: { code: "parish", name: "title" } };
  expect(() => definePack({ key: "isles", name: "Isles", atlas: { ...ATLAS, areas } })).toThrow(
    /pack "isles".*atlas\.areas\.table: must be a table of api_v1.*atlas\.areas\.columns\.groupCode: must be given/,
  );
  const services = { table: "raw.trades", columns: { code: "trade", name: "title" } };
  expect(() => definePack({ key: "isles", name: "Isles", atlas: { ...ATLAS, services } })).toThrow(
    "atlas.sites.columns.services: must be given",
  );
  const fleet = await createFleet({ sources: [notices] });
  for (const [path, owner] of [
    ["/map", 'pack "no"'],
    ["/kommuner/map", 'pack "no"'],
    ["/ngos/map", 'pack "no"'],
    ["/sources/cass", "the server"],
  ])
    await expect(serveWithAtlas(fleet, { ...ATLAS, path })).rejects.toThrow(`the path ${path}, since ${owner} has`);
});
