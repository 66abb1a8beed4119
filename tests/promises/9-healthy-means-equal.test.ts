import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { DAY_MS } from "../../libs/base/formats/dates.ts";
import { skipUnit } from "../../libs/engine/operations/operator-actions.ts";
import { decisionFile } from "../../libs/packs/fr/demo/case-law.ts";
import { baseArchive, diffArchive, stampOf } from "../../libs/packs/fr/demo/dila-files.ts";
import { serveApi } from "../support/api-stand-in.ts";
import { registry, scratchFile, scratchFolder } from "../support/basics.ts";
import { moisson } from "../support/cli.ts";
import { ruling, rulings } from "../support/decisions.ts";
import { createFleet } from "../support/fleet.ts";
import { apiNotes, csvNotes, csvOf, serveOneFile, tableNotes, titles, withWrongClock } from "../support/notes.ts";
import { createStatisticsFleet } from "../support/statistics.ts";
import { verify } from "../support/verify.ts";
import { serveFleet } from "../support/web.ts";

const MIDNIGHT = Math.floor(Date.now() / DAY_MS) * DAY_MS;
const ago = (days) => stampOf(new Date(MIDNIGHT - days * DAY_MS));
const [A, B] = [
  { 1: "right", 2: "right" },
  { 1: "wrong", 3: "wrong" },
];
const IN_STEP = { ok: true, health: "healthy" };
const FIRSTS = { 1: "first", 2: "first", 3: "first" };

async function withBase(options) {
  const fleet = await createFleet(options);
  fleet.base("cass", ago(9), rulings(1, 3));
  await fleet.sync("cass");
  return fleet;
}
const mistaken = (fleet, stamp) =>
  fleet.diff("cass", stamp, [ruling(1, "wrong"), ruling(9, "wrong")], [ruling(2).path]);

