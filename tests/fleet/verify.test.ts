import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { startScheduler } from "../../apps/scheduler/scheduler.ts";
import { settleHolds } from "../../libs/engine/operations/operator-actions.ts";
import { decisionFile } from "../../libs/packs/fr/demo/case-law.ts";
import { diffArchive } from "../../libs/packs/fr/demo/dila-files.ts";
import { LegiHistory } from "../../tools/chaos/legi-history.ts";
import { Random } from "../../tools/chaos/random.ts";
import { readCorpus } from "../../tools/chaos/tables.ts";
import { hasSamples, registry, SAMPLES, scratchFile } from "../support/basics.ts";
import { moisson } from "../support/cli.ts";
import { idOf, malformed, ruling, rulings } from "../support/decisions.ts";
import { createFleet, day, onBothBackends } from "../support/fleet.ts";
import { csvOf, serveOneFile, tableNotes } from "../support/notes.ts";
import { verify } from "../support/verify.ts";
import { serveFleet } from "../support/web.ts";

const CLEAN = { ok: true, missing: 0, extra: 0, different: 0 };
const citing = (serial) => decisionFile("cass", serial, { text: "first", cites: ["Article 1"] });

async function withCass() {
  const fleet = await createFleet();
  fleet.base("cass", day(1), [...rulings(1, 4), citing(5), ruling(6, "word ".repeat(20_000))]);
  fleet.diff("cass", day(2), [ruling(1, "second"), ruling(7)], [ruling(4).path]);
  await fleet.sync("cass");
  return fleet;
}

test("it finds what SQL has deleted, edited or added, changes nothing, and a repair restores it all", async () => {
  const fleet = await withCass();
  const whole = await readCorpus(fleet.engine.pool);
  expect(await verify(fleet, "cass")).toMatchObject({ ...CLEAN, checked: 6, unchecked: 0, units: 2 });
  await fleet.sql(`delete from corpus.documents where id = '${idOf(1)}' or kind = 'chunk';
    update corpus.documents set body = 'edited', tags = tags || '{"court": "other"}' where id = '${idOf(2)}';
    delete from corpus.edges where asserted_by = '${idOf(5)}';
    insert into corpus.documents (id, kind, jurisdiction, source) values ('${idOf(4)}', 'decision', 'fr', 'cass'), ('fr.stray', 'decision', 'fr', 'cass')`);
  const damaged = await fleet.rowVersions();

  expect((await verify(fleet, "cass")).differences).toEqual([
    { id: idOf(1), kind: "missing", fields: [] },
    { id: idOf(2), kind: "different", fields: ["body", "tags"] },
    { id: idOf(4), kind: "extra", fields: [] },
    { id: idOf(5), kind: "different", fields: ["edges"] },
    { id: idOf(6), kind: "different", fields: ["parts"] },
    { id: "fr.stray", kind: "extra", fields: [] },
  ]);
  await fleet.sync("cass");
  expect([await fleet.rowVersions(), (await fleet.status("cass")).incomplete]).toEqual([damaged, true]);

  expect(await verify(fleet, "cass", { repair: true })).toMatchObject({ ok: true, repaired: 6 });
  expect([await readCorpus(fleet.engine.pool), (await fleet.status("cass")).incomplete]).toEqual([whole, false]);
  fleet.diff("cass", day(3), [ruling(1, "third"), ruling(2, "third")]);
  expect((await fleet.sync("cass")).updated).toBe(2);
});

test("news counts as a difference only until the next refresh", async () => {
  const fleet = await withCass();
  fleet.diff("cass", day(3), [ruling(2, "third"), ruling(8)], [ruling(3).path]);
  expect(await verify(fleet, "cass")).toMatchObject({ ok: false, missing: 1, extra: 1, different: 1, lasting: 0 });
  expect((await fleet.status("cass")).incomplete).toBe(true);
  await fleet.sync("cass");
  expect((await fleet.status("cass")).incomplete).toBe(false);
});

test("a clean comparison with one file does not settle what the whole one found", async () => {
  const fleet = await withCass();
  await fleet.sql(`update corpus.documents set title = 'x' where id = '${idOf(2)}'`);
  await verify(fleet, "cass");
  const { name, file } = diffArchive("cass", day(2), [ruling(1, "second"), ruling(7)], [ruling(4).path]);
  expect(await verify(fleet, "cass", { from: scratchFile(name, file).path })).toMatchObject(CLEAN);
  expect((await fleet.status("cass")).incomplete).toBe(true);
});

test("a lost row is missing even if its last change came in a diff that has since been pruned", async () => {
  const fleet = await withCass();
  fleet.diff("cass", day(3), [ruling(8)]);
  await fleet.sync("cass");
  fleet.standIn.withdraw("cass", diffArchive("cass", day(2), []).name);
  await fleet.sql(`delete from corpus.documents where id = '${idOf(1)}'`);
  expect((await verify(fleet, "cass")).differences).toEqual([{ id: idOf(1), kind: "missing", fields: [] }]);
});

test("a range judges only what its units answer for, and an empty one is no success", async () => {
  const fleet = await withCass();
  expect(await verify(fleet, "cass", { until: "2026-01-01" })).toMatchObject({ ...CLEAN, unchecked: 3 });
  await fleet.sql(`update corpus.documents set title = 'x' where id in ('${idOf(1)}', '${idOf(2)}')`);
  expect((await verify(fleet, "cass", { since: "2026-01-02" })).differences).toMatchObject([{ id: idOf(1) }]);
  await expect(verify(fleet, "cass", { since: "2026-06-01" })).rejects.toThrow("nothing to compare");
});

