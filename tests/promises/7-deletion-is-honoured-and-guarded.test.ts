import { expect, test } from "vitest";
import { settleHolds } from "../../libs/engine/operations/operator-actions.ts";
import { registry } from "../support/basics.ts";
import { IN_BATCHES, idOf, malformed, redefine, ruling, rulings } from "../support/decisions.ts";
import { createFleet, day } from "../support/fleet.ts";

const cass = registry.get("cass");
const paths = (members) => members.map(({ path }) => path);

async function loadedWith(count, options) {
  const fleet = await createFleet(options);
  fleet.base("cass", day(1), rulings(1, count));
  await fleet.sync("cass");
  return fleet;
}

test("withdrawals and corrections reach documents, edges and counts", async () => {
  const fleet = await loadedWith(3);
  const corrected = { ...ruling(2), content: ruling(2, "masked").content.replace("L. 1 du", "L. 2 du") };
  fleet.diff("cass", day(2), [corrected], [ruling(1).path, "null/not a path"]);
  expect(await fleet.sync("cass")).toMatchObject({
    updated: 1,
    deleted: 1,
    warnings: { unreadable_deletion: { count: 1 } },
  });
  expect(await fleet.texts()).toEqual({ 2: "masked", 3: "first" });
  expect(await fleet.sql("select asserted_by, left(reference, 12) as reference from corpus.edges order by 1")).toEqual([
    { asserted_by: idOf(2), reference: "Article L. 2" },
    { asserted_by: idOf(3), reference: "Article L. 1" },
  ]);
  expect(await fleet.sql("select count from corpus.tag_stats where key = 'court'")).toEqual([{ count: 2 }]);
  expect(await fleet.sql("select document_count, earliest_date from corpus.source_metadata")).toEqual([
    { document_count: 2, earliest_date: "2024-01-03" },
  ]);
});

test("an id that is both listed and delivered under another path stays", async () => {
  const fleet = await loadedWith(1);
  fleet.diff(
    "cass",
    day(2),
    [{ ...ruling(1, "moved"), path: ruling(1).path.replace("sociale", "civile") }],
    [ruling(1).path],
  );
  expect(await fleet.sync("cass")).toMatchObject({ deleted: 0 });
  expect(await fleet.texts()).toEqual({ 1: "moved" });
});

test("nothing is deleted until the whole unit has been read", async () => {
  const fleet = await loadedWith(6, { env: { ...IN_BATCHES, MOISSON_LARGE_DELTA_BYTES: "1" } });
  const diff = fleet.diff("cass", day(2), rulings(7, 400), paths(rulings(1, 6)));
  fleet.publish("cass", { ...diff, file: diff.file.subarray(0, -4) });
  expect((await fleet.sync("cass")).ok).toBe(false);
  expect(await fleet.texts()).toMatchObject({ 1: "first", 6: "first", 7: "first" });
});

test("a re-issued base retires what it lacks, but not what is newer, rejected or another source's", async () => {
  const fleet = await loadedWith(4);
  fleet.diff("cass", day(9), [ruling(9)]);
  fleet.base("jade", day(1), [ruling(20, "first", "jade")]);
  await fleet.sync("cass");
  await fleet.sync("jade");
  fleet.base("cass", day(5), [ruling(1), malformed(ruling(2))]);
  expect(await fleet.sync("cass")).toMatchObject({ deleted: 2, held: 0 });
  expect(Object.keys(await fleet.texts())).toEqual(["1", "2", "9", "20"]);
});

test.each([
  { stored: 150, gone: 100, held: 0 },
  { stored: 150, gone: 101, held: 101 },
  { stored: 2020, gone: 101, held: 0 },
  { stored: 2019, gone: 101, held: 101 },
])("deleting $gone of $stored holds $held", async ({ stored, gone, held }) => {
  const fleet = await loadedWith(stored);
  fleet.diff("cass", day(2), [], paths(rulings(1, gone)));
  expect(await fleet.sync("cass")).toMatchObject({ ok: true, held, deleted: gone - held });
  expect(await fleet.count()).toBe(stored - gone + held);
});