describe("a publisher that goes back", () => {
  test("a file that returns to earlier bytes is loaded again, once", async () => {
    const fleet = await createFleet({ sources: [csvNotes()] });
    const served = serveOneFile(fleet);
    for (const texts of [A, B, A, B, A]) {
      served.file = csvOf(texts);
      expect([await fleet.sync("notes"), await titles(fleet)]).toMatchObject([IN_STEP, texts]);
    }
    expect([(await fleet.sync("notes")).units, await titles(fleet)]).toEqual([[], A]);
  });

  test("so is a file given with --from, by a sync or a backfill", async () => {
    const fleet = await createFleet({ sources: [csvNotes()] });
    const [good, bad] = [A, B].map((texts, index) => scratchFile(`${index}.csv`, csvOf(texts)).path);
    for (const from of [good, bad, good]) await fleet.sync("notes", { from });
    expect(await titles(fleet)).toEqual(A);
    await fleet.backfill("notes", {}, { from: bad });
    expect(await titles(fleet)).toEqual(B);
    await fleet.sync("notes", { from: good });
    expect(await titles(fleet)).toEqual(A);
  });

  test("a table whose stamp goes back follows it, down to the marts", async () => {
    const fleet = await createStatisticsFleet();
    const served = () => fleet.values("select sum(value) from marts.indicators__ssb_08764");
    await fleet.syncAll("ssb-klass-kommuner", "ssb-klass-fylker", "ssb-08764");
    const [right, { figure, updated }] = [await served(), fleet.table];
    fleet.revise(() => 1);
    await fleet.syncAll("ssb-08764");
    expect(await served()).not.toEqual(right);
    Object.assign(fleet.table, { figure, updated });
    await fleet.syncAll("ssb-08764");
    expect([await served(), (await fleet.sync("ssb-08764")).units]).toEqual([right, []]);
  });

  test("a base that is withdrawn is undone, and applies again if it returns", async () => {
    const fleet = await withBase();
    fleet.diff("cass", ago(8), [ruling(3, "amended")]);
    await fleet.sync("cass");
    const base = fleet.base("cass", ago(5), [ruling(1, "wrong"), ruling(9, "wrong")]);
    await fleet.sync("cass");
    fleet.standIn.withdraw("cass", base.name);
    expect(await fleet.sync("cass")).toMatchObject({ ...IN_STEP, advice: [expect.stringContaining("has withdrawn")] });
    expect(await fleet.texts()).toEqual({ ...FIRSTS, 3: "amended" });
    fleet.publish("cass", base);
    await fleet.sync("cass");
    expect(await fleet.texts()).toEqual({ 1: "wrong", 9: "wrong" });
  });

  test("a diff that is withdrawn is undone, and one that is merely pruned is not", async () => {
    const fleet = await withBase();
    const old = fleet.diff("cass", ago(8), [ruling(3, "amended")]);
    const wrong = mistaken(fleet, ago(7));
    await fleet.sync("cass");
    fleet.standIn.withdraw("cass", wrong.name);
    fleet.diff("cass", ago(6), [ruling(4)]);
    await fleet.sync("cass");
    const right = { ...FIRSTS, 3: "amended", 4: "first" };
    expect(await fleet.texts()).toEqual(right);
    fleet.standIn.withdraw("cass", old.name);
    expect([await fleet.sync("cass"), await fleet.texts()]).toMatchObject([{ ...IN_STEP, units: [] }, right]);
  });

  test("a young diff that leaves as a newer one comes may have been either, so the source is incomplete", async () => {
    const fleet = await withBase();
    const wrong = mistaken(fleet, ago(2));
    await fleet.sync("cass");
    fleet.standIn.withdraw("cass", wrong.name);
    fleet.diff("cass", ago(1), [ruling(4)]);
    expect(await fleet.sync("cass")).toMatchObject({
      health: "incomplete",
      advice: [expect.stringContaining(wrong.name)],
    });
    await verify(fleet, "cass", { repair: true });
    expect([await fleet.sync("cass"), await fleet.texts()]).toEqual([
      expect.objectContaining(IN_STEP),
      { ...FIRSTS, 4: "first" },
    ]);
  });

  test("a diff that an operator tidies out of a --from folder is not undone", async () => {
    const [fleet, from] = [await createFleet(), scratchFolder()];
    const [base, diff] = [
      baseArchive("cass", ago(9), rulings(1, 3)),
      diffArchive("cass", ago(2), [ruling(1, "amended")]),
    ];
    const healthWith = async (...archives) => {
      for (const { name } of [base, diff]) rmSync(join(from, name), { force: true });
      for (const { name, file } of archives) writeFileSync(join(from, name), file);
      return [(await fleet.sync("cass", { from })).health, (await fleet.texts())[1]];
    };
    expect(await healthWith(base, diff)).toEqual(["healthy", "amended"]);
    expect(await healthWith(base)).toEqual(["incomplete", "amended"]);
    expect(await healthWith(base, diff)).toEqual(["healthy", "amended"]);
  });

  test("a withdrawn base does not take with it the diffs that were pruned before it", async () => {
    const fleet = await withBase();
    const [pruned] = [8, 7].map((days) => fleet.diff("cass", ago(days), [ruling(10 + days)]));
    await fleet.sync("cass");
    const wrong = fleet.base("cass", ago(1), [...rulings(1, 3), ruling(17), ruling(18)]);
    await fleet.sync("cass");
    for (const { name } of [pruned, wrong]) fleet.standIn.withdraw("cass", name);
    expect([(await fleet.sync("cass")).health, await fleet.count()]).toEqual(["stuck", 5]);
  });

  test("a diff that only a repair has read is undone like any other", async () => {
    const fleet = await withBase();
    const wrong = mistaken(fleet, ago(2));
    expect((await verify(fleet, "cass", { repair: true })).repaired).toBe(3);
    fleet.standIn.withdraw("cass", wrong.name);
    expect([await fleet.sync("cass"), await fleet.texts()]).toEqual([expect.objectContaining(IN_STEP), FIRSTS]);
  });

  test("what cannot be undone is said, by every reporter alike, until a repair", async () => {
    const fleet = await withBase();
    const [pruned] = [8, 7].map((days) => fleet.diff("cass", ago(days), [ruling(10 + days)]));
    const wrong = mistaken(fleet, ago(6));
    await fleet.sync("cass");
    for (const { name } of [pruned, wrong]) fleet.standIn.withdraw("cass", name);
    const site = await serveFleet(fleet);
    const verdicts = async () => [
      (await fleet.sync("cass")).ok,
      (await moisson(["status", "--check"], fleet.env)).code === 0,
      (await site.get("/metrics")).body.includes('moisson_source_stuck{source="cass"} 0'),
      /State healthy/.test(await site.read("/sources/cass")),
    ];
    expect(await verdicts()).toEqual([false, false, false, false]);
    expect((await fleet.status("cass")).advice[0]).toContain(`${pruned.name} is no longer listed`);
    expect(await verify(fleet, "cass", { repair: true })).toMatchObject({ ok: true, repaired: 3, unchecked: 1 });
    expect(await fleet.texts()).toEqual({ ...FIRSTS, 17: "first", 18: "first" });
    expect(await verdicts()).toEqual([true, true, true, true]);
  });

  test("an older base given with --from takes nothing back", async () => {
    const fleet = await withBase();
    const { name, file } = baseArchive("cass", ago(20), [ruling(1, "older")]);
    await fleet.sync("cass", { from: scratchFile(name, file).path });
    expect(await fleet.texts()).toEqual(FIRSTS);
  });
});