test("a record that cannot be read is not taken for extra, and a broken archive verifies nothing", async () => {
  const fleet = await withCass();
  const base = fleet.base("cass", day(5), [malformed(ruling(1)), ...rulings(2, 3)]);
  await fleet.sync("cass");
  expect(await verify(fleet, "cass")).toMatchObject({ ...CLEAN, unreadable: 1 });
  fleet.publish("cass", { ...base, file: base.file.subarray(0, -20) });
  await expect(verify(fleet, "cass", { repair: true })).rejects.toThrow("so nothing was verified");
});

test("a repair's deletions are guarded like any others", async () => {
  const fleet = await createFleet();
  fleet.base("cass", day(1), rulings(1, 120));
  await fleet.sync("cass");
  fleet.base("cass", day(2), rulings(1, 2));
  expect(await verify(fleet, "cass", { repair: true })).toMatchObject({ ok: false, extra: 118, held: 118 });
  expect([await fleet.count(), (await fleet.status("cass")).health]).toEqual([120, "needs_approval"]);
  await settleHolds(fleet.engine, registry.get("cass"), "approve");
  expect(await verify(fleet, "cass")).toMatchObject(CLEAN);
});

test("an id that another source shows is no difference, and folders that moved are followed", async () => {
  const fleet = await withCass();
  fleet.base("inca", day(9), [ruling(2, "newer", "inca")]);
  const history = new LegiHistory(new Random("verify"));
  fleet.publish("legi", history.base(day(1)));
  for (const n of [2, 3, 4, 5]) fleet.publish("legi", history.nextDiff(day(n)));
  for (const key of ["inca", "legi"]) await fleet.sync(key);
  for (const key of ["cass", "inca", "legi"])
    expect(await verify(fleet, key)).toMatchObject({ ...CLEAN, unchecked: 0 });

  const whole = await readCorpus(fleet.engine.pool);
  await fleet.sql("delete from corpus.memberships; update corpus.documents set body = 'x' where source = 'legi'");
  expect((await verify(fleet, "legi", { repair: true })).ok).toBe(true);
  expect(await readCorpus(fleet.engine.pool)).toEqual(whole);
});

test("a table is compared cell by cell", async () => {
  const fleet = await createFleet({ sources: [tableNotes()] });
  serveOneFile(fleet).file = csvOf({ "1.0": "a", 2: "b", 3: "c" });
  await fleet.sync("notes");
  const rows = () => fleet.sql("select id, text from raw.notes order by 1");
  const whole = await rows();
  await fleet.sql(`delete from raw.notes where id = 2; update raw.notes set text = null where id = 3;
    insert into raw.notes (id, text) values (4, 'd')`);
  expect((await verify(fleet, "notes", { repair: true })).differences).toEqual([
    { id: 'notes ["2"]', kind: "missing", fields: [] },
    { id: 'notes ["3"]', kind: "different", fields: ["text"] },
    { id: "notes [4]", kind: "extra", fields: [] },
  ]);
  expect([await rows(), await verify(fleet, "notes")]).toMatchObject([whole, CLEAN]);
});

test("the command lists the differences, and exits 1 until they are repaired", async () => {
  const fleet = await withCass();
  await fleet.sql(`delete from corpus.documents where id = '${idOf(3)}'`);
  const run = (...flags) => moisson(["verify", "cass", ...flags], fleet.env);
  expect(await run()).toMatchObject({ code: 1, stdout: expect.stringContaining(`missing ${idOf(3)}`) });
  const { code, stdout } = await run("--repair", "--json");
  expect([code, JSON.parse(stdout)]).toMatchObject([0, { source: "cass", missing: 1, repaired: 1 }]);
  expect(await run("--since", "yesterday")).toMatchObject({ code: 2, stderr: expect.stringContaining("--since") });
});

onBothBackends("the fleet verifies", (backend) => {
  test("when the console asks, and on a schedule", async () => {
    const fleet = await createFleet({ backend });
    fleet.base("cass", day(1), rulings(1, 3));
    await fleet.sync("cass");
    await fleet.sql(`delete from corpus.documents where id = '${idOf(3)}'`);
    fleet.startWorkers();
    const site = await serveFleet(fleet);
    expect((await site.post("/sources/cass/verify")).headers.location).toBe("/sources/cass/verify");
    await expect.poll(() => site.read("/sources/cass/verify")).toContain(`${idOf(3)} missing`);

    const engine = fleet.newEngine({ env: { MOISSON_CASS_REPAIR_CRON: "*/2 * * * * *" } });
    const scheduler = startScheduler(engine, [registry.get("cass")]);
    await expect
      .poll(() => fleet.count())
      .toBe(3)
      .finally(scheduler.stop);
  });
});

describe.skipIf(!hasSamples)("on real files", () => {
  test.each([
    ["capp", "capp"],
    ["cass", "cass"],
    ["legi", "legi/archives"],
    ["cada", "cada/consolidated-23-rows.csv"],
    ["bofip", "bofip"],
  ])("%s verifies clean after a sync, and not once a row is edited or deleted", async (key, path) => {
    const [fleet, from] = [await createFleet(), join(SAMPLES, path)];
    await fleet.sync(key, { from });
    expect(await verify(fleet, key, { from })).toMatchObject({ ...CLEAN, unchecked: 0, unreadable: 0 });
    const anEnd = (end) => `id = (select ${end}(id) from corpus.documents where part_of is null)`;
    await fleet.sql(
      `update corpus.documents set title = 'x' where ${anEnd("max")}; delete from corpus.documents where ${anEnd("min")}`,
    );
    expect(await verify(fleet, key, { from, repair: true })).toMatchObject({ missing: 1, different: 1, repaired: 2 });
    expect(await verify(fleet, key, { from })).toMatchObject(CLEAN);
  });
});
