import { join } from "node:path";
import { expect, test } from "vitest";
import { KOMMUNER } from "../../libs/packs/no/demo/imaginary-land.ts";
import { hasSamples, SAMPLES } from "../support/basics.ts";
import { serials } from "../support/decisions.ts";
import { chapterSite, createStatisticsFleet } from "../support/statistics.ts";

const branch = (branchId, branchType, parent, municipality, activities = [], isActive = true) => ({
  branchId,
  branchType,
  branchName: `Oppdiktet ${branchId}`,
  branchStatus: { isActive },
  branchParent: { branchId: parent },
  branchLocation: { municipality },
  branchActivities: activities.map((globalActivityName) => ({ globalActivityName })),
});

const BRANCHES = [
  branch("N", "Nasjonalkontoret", null, "Dragedal"),
  branch("D1", "Distrikt", "N", "Trolldal", ["Opplæring"]),
  branch("D2", "Distrikt", "N", "Ingensteds"),
  branch("L1", "Lokalforening", "D1", "Huldrevik", ["Leksehjelp", "Leksehjelp", "Dragepass"]),
  branch("L2", "Lokalforening", "D1", "Huldrevik", ["Besøkstjeneste", "Besøksvenn med hund", "Leksehjelp"]),
  branch("L3", "Lokalforening", "D1", "Nøkkevik", ["Hjelpekorps"]),
  branch("L4", "Lokalforening", "D1", "Ingensteds", ["Leksehjelp"]),
  branch("L5", "Lokalforening", "D2", "Tussevik", ["Leksehjelp", "Våketjenesten"], false),
  branch("L6", "Lokalforening", "unlisted", "Dragevik"),
];
const FOLKEHJELP_ACTIVITIES = [
  ...["Førstehjelp og redningstjeneste", "Sanitetsungdom", "Samfunnsarbeid", "Flyktning og inkludering"],
  ...["Internasjonale spørsmål", "Solidaritetsungdom"],
];

const numberOf = (place) => KOMMUNER.find(({ name }) => name === place)?.nr;
const distinct = (values) => [...new Set(values.filter(Boolean))].sort();
const kommunerOf = (rows) => distinct(rows.map(({ municipality }) => numberOf(municipality)));

test("the NGOs' views exist from the first load, and agree with a count of the raw rows", async () => {
  const fleet = await createStatisticsFleet({ env: { MOISSON_REDCROSS_BRANCHES_API_KEY: "key" } });
  await fleet.syncAll("ssb-klass-kommuner");
  for (const view of ["distrikt_summary", "activity_catalog", "chapter_kommune_coverage", "ngo_index where has_supply"])
    expect(await fleet.count(`api_v1.${view}`), view).toBe(0);
  expect(await fleet.count("api_v1.ngo_overview where chapter_count = 0")).toBe(await fleet.count("marts.dim_ngo"));

  fleet.standIn.mount("redcross-branches", () => [
    200,
    { data: { branches: BRANCHES }, metadata: { totalCount: BRANCHES.length } },
  ]);
  fleet.standIn.mount(
    undefined,
    chapterSite({
      ...Object.fromEntries(serials(1, 50).map((serial) => [`lag-${serial}`, { name: `Lag ${serial}` }])),
      both: { name: "Huldrevik og Nøkkevik", activities: FOLKEHJELP_ACTIVITIES },
    }),
  );
  await fleet.syncAll("redcross-branches", "folkehjelp-chapters");
  const raw = await fleet.sql("select * from raw.redcross_branches order by branch_id");
  const active = raw.filter(({ is_active }) => is_active);
  const ofType = (type) => active.filter(({ branch_type }) => branch_type === type);
  const childrenOf = ({ branch_id }) => active.filter(({ parent_branch_id }) => parent_branch_id === branch_id);
  const pages = await fleet.count("raw.folkehjelp_chapters");

  expect(await fleet.values("select slug, chapter_count from api_v1.ngo_index where has_supply order by 1")).toEqual([
    `folkehjelp|${pages}`,
    `redcross|${active.length}`,
  ]);
  expect(await fleet.sql("select * from api_v1.ngo_overview where chapter_count > 0 order by orgnr")).toMatchObject([
    {
      chapter_count: active.length,
      national_count: ofType("Nasjonalkontoret").length,
      regional_count: ofType("Distrikt").length,
      local_count: ofType("Lokalforening").length,
      activity_count: distinct(active.flatMap(({ activities }) => activities)).length,
      kommune_count: kommunerOf(active).length,
      unplaced_count: ofType("Lokalforening").filter(({ municipality }) => !numberOf(municipality)).length,
      inactive_count: raw.length - active.length,
    },
    { local_count: pages, activity_count: 6, kommune_count: 2, unplaced_count: pages - 1 },
  ]);
  expect(await fleet.sql("select * from api_v1.distrikt_summary order by chapter_id")).toMatchObject(
    ofType("Distrikt").map((district) => ({
      name: district.branch_name,
      kommune_nr: numberOf(district.municipality) ?? null,
      child_count: childrenOf(district).length,
      kommune_coverage_count: kommunerOf(childrenOf(district)).length,
    })),
  );
  expect(await fleet.values("select * from api_v1.chapter_kommune_coverage order by 1, 2")).toEqual(
    ofType("Distrikt").flatMap((district) =>
      kommunerOf(childrenOf(district)).map((nr) => `redcross-${district.branch_id}|${nr}|inferred`),
    ),
  );
  expect(await fleet.sql("table api_v1.supply__redcross_chapter_kommune_coverage order by 1, 2")).toEqual(
    await fleet.sql("table api_v1.chapter_kommune_coverage order by 1, 2"),
  );
  const catalogue = await fleet.values(
    "select canonical_name, chapter_count, is_active from api_v1.activity_catalog where ngo_slug = 'redcross'",
  );
  expect(catalogue.sort()).toEqual(
    distinct(raw.flatMap(({ activities }) => activities)).map((name) => {
      const offering = active.filter(({ activities }) => activities.includes(name));
      return `${name}|${offering.length}|${offering.length > 0}`;
    }),
  );
  expect(
    await fleet.values("select canonical_name from api_v1.activity_catalog where service_category_code is null"),
  ).toEqual(["Dragepass"]);
  expect(
    await fleet.values(
      `select ngo_slug, kommune_nr, service_categories from api_v1.kommune_local_chapters
       where ngo_slug = 'redcross' order by chapter_id`,
    ),
  ).toEqual([
    "redcross|7002|homework_help",
    "redcross|7002|homework_help,visiting",
    "redcross|7003|rescue",
    "redcross|7005|",
  ]);
  expect(
    await fleet.values(
      `select ngo_slug, family.label_en from api_v1.activity_catalog
       join api_v1.ref_atlas_service_category category on category.code = service_category_code
       join api_v1.ref_activity_family family on family.code = family_code
       where category.code = 'rescue' order by 1`,
    ),
  ).toEqual(["folkehjelp|Rescue and preparedness", "redcross|Rescue and preparedness"]);
});

test.skipIf(!hasSamples)(
  "the real branches' activities have a kind of service, but for two that name none",
  async () => {
    const fleet = await createStatisticsFleet();
    await fleet.sync("redcross-branches", { from: join(SAMPLES, "ngo/redcross-branches-excerpt.json") });
    expect(await fleet.count("api_v1.activity_catalog")).toBe(13);
    expect(
      await fleet.values(
        "select canonical_name from api_v1.activity_catalog where service_category_code is null order by 1",
      ),
    ).toEqual(["Arrangement og reise", "Sporadisk frivillige"]);
  },
);
