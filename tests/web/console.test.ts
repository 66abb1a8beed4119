import { expect, test } from "vitest";
import { startScheduler } from "../../apps/scheduler/scheduler.ts";
import { dispatch, recordRequest } from "../../libs/engine/pipeline/dispatch.ts";
import { estimateMsLeft } from "../../libs/engine/status/activity.ts";
import { registry } from "../support/basics.ts";
import { idOf, malformed, ruling, rulings } from "../support/decisions.ts";
import { createFleet, day, gateWrites, onBothBackends } from "../support/fleet.ts";
import { serveFleet } from "../support/web.ts";

const MARKUP = '<script>alert("x")</script>';
const actions = async (fleet) =>
  (await fleet.sql("select action from ingest.actions order by id")).map(({ action }) => action);

test("trouble sorts first, and a source's page shows its units, rejects with their bytes, and jobs", async () => {
  const fleet = await createFleet();
  fleet.base("cass", day(1), [ruling(1), { ...ruling(2), content: `<TEXTE_JURI_JUDI>${MARKUP}` }]);
  fleet.publish("jade", { name: `Freemium_jade_global_${day(1)}.tar.gz`, file: Buffer.from("not an archive") });
  await Promise.all([fleet.sync("cass"), fleet.sync("jade")]);
  const { get, read, post } = await serveFleet(fleet);
  expect(await read("/")).toMatch(/jade .*stuck .* cass .*stale .* 1 .*Freemium_cass/);
  expect(await read("/sources/cass")).toMatch(/2 read, 1 inserted, 1 rejected.*Rejects .*JURITEXT\d+2\.xml/);
  expect((await get("/sources/cass")).body).toMatch(/href="\/queues\/queue\/sync-\w+\.diff\/\d+"/);

  const [{ id }] = await fleet.sql("select id from ingest.rejects");
  const page = await get(`/sources/cass/rejects/${id}`);
  expect([page.body.includes(MARKUP), page.body.includes("&lt;script&gt;alert(")]).toEqual([false, true]);
  expect(page.headers["content-security-policy"]).toMatch(/^default-src 'none'; style-src 'self'; script-src 'self';/);
  expect(await get(`/sources/cass/rejects/${id}/bytes`)).toMatchObject({
    body: `<TEXTE_JURI_JUDI>${MARKUP}`,
    headers: { "content-type": "application/octet-stream" },
  });
  expect([(await get(`/sources/jade/rejects/${id}`)).status, (await get("/sources/nothing")).status]).toEqual([
    404, 404,
  ]);

  expect(await read((await post("/sources/cass/retry")).headers.location)).toContain(
    "Retried the rejects: 1 of 1 still fail",
  );
  expect((await post("/sources/jade/skip", { unit: "other" })).status).toBe(409);
  await post("/sources/jade/skip", { unit: `Freemium_jade_global_${day(1)}.tar.gz` });
  expect([(await fleet.status("jade")).stuck, await actions(fleet)]).toEqual([
    false,
    ["retry_rejects", "skip", "refresh"],
  ]);
});

test("held deletions are shown, and only those that were shown can be approved", async () => {
  const fleet = await createFleet();
  fleet.base("cass", day(1), rulings(1, 3));
  await fleet.sync("cass");
  fleet.base("cass", day(2), []);
  await fleet.sync("cass");
  const { get, read, post } = await serveFleet(fleet);
  expect(await read("/")).toContain("waiting for approval");
  const seenNow = async () => /name="seen" value="([^"]*)"/.exec((await get("/sources/cass/deletions")).body)[1];
  const seen = await seenNow();
  expect(await read("/sources/cass/deletions")).toMatch(
    new RegExp(`3 deletions .*${idOf(1)} Décision fictive.*${idOf(3)}`),
  );

  fleet.diff("cass", day(3), [ruling(2, "back")]);
  await fleet.sync("cass");
  expect([(await post("/sources/cass/approve", { seen })).status, await fleet.count()]).toEqual([409, 3]);
  expect((await post("/sources/cass/approve", { seen: await seenNow() })).status).toBe(303);
  expect([await fleet.texts(), await actions(fleet)]).toEqual([{ 2: "back" }, ["approve"]]);
});

