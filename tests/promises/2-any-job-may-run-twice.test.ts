import { expect, test } from "vitest";
import { recordRequest } from "../../libs/engine/pipeline/dispatch.ts";
import { readCorpus } from "../../tools/chaos/tables.ts";
import { IN_BATCHES, idOf, remap, ruling, rulings, versionOf } from "../support/decisions.ts";
import { createFleet, day, gateWrites, onBothBackends } from "../support/fleet.ts";

onBothBackends("any job may run twice", (backend) => {
  test.each([
    ["a whole unit", {}],
    ["a unit in batches", IN_BATCHES],
  ])("two workers that hold the job of %s write it once", async (_name, env) => {
    const fleet = await createFleet({ backend, env });
    const base = fleet.base("cass", day(1), rulings(1, 10));
    const gate = await gateWrites(fleet, "corpus.documents", `new.id = '${idOf(8)}'`);
    await recordRequest(fleet.engine, { source: "cass", lane: "refresh" });
    fleet.startWorkers();
    await expect.poll(gate.waiting).toHaveLength(1);
    const [first] = await gate.waiting();

    fleet.startWorkers();
    await fleet.engine.queues.get("diff").add("twin", { source: "cass", loadId: 1, shard: 0 });
    await expect.poll(async () => (await gate.waiting()).some(({ pid }) => pid !== first.pid)).toBe(true);
    await gate.open();

    await expect.poll(() => fleet.cursor("cass")).toBe(base.name);
    expect(await fleet.sql("select tally->'read' as read, tally->'inserted' as inserted from ingest.loads")).toEqual([
      { read: 10, inserted: 10 },
    ]);
    expect([await fleet.count(), await fleet.count("corpus.edges")]).toEqual([10, 10]);
  });

  test("a backfill neither overwrites a newer record, nor revives a deleted one, nor moves the cursor", async () => {
    const fleet = await createFleet({ backend });
    const old = fleet.diff("cass", day(2), rulings(1, 3, "old"));
    const latest = fleet.diff("cass", day(3), [ruling(1, "new")], [ruling(2).path]);
    await fleet.sync("cass");
    fleet.diff("cass", day(4), [ruling(4, "ahead")]);

    const replay = await fleet.backfill("cass", { unitKey: old.name });
    expect(replay).toMatchObject({ unchanged: 1, skippedBy: { older_version: 1, withdrawn: 1 } });
    expect(await fleet.backfill("cass", { since: "2026-01-04" })).toMatchObject({ inserted: 1, cursor: latest.name });
    expect(await fleet.texts()).toEqual({ 1: "new", 3: "old", 4: "ahead" });
  });

  test("deleting an unknown id leaves a tombstone that a late diff respects", async () => {
    const fleet = await createFleet({ backend });
    const latest = fleet.diff("cass", day(5), [], [ruling(1).path]);
    await fleet.sync("cass");
    fleet.diff("cass", day(3), rulings(1, 2));
    expect(await fleet.sync("cass")).toMatchObject({ cursor: latest.name, skippedBy: { withdrawn: 1 } });
    expect(await fleet.texts()).toEqual({ 2: "first" });
  });

  test("a unit older than the last snapshot adds nothing", async () => {
    const fleet = await createFleet({ backend });
    const old = fleet.diff("cass", day(1), [ruling(7)]);
    fleet.base("cass", day(2), [ruling(1)]);
    await fleet.sync("cass");
    expect(await fleet.backfill("cass", { unitKey: old.name })).toMatchObject({
      ok: true,
      skippedBy: { older_than_snapshot: 1 },
    });
    expect(await fleet.texts()).toEqual({ 1: "first" });
  });

  test("after a change of mapping, a backfill gives the tables of a fresh load", async () => {
    const changed = remap("cass", versionOf("cass") + 1, (document) =>
      [idOf(3), idOf(7)].includes(document.id)
        ? { skip: "not_wanted" }
        : { ...document, title: document.title.toUpperCase(), tags: { ...document.tags, court: "renamed" }, edges: [] },
    );
    const [upgraded, fresh] = [await createFleet({ backend }), await createFleet({ backend, sources: [changed] })];
    for (const fleet of [upgraded, fresh]) {
      fleet.base("cass", day(1), rulings(1, 5));
      fleet.diff("cass", day(2), [ruling(1, "second"), ruling(2), ...rulings(6, 7)], [ruling(4).path]);
      await fleet.sync("cass");
    }
    const options = { sources: [changed] };
    expect(await upgraded.status("cass", options)).toMatchObject({
      outdated: 6,
      advice: expect.arrayContaining([expect.stringContaining("moisson backfill cass")]),
    });
    expect(await readCorpus(upgraded.engine.pool)).not.toEqual(await readCorpus(fresh.engine.pool));

    await upgraded.backfill("cass", {}, options);
    expect(await readCorpus(upgraded.engine.pool)).toEqual(await readCorpus(fresh.engine.pool));
    expect((await upgraded.status("cass", options)).outdated).toBe(0);
  });

  test("after a change of analyser, a backfill indexes the documents again", async () => {
    const fleet = await createFleet({ backend });
    fleet.base("cass", day(1), rulings(1, 2));
    await fleet.sync("cass");
    await fleet.sql(`create or replace function corpus.analyser_version() returns integer language sql return 99;
      create or replace function corpus.french_term(word text) returns text language sql return reverse(word)`);
    const found = () => fleet.count("corpus.documents where content_fts @@ corpus.query('fr', 'first')");
    expect([(await fleet.status("cass")).outdated, await found()]).toEqual([2, 0]);
    await fleet.backfill("cass");
    expect([(await fleet.status("cass")).outdated, await found()]).toEqual([0, 2]);
  });
});
