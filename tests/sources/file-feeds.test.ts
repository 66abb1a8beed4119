import { hash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { addDays, dayOf } from "../../libs/base/formats/dates.ts";
import { tarGz } from "../../libs/feeds/stand-ins/archive.ts";
import { etagOf } from "../../libs/feeds/stand-ins/stand-in.ts";
import { recordsReply, serveApi } from "../support/api-stand-in.ts";
import { hasSamples, SAMPLES, scratchFile } from "../support/basics.ts";
import { redefine } from "../support/decisions.ts";
import { createFleet } from "../support/fleet.ts";
import { zipOf } from "../support/legislation.ts";
import { verify } from "../support/verify.ts";

const fixture = (path) => readFileSync(`libs/packs/fr/sources/${path}`, "utf8");
const idsIn = async (fleet) => (await fleet.sql("select id from corpus.documents order by 1")).map(({ id }) => id);

describe("cada", () => {
  const whole = fixture("cada/fixture/cada.csv");
  const shorter = whole.slice(0, whole.indexOf('"202499002"')).replace("Nullepart", "Partout");

  async function withDataset(options) {
    const fleet = await createFleet(options);
    const state = { csv: whole };
    const seen = serveApi(fleet, ({ route }) => {
      const sha1 = hash("sha1", state.csv);
      const consolidated = {
        title: "Ensemble consolidé des avis et conseils de la CADA",
        url: `${fleet.standIn.origin}/r/${sha1}/cada.csv`,
        filesize: null,
        last_modified: "2026-08-14T17:24:26.026000+00:00",
        checksum: { type: "sha1", value: sha1 },
      };
      if (route === "")
        return [
          200,
          { last_update: new Date(), resources: [{ title: "Avril 2024", url: "/r/avril.csv" }, consolidated] },
        ];
      return route === `/r/${sha1}/cada.csv` ? [200, state.csv] : undefined;
    });
    return { fleet, state, seen };
  }

  test("the consolidated file is fetched only when it changes, and a short one removes no orphan", async () => {
    const { fleet, state, seen } = await withDataset();
    expect((await fleet.sync("cada")).inserted).toBe(2);
    expect([(await fleet.sync("cada")).units, seen.length]).toEqual([[], 3]);
    state.csv = shorter;
    expect(await fleet.sync("cada")).toMatchObject({ updated: 1, deleted: 0, held: 1 });
    expect((await fleet.status("cada")).advice[0]).toContain("at least 30000");
  });

  test("a file that reaches the floor removes them, and the publisher's replaces an operator's", async () => {
    const { fleet, state } = await withDataset({
      sources: [redefine("cada", { expectedSize: { records: 2, floor: 1 } })],
    });
    await fleet.sync("cada", { from: scratchFile("copy.csv", whole).path });
    state.csv = shorter;
    expect(await fleet.sync("cada")).toMatchObject({ updated: 1, deleted: 1 });
    expect(await fleet.backfill("cada", { since: "2000-01-01", until: "2000-12-31" })).toMatchObject({ unchanged: 1 });
  });
});

test("ce_opendata follows zips that are rewritten in place, and keeps namesakes from two courts apart", async () => {
  const fleet = await createFleet();
  const order = fixture("ce_opendata/fixture/ORTA_9990002_20251205.xml");
  const [inOneCourt, inAnother] = [
    { "TA95/ORTA_9990002_20251205.xml": order },
    { "TA34/ORTA_9990002_20251205.xml": order.replace("TA95", "TA34") },
  ];
  const zips = {
    "DCE/2021/11/CE_202111.zip": zipOf({ "a.xml": `\ufeff${fixture("ce_opendata/fixture/DCE_999001_20211119.xml")}` }),
    "DTA/2025/12/TA_202512.zip": zipOf({ ...inOneCourt, ...inAnother }),
  };
  const seen = serveApi(fleet, ({ route }) => zips[route] && [200, zips[route], { etag: etagOf(zips[route]) }]);
  const first = await fleet.sync("ce_opendata");
  expect([first.inserted, first.ignored[0]]).toEqual([3, { name: "CE_202106.zip", reason: "not published" }]);

  zips["DTA/2025/12/TA_202512.zip"] = zipOf(inAnother);
  seen.length = 0;
  expect(await fleet.sync("ce_opendata")).toMatchObject({ unchanged: 1, deleted: 1 });
  // A month that HEAD does not find is asked for with GET too, which fetches nothing.
  expect(seen.filter(({ method, route }) => method === "GET" && zips[route]).map(({ route }) => route)).toEqual([
    "DTA/2025/12/TA_202512.zip",
  ]);
  expect(await idsIn(fleet)).toEqual(["fr.ceod_ce_dce_999001_20211119", "fr.ceod_ta34_orta_9990002_20251205"]);
  expect(await fleet.backfill("ce_opendata", { since: "2021-11-15", until: "2021-11-16" })).toMatchObject({
    read: 1,
    unchanged: 1,
  });
});

describe("bofip", () => {
  const files = (serial, day, text) => {
    const folder = `BOFiP/documents/Contenu/Commentaire/${serial}-PGP/${day}`;
    const metadata = fixture("bofip/fixture/document.xml").replaceAll("99001", serial).replace("2026-01-07", day);
    return [
      { path: `${folder}/data.html`, content: `<html><head><title>x</title></head><body><p>${text}` },
      { path: `${folder}/document.xml`, content: metadata },
    ];
  };
  const tree = {
    path: "BOFiP/documents/PlanClassement/8-PGP/2026-01-07/data.xml",
    content: fixture("bofip/fixture/tree.xml"),
  };
  const picture = { path: "BOFiP/documents/Image/5-PGP/2026-01-07/document.xml", content: '<document type="Image"/>' };

  async function withArchives() {
    const fleet = await createFleet();
    const archives = [];
    serveApi(fleet, ({ route, query }) => {
      const [, kind, index] = route.split("/");
      if (kind === "file") return [200, archives[index].file];
      if (kind === "md5") return [200, `${archives[index].md5}  ${archives[index].name}`];
      const origin = fleet.standIn.origin;
      return recordsReply(
        query,
        archives.map(({ name }, n) => ({
          nom_du_fichier: name,
          telechargement: `${origin}/file/${n}`,
          empreinte: `${origin}/md5/${n}`,
        })),
      );
    });
    const publish = (name, members) =>
      archives[
        archives.push({ name: `bofip_${name}.tgz`, file: tarGz(members), md5: hash("md5", tarGz(members)) }) - 1
      ];
    const texts = () =>
      fleet.sql("select right(id, 9) as id, date, body from corpus.documents where kind = 'legislation' order by 1");
    return { fleet, publish, texts };
  }

  test("a stock, then later fluxes, and never an older version", async () => {
    const { fleet, publish, texts } = await withArchives();
    publish("flux_live_20260101_20260107", files(99003, "2026-01-02", "before the stock"));
    publish("stock_live_20260114", [
      ...files(99001, "2026-01-07", "stock"),
      ...files(99002, "2026-01-07", "stock").reverse(),
      tree,
      picture,
    ]);
    publish("flux_live_20260115_20260121", [
      ...files(99001, "2026-01-20", "flux"),
      ...files(99002, "2025-01-01", "archived"),
    ]);
    expect(await fleet.sync("bofip")).toMatchObject({
      ok: true,
      rejected: 0,
      skippedBy: { not_a_document: 1, older_version: 2 },
    });
    expect(await texts()).toEqual([
      { id: "99001-pgp", date: "2026-01-20", body: "<p>flux</p>" },
      { id: "99002-pgp", date: "2026-01-07", body: "<p>stock</p>" },
    ]);
    expect(await fleet.sql("select id from corpus.contents('fr.bofip_plan', current_date) where is_loaded")).toEqual([
      { id: "fr.node-1" },
      { id: "fr.node-2" },
      { id: "fr.bofip_99001-pgp" },
    ]);

    publish("stock_live_20260214", [...files(99001, "2026-01-20", "flux"), tree]);
    await fleet.sync("bofip");
    expect(await texts()).toHaveLength(1);
  });

  test("a flux with last year's dates in its name is read, once", async () => {
    const { fleet, publish, texts } = await withArchives();
    publish("stock_live_20260114", [...files(99001, "2026-01-07", "stock"), tree]);
    await fleet.sync("bofip");
    publish("flux_live_20250115_20250121", files(99002, "2026-01-20", "misnamed"));
    expect((await fleet.sync("bofip")).units).toHaveLength(1);
    expect((await texts()).map(({ body }) => body)).toEqual(["<p>stock</p>", "<p>misnamed</p>"]);
    expect((await fleet.sync("bofip")).units).toEqual([]);
  });

  test("an archive that does not match its MD5 is not loaded", async () => {
    const { fleet, publish } = await withArchives();
    publish("stock_live_20260114", files(99001, "2026-01-07", "stock")).md5 = "0".repeat(32);
    expect([(await fleet.sync("bofip")).error, await fleet.count()]).toEqual([
      expect.stringContaining("does not have the md5"),
      0,
    ]);
  });
});

describe("bodacc", () => {
  const [header, ...rows] = fixture("bodacc/fixture/export.csv").trim().split("\n");
  const yesterday = addDays(dayOf(Date.now()), -1);

  async function withPortal() {
    const fleet = await createFleet();
    const env = { MOISSON_BODACC_URL: `${fleet.standIn.origin}/catalog/datasets/annonces-commerciales` };
    const state = { rows: rows.map((row) => row.replace("2026-01-02", yesterday)), isInterrupted: false };
    const seen = serveApi(fleet, ({ route, query }) => {
      const day = /^dateparution = date'(.*)'$/.exec(query.get("where"))[1];
      const matching = state.rows.filter((row) => row.split(";")[3] === day);
      if (route.endsWith("/records")) return recordsReply(query, matching);
      const lines = state.isInterrupted
        ? [matching[0], "Streaming interrupted due to the following error: timeout"]
        : matching;
      return [200, `\ufeff${[header, ...lines].join("\r\n")}`];
    });
    return { fleet, env, state, exports: () => seen.filter(({ route }) => route.includes("exports")).length };
  }

  test("a day follows its count back to an earlier one, and down to none", async () => {
    const { fleet, env, state } = await withPortal();
    const all = state.rows;
    for (const count of [2, 1, 2, 0, 2]) {
      state.rows = all.slice(0, count);
      expect([(await fleet.sync("bodacc", { env })).ok, await fleet.count()]).toEqual([true, count]);
    }
  });

  test("a day is fetched once, again when its count changes, and by backfill when it is old", async () => {
    const { fleet, env, state, exports } = await withPortal();
    expect((await fleet.sync("bodacc", { env })).inserted).toBe(2);
    await fleet.sync("bodacc", { env });
    expect(exports()).toBe(1);
    state.rows = [state.rows[0], rows[1].replace("2026-01-02", "2020-05-05").replaceAll("20990001", "20200090")];
    expect(await fleet.sync("bodacc", { env })).toMatchObject({ unchanged: 1, deleted: 1 });
    expect((await fleet.backfill("bodacc", { since: "2020-05-04", until: "2020-05-06" }, { env })).inserted).toBe(1);
    expect((await fleet.backfill("bodacc", {}, { env })).error).toContain("needs --since");
  });

  test("a notice replaced within its day's count is seen by a verification, and by the next day's refresh", async () => {
    const { fleet, env, state } = await withPortal();
    await fleet.sync("bodacc", { env });
    state.rows = state.rows.map((row) => row.replace("TAPIS VOLANTS", "TAPIS ROULANTS"));
    expect(await verify(fleet, "bodacc", { env })).toMatchObject({ checked: 2, different: 1 });
    await fleet.sql("update ingest.loads set started_at = started_at - interval '1 day'");
    expect(await fleet.sync("bodacc", { env })).toMatchObject({ updated: 1, unchanged: 1 });
  });

  test("an export that stops mid-stream fails on its count", async () => {
    const { fleet, env, state } = await withPortal();
    state.isInterrupted = true;
    expect(await fleet.sync("bodacc", { env })).toMatchObject({
      ok: false,
      cursor: null,
      error: expect.stringContaining("has 1 notices, and 2 are announced"),
    });
    state.isInterrupted = false;
    expect(await fleet.sync("bodacc", { env })).toMatchObject({ ok: true, inserted: 2, rejected: 0 });
  });

  test("a .taz gives the ids that the export gives, in Latin-1 too, and a broken notice is set aside alone", async () => {
    const fleet = await createFleet();
    const xml = fixture("bodacc/fixture/PCL_BXA20990002.xml")
      .replaceAll("20990002", "20200001")
      .replace("UTF-8", "ISO-8859-1")
      .replace("</jugementAnnule>", "");
    const taz = scratchFile(
      "PCL_BXA20200001.taz",
      tarGz([{ path: "PCL_BXA20200001.xml", content: Buffer.from(xml, "latin1") }]),
    );
    expect(await fleet.sync("bodacc", { from: taz.path })).toMatchObject({ inserted: 1, rejected: 1 });
    const csv = scratchFile("day.csv", fixture("bodacc/fixture/export.csv").replaceAll("20990001", "20200001"));
    expect(await fleet.sync("bodacc", { from: csv.path })).toMatchObject({ updated: 1, inserted: 1 });
  });
});

test.skipIf(!hasSamples).each([
  ["cada", "cada/consolidated-23-rows.csv", "true", 23],
  ["ce_opendata", "ce_opendata", "body is not null", 487],
  ["bodacc", "bodacc/rcs-a", "true", 808],
  ["bodacc", "bodacc/opendatasoft-v1-search.json", "parent_id is not null", 3],
  ["bofip", "bofip", "body is not null", 3],
  ["judilibre", "judilibre/decisions", "body is not null", 11],
  ["judilibre", "judilibre/publisher-mock", "tags ? 'zones'", 2],
  ["jufi", "jufi", "body is not null", 1],
  ["rne", "rne/list-mixed-2023.json", "part_of is null", 20],
  ["rne", "rne/list-sole-traders-2023.json", "part_of is null", 20],
  ["rne", "rne/list-with-exploitations-2023.json", "part_of is null", 20],
  ["rne", "rne/diff-page.reconstructed.json", "part_of is null", 5],
  ["rne", "rne/company-non-diffusible-2025.json", "true", 1],
])("real files: %s loads %s with no reject", async (key, path, condition, count) => {
  const fleet = await createFleet();
  const from = join(SAMPLES, path);
  expect(await fleet.sync(key, { from })).toMatchObject({ ok: true, rejected: 0 });
  expect([await fleet.count(`corpus.documents where ${condition}`), (await fleet.sync(key, { from })).units]).toEqual([
    count,
    [],
  ]);
});
