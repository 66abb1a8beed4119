import { expect, test } from "vitest";
import { redefine } from "../support/decisions.ts";
import { brregApi, createStatisticsFleet } from "../support/statistics.ts";

const LINES = [
  "0001\tNØKKEVÅG\t7003\tNØKKEVIK\tG",
  "0002\tINDRE TROLLVIK\t7091\tINDRE TROLLVIK\tP",
  "0003\tISØYA\t2100\tSVALBARD\tB",
  "0004\tDELT\t7093\tDELT\tG",
  "0005\tTVILLING\t7011\tTVILLING\tG",
  ...Array.from({ length: 50 }, (_, index) => `${1_000 + index}\tHULDREVIK\t7002\tHULDREVIK\tG`),
];
const BRANCHES = {
  named: ["Tussevik", "0001"],
  misspelt: ["Nøkkevikk", "0001"],
  nameless: [null, "0002"],
  overseas: ["Isøya", "0003"],
  split: [null, "0004"],
  namesake: ["Tvilling", "0005"],
  "namesake-elsewhere": ["Tvilling", "0001"],
  unlisted: ["Ingensteds", "9998"],
};

/** The register, which has neither a date nor an ETag, is served from `lines`, which a test may change. */
async function setUp() {
  const fleet = await createStatisticsFleet({
    sources: ["bring-postnummer", "redcross-branches"].map((key) => redefine(key, { expectedSize: { records: 8 } })),
    env: { MOISSON_REDCROSS_BRANCHES_API_KEY: "fictitious-key" },
  });
  const lines = [...LINES];
  fleet.standIn.intercept = ({ url }, response) =>
    url.includes("BRING") && Boolean(response.end(`${lines.join("\r\n")}\r\n`, "latin1"));
  const { periods, changes } = fleet.classifications["131"];
  periods.push(["7093", "Delt", "1964-01-01", "2020-01-01"]);
  for (const code of ["7011", "7111"]) {
    periods.push([code, "Tvilling", "2020-01-01"]);
    changes.push(["7093", code, "2020-01-01"]);
  }
  await fleet.syncAll("ssb-klass-fylker", "ssb-klass-kommuner");
  return { fleet, lines };
}

test("postal codes, once loaded, place the chapters that have no kommune, and follow the register", async () => {
  const { fleet, lines } = await setUp();
  const branches = Object.entries(BRANCHES).map(([branchId, [municipality, postalCode]]) => ({
    branchId,
    branchName: branchId,
    branchType: "Lokalforening",
    branchStatus: { isActive: true },
    branchLocation: { municipality, postalAddress: { postalCode } },
  }));
  fleet.standIn.mount("redcross-branches", () => [
    200,
    { data: { branches }, metadata: { totalCount: branches.length } },
  ]);
  const enheter = [
    ["numbered", { kommunenummer: "7004", postnummer: "0001" }],
    ["unnumbered", { postnummer: "0001" }],
    ["offshore", { kommunenummer: "2100", postnummer: "0003" }],
  ].map(([place, forretningsadresse], index) => ({
    organisasjonsnummer: `99900000${index}`,
    navn: `DIABETESFORBUNDET ${place}`,
    organisasjonsform: { kode: "FLI" },
    registreringsdatoEnhetsregisteret: "2000-01-01",
    forretningsadresse,
  }));
  fleet.standIn.mount("brreg-enheter", brregApi({ enheter, updates: [] }));
  const placed = () =>
    fleet.values(
      `select substring(name from '[a-z-]+$') collate "C", kommune_nrs from marts.dim_chapter
       where kommune_nrs <> '{}' order by 1`,
    );

  await fleet.syncAll("redcross-branches", "brreg-enheter");
  expect(await placed()).toEqual(["named|7004", "numbered|7004"]);
  expect(await fleet.sync("bring-postnummer")).toMatchObject({ ok: true, inserted: 55, rejected: 0 });
  expect(await placed()).toEqual([
    "misspelt|7003",
    "named|7004",
    "nameless|7001",
    "namesake|7011",
    "numbered|7004",
    "unnumbered|7003",
  ]);
  expect(await fleet.count("marts.dim_chapter where kommune_nr is null")).toBe(5);

  expect(
    await fleet.values(
      `select postnummer, poststed, category, kommune_nr, kommune_name, fylke_name, listed_kommune_nr
       from api_v1.dim_postnummer where postnummer < '0005' order by 1`,
    ),
  ).toEqual([
    "0001|NØKKEVÅG|G|7003|Nøkkevik|Eventyrland|7003",
    "0002|INDRE TROLLVIK|P|7001|Trollvik|Eventyrland|7091",
    "0003|ISØYA|B||||2100",
    "0004|DELT|G||||7093",
  ]);

  lines.splice(0, 2, "0001\tNØKKEVÅG\t7004\tTUSSEVIK\tG", "0006\tBYTTET\tTROLLVIK\t7001\tG");
  expect(await fleet.sync("bring-postnummer")).toMatchObject({ updated: 1, deleted: 1, inserted: 0, rejected: 1 });
  expect(await fleet.values("select kommune_nr from api_v1.dim_postnummer where postnummer < '0003'")).toEqual([
    "7004",
  ]);

  lines.splice(1, 1);
  lines.splice(0, lines.length, ...lines.map((line) => `${line}\tny`));
  const widened = await fleet.sync("bring-postnummer");
  expect(widened).toMatchObject({ ok: true, rejected: 0, warnings: { unread_field: expect.anything() } });
});

test.each(["\t", ";", ","])("the register saved with %j between its cells gives the same rows", async (separator) => {
  const { fleet, lines } = await setUp();
  lines.splice(0, lines.length, ...LINES.map((line) => line.replaceAll("\t", separator)));
  await fleet.syncAll("bring-postnummer");
  const served =
    "select postnummer, poststed, kommune_nr, kommune_name, category from api_v1.bring_postnummer order by 1";
  expect(await fleet.values(served)).toEqual(LINES.map((line) => line.replaceAll("\t", "|")));
});