describe("a known name with new bytes", () => {
  test("a corrected diff leaves nothing of the mistaken one, within one sync", async () => {
    const fleet = await withBase();
    mistaken(fleet, ago(8));
    await fleet.sync("cass");
    fleet.diff("cass", ago(8), [ruling(4)]);
    expect([await fleet.sync("cass"), await fleet.texts()]).toEqual([
      expect.objectContaining(IN_STEP),
      { ...FIRSTS, 4: "first" },
    ]);
    expect((await fleet.sync("cass")).units).toEqual([]);
  });

  test("a corrected diff is not healthy before the mistaken one's changes are undone", async () => {
    const fleet = await withBase();
    mistaken(fleet, ago(8));
    await fleet.sync("cass");
    const { name } = fleet.diff("cass", ago(8), [ruling(4)]);
    // A backfill reads the correction, and leaves the undoing to a refresh.
    await fleet.backfill("cass", { unitKey: name });
    expect(await fleet.status("cass")).toMatchObject({
      health: "incomplete",
      advice: [expect.stringContaining("has yet to be undone")],
    });
    expect([await fleet.sync("cass"), await fleet.texts()]).toEqual([
      expect.objectContaining(IN_STEP),
      { ...FIRSTS, 4: "first" },
    ]);
  });

  test("a corrected base is read again, under the diffs that came after it", async () => {
    const fleet = await withBase();
    fleet.diff("cass", ago(8), [ruling(1, "amended")]);
    await fleet.sync("cass");
    fleet.base("cass", ago(9), [ruling(1, "fixed"), ruling(2, "fixed")]);
    await fleet.sync("cass");
    expect(await fleet.texts()).toEqual({ 1: "amended", 2: "fixed" });
  });

  test("under an index with no dates the server is asked, and the same file is not fetched again", async () => {
    const fleet = await withBase();
    const [base, diff] = [baseArchive("cass", ago(9), []), fleet.diff("cass", ago(8), [ruling(4, "aaaaa")])];
    const gets = [];
    fleet.standIn.intercept = ({ method }, response, file) => {
      if (file && method === "GET") gets.push(method);
      return !file && response.end([base, diff].map(({ name }) => `<a href="${name}">${name}</a>`).join("\n"));
    };
    for (const _ of [1, 2]) await fleet.sync("cass");
    fleet.diff("cass", ago(8), [ruling(4, "bbbbb")]);
    await fleet.sync("cass");
    expect([(await fleet.texts())[4], gets.length]).toEqual(["bbbbb", 2]);
  });

  test("so is a local file of the same size", async () => {
    const [fleet, from] = [await createFleet(), scratchFolder()];
    const versions = ["aaaaa", "bbbbb"].map((text) => diffArchive("cass", ago(8), [ruling(4, text)]));
    const size = Math.max(...versions.map(({ file }) => file.length));
    for (const { name, file } of versions) {
      writeFileSync(join(from, name), Buffer.concat([file], size));
      await fleet.sync("cass", { from });
    }
    expect(await fleet.texts()).toEqual({ 4: "bbbbb" });
  });

  test("a skipped unit leaves the source incomplete, until the publisher replaces it", async () => {
    const fleet = await withBase();
    const diff = diffArchive("cass", ago(8), [ruling(4)]);
    fleet.publish("cass", { ...diff, file: diff.file.subarray(0, -20) });
    await fleet.sync("cass");
    await skipUnit(fleet.engine, registry.get("cass"), diff.name);
    expect(await fleet.sync("cass")).toMatchObject({ ok: true, units: [], health: "incomplete" });
    fleet.publish("cass", diff);
    expect(await fleet.sync("cass")).toMatchObject({ ...IN_STEP, inserted: 1 });
  });
});

