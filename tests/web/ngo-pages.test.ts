import { expect, test } from "vitest";
import { around, BOX_HEIGHT, graphOf, layoutOf } from "../../apps/web/catalogue/diagram-layout.ts";
import { redCrossApi } from "../../libs/packs/no/demo/imaginary-land.ts";
import { createStatisticsFleet } from "../support/statistics.ts";
import { serveFleet } from "../support/web.ts";

const MARKUP = "<img src=x>";

test("the map is filtered by NGO and service, and the NGOs' pages list every chapter", async () => {
  const fleet = await createStatisticsFleet({ env: { MOISSON_REDCROSS_BRANCHES_API_KEY: "key" } });
  const places = ["Trollvik", "Huldrevik", MARKUP, "Tussevik"];
  fleet.standIn.mount("redcross-branches", redCrossApi(places, "key", ["Nord", "Sør"]));
  const { get, read } = await serveFleet(fleet);
  expect(await read("/ngos")).toContain("moisson sync redcross-branches");
  await fleet.syncAll("ssb-klass-kommuner", "ssb-08764", "redcross-branches");
  const listed = async (query) => [...(await read(`/map?${query}`)).matchAll(/\((\d{4})\)/g)].map(([, nr]) => nr);

  const all = await listed("");
  expect((await listed("service=homework_help&has=some")).sort()).toEqual(["7001", "7002"]);
  expect(await listed("service=homework_help&has=none")).toEqual(all.filter((nr) => !["7001", "7002"].includes(nr)));
  expect((await listed("organisation=redcross&service=visiting&has=some")).sort()).toEqual(["7002", "7004"]);
  expect(await listed("organisation=lhl&has=some")).toEqual([]);
  expect(await read("/map?organisation=lhl&has=none")).toContain("its source may not be loaded");
  // A kommune that was merged away has no chapters today, which says nothing about it.
  expect(await listed("year=2016")).toContain("7091");
  expect(await listed("year=2016&has=none")).not.toContain("7091");
  expect(await read("/map?service=homework")).toContain("Choose one of homework_help, ");
  expect((await get("/map?has=perhaps")).status).toBe(400);

  expect(await read("/ngos")).toContain("Norges Røde Kors humanitarian 6 ");
  expect(await read("/ngos/redcross")).toMatch(
    /Local chapters 4 Kommuner with one 3 With no known kommune 1 .* Leksehjelp Homework help 3 Oppdiktet dragepass none given 1 .* i Nord 2 2 .* i Sør 2 1 /,
  );
  expect(await read("/ngos/redcross/redcross-D91")).toMatch(
    /Has local chapters in Tussevik .* not known .* i Tussevik/,
  );
  expect(await read("/ngos/redcross/redcross-L91")).toContain(
    "Part of Oppdiktet distrikt i Nord Kommune Huldrevik Activities Besøkstjeneste, Leksehjelp",
  );
  expect(await read("/ngos/lhl")).toContain("None of its chapters is loaded.");
  for (const path of ["/ngos/redcross", "/ngos/redcross/redcross-L92"])
    expect((await get(path)).body).toSatisfy((page) => !page.includes(MARKUP) && page.includes("&lt;img src=x"));
  for (const path of ["/ngos/nobody", "/ngos/lhl/redcross-L91", "/data/model-diagram?table=nothing"])
    expect((await get(path)).status, path).toBe(404);

  // As after an upgrade, before the models are next built.
  await fleet.sql(`
    drop view api_v1.ngo_index, api_v1.ref_atlas_service_category;
    alter view api_v1.kommune_local_chapters rename service_categories to unknown_yet;
    alter view api_v1.kommune_local_chapters rename ngo_slug to unknown_too`);
  const upgraded = await serveFleet(fleet);
  expect(await upgraded.read("/kommuner/7002")).toContain("Oppdiktet forening i Huldrevik");
  expect((await upgraded.get("/map")).status).toBe(200);
});

test("the diagram has a box per table, to the right of its inputs, and no line that is implied or that runs behind a box", () => {
  const graph = graphOf(
    Object.entries({
      "api_v1.sum": ["marts.mart_sum"],
      "marts.mart_sum": ["marts.clean", "raw.a", "raw.b"],
      "marts.clean": ["raw.a", "raw.unloaded"],
      "marts.other": ["raw.a", "raw.b"],
      "raw.a": [],
      "raw.b": [],
    }).map(([endpoint, inputs]) => {
      const [schema_name, table_name] = endpoint.split(".");
      return { endpoint, schema_name, table_name, inputs };
    }),
  );
  const { boxes, lines } = layoutOf(graph);
  expect(lines.map(({ from, to }) => `${from} > ${to}`).sort()).toEqual([
    "marts.clean > api_v1.sum",
    "raw.a > marts.clean",
    "raw.a > marts.other",
    "raw.b > api_v1.sum",
    "raw.b > marts.other",
  ]);
  for (const { from, to, stretches } of lines) {
    const touched = stretches.flatMap(({ x, y }) =>
      boxes.filter((box) => box.x === x && y >= box.y && y <= box.y + BOX_HEIGHT),
    );
    expect(touched.map(({ endpoint }) => endpoint)).toEqual([from, to]);
    expect(stretches.map(({ x }) => x)).toEqual(
      [...new Set(boxes.map(({ x }) => x))].filter((x) => x >= touched[0].x && x <= touched[1].x),
    );
  }
  expect(new Set(boxes.map(({ x, y }) => `${x} ${y}`)).size).toBe(5);
  expect([...around(graph, "marts.clean").keys()].sort()).toEqual(["api_v1.sum", "marts.clean", "raw.a"]);
});
