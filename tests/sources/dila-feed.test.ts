import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { linkedFiles } from "../../libs/feeds/directory.ts";
import { decisionFile } from "../../libs/packs/fr/demo/case-law.ts";
import { baseArchive, diffArchive } from "../../libs/packs/fr/demo/dila-files.ts";
import { describeArchive } from "../../libs/packs/fr/feeds/dila/listing.ts";
import { hasSamples, SAMPLES, scratchFile, scratchFolder } from "../support/basics.ts";
import { ruling, rulings } from "../support/decisions.ts";
import { createFleet, day } from "../support/fleet.ts";

test("the newest base loads, then later diffs by stamp, in either letter case", async () => {
  const fleet = await createFleet();
  const oldBase = fleet.base("cass", day(1), [ruling(9)]);
  const oldDiff = fleet.diff("cass", day(2), [ruling(8)]);
  const base = fleet.base("cass", day(3), [ruling(1, "base")]);
  const lower = diffArchive("cass", day(4), [ruling(1, "day 4"), ruling(2, "day 4")]);
  fleet.publish("cass", { ...lower, name: lower.name.toLowerCase() });
  const last = fleet.diff("cass", day(5), [ruling(1, "day 5")]);

  const report = await fleet.sync("cass");
  expect(report.units.map(({ unit }) => unit)).toEqual([base.name, lower.name, last.name]);
  expect(report.ignored.map(({ name }) => name)).toEqual(["Description.pdf", oldDiff.name, oldBase.name]);
  expect([await fleet.texts(), fleet.downloads().length]).toEqual([{ 1: "day 5", 2: "day 4" }, 3]);
});

test.each(["CASS_20260230-120000.tar.gz", "CASS_20260101-120000.tar.gz.part", "INCA_20260101-120000.tar.gz"])(
  "%s is no CASS archive",
  (name) => {
    expect(describeArchive("CASS", name)).toBeUndefined();
  },
);

test.skipIf(!hasSamples)("a real index page gives its base and diffs", () => {
  const files = linkedFiles(
    readFileSync(join(SAMPLES, "legi/index/LEGI-20260610.html"), "latin1"),
    new URL("http://127.0.0.1/OPENDATA/LEGI/"),
  );
  expect(files.map(({ name }) => describeArchive("LEGI", name)?.mode)).toEqual([
    undefined,
    "snapshot",
    ...Array(8).fill("delta"),
  ]);
});

test.each([["1"], ["1000"]])(
  "of one id twice the published copy wins, in any order, with batches of %s",
  async (rows) => {
    const fleet = await createFleet({ env: { MOISSON_BATCH_ROWS: rows } });
    const copy = (serial, folder) => decisionFile("jade", serial, { text: folder, folder: `${folder}/` });
    fleet.base("jade", day(1), [copy(1, "publie"), copy(1, "inedit"), copy(2, "inedit"), copy(2, "publie")]);
    expect(await fleet.sync("jade")).toMatchObject({ read: 4, inserted: 2 });
    expect(await fleet.texts()).toEqual({ 1: "publie", 2: "publie" });
    expect(await fleet.backfill("jade")).toMatchObject({ unchanged: 2, updated: 0 });
  },
);

const whole = baseArchive("cass", day(1), rulings(1, 30));
test.each([
  ["cut short", whole.file.subarray(0, -200), "truncated or corrupt"],
  ["cut in its trailer", whole.file.subarray(0, -3), "truncated or corrupt"],
  ["a tar cut between members", gzipSync(gunzipSync(whole.file).subarray(0, -1024)), "stops before its end marker"],
  ["an HTML error page", Buffer.from("<!DOCTYPE html><html><body>Maintenance</body></html>"), "an HTML page"],
  ["empty", Buffer.alloc(0), "an empty file"],
])("an archive that is %s fails clearly and moves no cursor", async (_name, file, cause) => {
  const fleet = await createFleet();
  fleet.publish("cass", { ...whole, file });
  expect(await fleet.sync("cass")).toMatchObject({ ok: false, cursor: null, error: expect.stringContaining(cause) });
  expect(await fleet.count()).toBe(0);
});

test("an index that lists no archive fails clearly, at once", async () => {
  const fleet = await createFleet();
  expect(await fleet.sync("cass")).toMatchObject({
    ok: false,
    cursor: null,
    error: expect.stringContaining("lists no CASS archive (found: Description.pdf)"),
  });
  expect([(await fleet.status("cass")).health, fleet.standIn.requests.length]).toEqual(["stuck", 1]);
});

test("diffs without a base mark the source partial until a base comes", async () => {
  const fleet = await createFleet();
  const diff = diffArchive("cass", day(5), [ruling(1, "diff")]);
  expect(await fleet.sync("cass", { from: scratchFile(diff.name, diff.file).path })).toMatchObject({
    inserted: 1,
    partial: true,
  });
  fleet.base("cass", day(1), rulings(1, 2));
  expect(await fleet.sync("cass")).toMatchObject({ partial: false, cursor: diff.name });
  expect(await fleet.texts()).toEqual({ 1: "diff", 2: "first" });
});

test("a local file is read only by the command that was given it, even with a fleet running", async () => {
  const fleet = await createFleet();
  fleet.startWorkers();
  const folder = scratchFolder();
  for (const { name, file } of [whole, { name: "notes.txt", file: "" }]) writeFileSync(join(folder, name), file);
  expect(await fleet.sync("cass", { from: folder })).toMatchObject({ inserted: 30, ignored: [{ name: "notes.txt" }] });
  expect([await fleet.engine.queues.get("diff").getCompletedCount(), fleet.standIn.requests]).toEqual([0, []]);
});

test("a corrected local file under the same name is read again", async () => {
  const fleet = await createFleet();
  const { path } = scratchFile(whole.name, whole.file);
  await fleet.sync("cass", { from: path });
  writeFileSync(path, baseArchive("cass", day(1), [ruling(1, "corrected")]).file);
  await fleet.sync("cass", { from: path });
  expect(await fleet.texts()).toEqual({ 1: "corrected" });
});

test("a mirror may be named without its final slash, or by one archive's address", async () => {
  const fleet = await createFleet();
  fleet.publish("cass", whole);
  const diff = fleet.diff("cass", day(2), [ruling(31)]);
  expect((await fleet.sync("cass", { from: fleet.standIn.urlOf("cass") + whole.name })).cursor).toBe(whole.name);
  expect((await fleet.sync("cass", { from: fleet.standIn.urlOf("cass").slice(0, -1) })).cursor).toBe(diff.name);
});