describe("wrong times", () => {
  test("a diff stamped in the future is loaded, with a warning, and later ones overwrite it", async () => {
    const fleet = await withBase();
    fleet.diff("cass", ago(-9_000), [ruling(1, "misdated"), ruling(4)]);
    expect(await fleet.sync("cass")).toMatchObject({ ...IN_STEP, advice: [expect.stringContaining("in the future")] });
    const later = fleet.diff("cass", ago(7), [ruling(1, "later")]);
    expect(await fleet.sync("cass")).toMatchObject({ updated: 1, cursor: later.name });
    expect(await fleet.texts()).toEqual({ ...FIRSTS, 1: "later", 4: "first" });
  });

  test("a misdated diff that is given its right name stands in the way of no later withdrawal", async () => {
    const fleet = await withBase();
    const misdated = fleet.diff("cass", ago(-9_000), [ruling(4)]);
    await fleet.sync("cass");
    fleet.standIn.withdraw("cass", misdated.name);
    fleet.diff("cass", ago(8), [ruling(4)]);
    const wrong = mistaken(fleet, ago(2));
    await fleet.sync("cass");
    fleet.standIn.withdraw("cass", wrong.name);
    expect([await fleet.sync("cass"), await fleet.texts()]).toMatchObject([IN_STEP, { ...FIRSTS, 4: "first" }]);
  });

  test("a misdated diff keeps its place once its day has come", async () => {
    const fleet = await withBase();
    fleet.diff("cass", ago(1), [ruling(1, "misdated")]);
    await fleet.sync("cass");
    for (const table of ["units", "records"])
      await fleet.sql(
        `update ingest.${table} set version = version - interval '7 days' where version > now() - interval '3 days'`,
      );
    await fleet.sql("update ingest.units set is_misdated = true where mode = 'delta'");
    fleet.diff("cass", ago(3), [ruling(1, "later")]);
    await fleet.sync("cass");
    expect([await verify(fleet, "cass", { repair: true }), (await fleet.texts())[1]]).toMatchObject([
      { repaired: 0 },
      "later",
    ]);
  });

  test("a base stamped in the future does not hide a corrected diff", async () => {
    const fleet = await createFleet();
    fleet.base("cass", ago(-9_000), rulings(1, 3));
    for (const text of ["wrong", "corrected, at some length"]) {
      fleet.diff("cass", ago(1), [ruling(1, text)]);
      await fleet.sync("cass");
      expect((await fleet.texts())[1]).toBe(text);
    }
  });

  test.each([DAY_MS / 24, -DAY_MS / 24, 9_000 * DAY_MS])(
    "a worker's clock that is off by %d ms loses nothing",
    async (offset) => {
      const fleet = await createFleet({ sources: [apiNotes()] });
      const saved = (text) => scratchFile(`${text}.json`, JSON.stringify({ records: [{ id: 1, text }] })).path;
      await fleet.sync("notes", { from: saved("before") });
      await withWrongClock(offset, () => fleet.sync("notes", { from: saved("during") }));
      expect(await titles(fleet)).toEqual({ 1: "during" });
      await fleet.sync("notes", { from: saved("after") });
      expect(await titles(fleet)).toEqual({ 1: "after" });
    },
  );

  test.each(["1 hour", "30 years"])("a ledger written by a clock %s ahead is set back", async (lead) => {
    const fleet = await createFleet({ sources: [csvNotes()] });
    const served = serveOneFile(fleet);
    served.file = csvOf(B);
    await fleet.sync("notes");
    const columns = ["units.version", "units.first_seen_at", "records.version", "snapshots.version", "cursors.version"];
    for (const [table, column] of [...columns, "hosts.next_request_at", "hosts.noted_at"].map((name) =>
      name.split("."),
    ))
      await fleet.sql(`update ingest.${table} set ${column} = ${column} + $1::interval`, [lead]);
    served.file = csvOf(A);
    expect([await fleet.sync("notes"), await titles(fleet)]).toEqual([expect.objectContaining(IN_STEP), A]);
    expect(await fleet.count("ingest.records where version > now()")).toBe(0);
  });
});