test("writes and later units go on during a hold, and approval spares what they delivered", async () => {
  const fleet = await loadedWith(150);
  fleet.base("cass", day(2), [ruling(1, "second")]);
  const later = fleet.diff("cass", day(3), [ruling(2), ruling(200)]);
  expect(await fleet.sync("cass")).toMatchObject({ ok: true, held: 149, cursor: later.name });
  expect(await fleet.status("cass")).toMatchObject({ health: "needs_approval", heldDeletions: 148, documents: 151 });

  expect(await settleHolds(fleet.engine, cass, "approve")).toBe(148);
  expect(await fleet.texts()).toEqual({ 1: "second", 2: "first", 200: "first" });
  expect(await fleet.status("cass")).toMatchObject({ heldDeletions: 0, documents: 3 });
  expect(await fleet.sql("select action, detail->'deletions' as count from ingest.actions")).toEqual([
    { action: "approve", count: 148 },
  ]);
});

test("discarding a hold keeps the records", async () => {
  const fleet = await loadedWith(150);
  fleet.base("cass", day(2), [ruling(1)]);
  await fleet.sync("cass");
  expect(await settleHolds(fleet.engine, cass, "discard")).toBe(149);
  expect(await settleHolds(fleet.engine, cass, "approve")).toBe(0);
  expect(await fleet.count()).toBe(150);
});

test("a snapshot under its floor holds even one deletion, and nothing if there is none", async () => {
  const fleet = await loadedWith(3, { sources: [redefine("cass", { expectedSize: { records: 20, floor: 10 } })] });
  expect((await fleet.status("cass")).heldDeletions).toBe(0);
  fleet.base("cass", day(2), rulings(1, 2));
  expect(await fleet.sync("cass")).toMatchObject({ held: 1, deleted: 0 });
  expect((await fleet.status("cass")).advice[0]).toContain("at least 10");
});

test("an empty snapshot deletes nothing by itself", async () => {
  const fleet = await loadedWith(2);
  fleet.base("cass", day(2), []);
  expect(await fleet.sync("cass")).toMatchObject({ held: 2, deleted: 0 });
});

test("a reject whose id cannot be told holds the deletions", async () => {
  const fleet = await loadedWith(2);
  fleet.base("cass", day(2), [ruling(1), { path: "cass/global/unnamed.xml", content: "<broken" }]);
  expect(await fleet.sync("cass")).toMatchObject({ held: 1, deleted: 0 });
});

test("an id that several sources hold goes only with the last, and shows the best copy meanwhile", async () => {
  const fleet = await createFleet();
  const shown = () =>
    fleet.sql("select source, body, (select count(*) from corpus.edges) as edges from corpus.documents");
  const [inCass, inInca] = [ruling(1, "published"), ruling(1, "unpublished", "inca")];
  fleet.base("inca", day(1), [inInca]);
  fleet.base("cass", day(1), [inCass]);
  await fleet.sync("inca");
  const asFirstLoaded = await fleet.sql("select to_jsonb(d) - 'ingested_at' as row from corpus.documents d");
  await fleet.sync("cass");
  expect(await shown()).toEqual([{ source: "cass", body: "published", edges: 1 }]);
  expect((await fleet.status("inca")).documents).toBe(0);

  fleet.diff("cass", day(2), [], [inCass.path]);
  await fleet.sync("cass");
  expect(await shown()).toEqual([{ source: "inca", body: "unpublished", edges: 1 }]);
  expect(await fleet.sql("select to_jsonb(d) - 'ingested_at' as row from corpus.documents d")).toEqual(asFirstLoaded);

  fleet.diff("inca", day(3), [], [inInca.path]);
  await fleet.sync("inca");
  expect([await shown(), await fleet.count("ingest.spare_copies")]).toEqual([[], 0]);
});