onBothBackends("pausing", (backend) => {
  test("holds the fleet's ticks back until it is resumed, and the console follows the run", async () => {
    const fleet = await createFleet({ backend });
    fleet.base("cass", day(1), [ruling(1), malformed(ruling(2))]);
    fleet.base("jade", day(1), [ruling(3, "other", "jade")]);
    const { read, post } = await serveFleet(fleet);
    await post("/sources/cass/pause");
    expect((await post("/sources/cass/refresh")).status).toBe(409);
    await recordRequest(fleet.engine, { source: "cass", lane: "refresh" });
    await dispatch(fleet.engine, "cass");
    const scheduler = startScheduler(fleet.engine, [registry.get("cass"), registry.get("jade")]);
    fleet.startWorkers();
    await expect.poll(async () => (await fleet.status("jade")).lastSuccessAt).not.toBeNull();
    await scheduler.stop();
    expect(fleet.standIn.requests.filter((path) => path.includes("CASS"))).toEqual([]);
    expect(await read("/")).toMatch(/jade .* in \d+ \w+ .* cass .*paused/);

    const gate = await gateWrites(fleet, "corpus.documents");
    await post("/sources/cass/resume");
    await expect.poll(gate.waiting).toHaveLength(1);
    expect(await read("/")).toMatch(/running refresh: unit 1 of 1, Freemium_cass/);
    await gate.open();
    await expect.poll(fleet.texts).toEqual({ 1: "first", 3: "other" });
    expect(await actions(fleet)).toEqual(["pause", "resume"]);
  });
});

test("a backfill's preview lists its units and records nothing", async () => {
  const fleet = await createFleet();
  for (const date of [2, 3, 4]) fleet.diff("cass", day(date), [ruling(date)]);
  const { get, read, post } = await serveFleet(fleet);
  const preview = await read("/sources/cass/backfill?since=2026-01-03&until=");
  expect([preview.match(/CASS_\d+/g), await fleet.count("ingest.runs")]).toEqual([
    ["CASS_20260103", "CASS_20260104"],
    0,
  ]);
  expect(await get("/sources/cass/backfill?since=2026-02-01&until=2026-01-01")).toMatchObject({
    status: 400,
    body: expect.stringContaining("must not be later"),
  });
  expect((await get("/sources/ssb-08764/backfill?preview=1")).status).toBe(502);
  expect([(await post("/sources/cass/backfill", { since: "soon" })).status, await fleet.count("ingest.runs")]).toEqual([
    400, 0,
  ]);
});

test("with a password, no console page or action is reachable without it, nor from another site", async () => {
  const fleet = await createFleet();
  const { get, post } = await serveFleet(fleet, { MOISSON_ADMIN_PASSWORD: "correct horse" });
  const pages = ["", "/units", "/rejects", "/rejects/1", "/rejects/1/bytes", "/backfill?preview=1", "/deletions"];
  const guarded = await Promise.all([
    ...["/", "/metrics", "/data/../sources/cass", ...pages.map((page) => `/sources/cass${page}`)].map((path) =>
      get(path),
    ),
    ...["refresh", "backfill", "pause", "resume", "retry", "approve", "discard", "skip"].map((action) =>
      post(`/sources/cass/${action}`),
    ),
  ]);
  expect(new Set(guarded.map(({ status }) => status))).toEqual(new Set([401]));
  const open = await Promise.all(
    ["/search", "/data", "/data/sources", "/map", "/kommuner", "/api/", "/assets/base.css"].map((path) => get(path)),
  );
  expect(open.map(({ status }) => status)).toEqual(Array(7).fill(200));

  const authorization = `Basic ${btoa("night-shift:correct horse")}`;
  expect((await post("/sources/cass/pause", {}, { authorization, origin: "https://elsewhere.example" })).status).toBe(
    403,
  );
  expect([await actions(fleet), fleet.standIn.requests]).toEqual([[], []]);
  await post("/sources/cass/pause", {}, { authorization });
  expect(await fleet.sql("select action, actor from ingest.actions")).toEqual([
    { action: "pause", actor: "night-shift@127.0.0.1" },
  ]);
});

test.each([
  [{ fraction: 0.25, elapsedMs: 1_000 }, null, 1, 3_000],
  [{ fraction: 0.25, elapsedMs: 1_000 }, null, 3, 11_000],
  [{ fraction: 0.5, elapsedMs: 1_000 }, 100, 3, 1_200],
  [undefined, 100, 3, 300],
  [{ fraction: null, elapsedMs: 1_000 }, null, 3, undefined],
])("the time left at %j, with units of %s ms and %i to go, is %s ms", (progress, meanMs, unitsLeft, expected) => {
  expect(estimateMsLeft(progress, meanMs, unitsLeft)).toBe(expected);
});