describe("recovery", () => {
  test("a maintenance page is named, and the source is healthy once the same file is back", async () => {
    const fleet = await createFleet({ sources: [csvNotes()] });
    const served = serveOneFile(fleet);
    const sync = (file) => fleet.sync("notes", void Object.assign(served, { file }));
    await sync(csvOf(A));
    expect(await sync("<!doctype html><html><body>Back soon</body></html>")).toMatchObject({
      health: "stuck",
      error: expect.stringContaining("an HTML page"),
    });
    expect(await sync(csvOf(A))).toMatchObject(IN_STEP);
  });

  test("pages that repeat an id delete nothing, and the next whole reading settles it", async () => {
    const fleet = await createFleet({ sources: [apiNotes()] });
    let pages = [[1, 2], [3]];
    serveApi(fleet, ({ query }) => {
      const page = Number(query.get("after"));
      return [200, { total: 3, records: pages[page].map((id) => ({ id, text: "x" })), next: page === 0 ? 1 : null }];
    });
    await fleet.sync("notes");
    pages = [[1, 2], [2]];
    expect(await fleet.sync("notes")).toMatchObject({ deleted: 0, held: 1, warnings: { short_count: { count: 1 } } });
    pages = [[1, 2], [3]];
    expect([await fleet.sync("notes"), await fleet.count()]).toMatchObject([IN_STEP, 3]);
  });

  test("a table that was dropped is not healthy, and is loaded again whole", async () => {
    const fleet = await createFleet({ sources: [tableNotes()] });
    serveOneFile(fleet).file = csvOf(A);
    await fleet.sync("notes");
    await fleet.sql("drop table raw.notes");
    expect((await fleet.status("notes")).health).toBe("stuck");
    expect([await fleet.sync("notes"), await fleet.count("raw.notes")]).toMatchObject([IN_STEP, 2]);
  });

  test("documents that were all deleted come back with each of their edges once", async () => {
    const fleet = await createFleet();
    fleet.base("cass", ago(9), [decisionFile("cass", 1, { text: "first", cites: ["Article 1"] })]);
    await fleet.sync("cass");
    const edges = await fleet.count("corpus.edges");
    await fleet.sql("delete from corpus.documents");
    expect([await fleet.sync("cass"), await fleet.count("corpus.edges")]).toMatchObject([IN_STEP, Math.max(edges, 1)]);
  });

  test("a paused queue is named", async () => {
    const fleet = await withBase();
    await fleet.engine.queues.get("plan").pause();
    expect(await fleet.status("cass")).toMatchObject({
      health: "paused",
      advice: [expect.stringContaining("The plan queue is paused")],
    });
  });
});
