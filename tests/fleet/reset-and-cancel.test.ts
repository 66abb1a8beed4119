import { describe, expect, test } from "vitest";
import { cancelRuns, resetSource } from "../../libs/engine/operations/cancel-and-reset.ts";
import { recordRequest } from "../../libs/engine/pipeline/dispatch.ts";
import { readChanges } from "../../libs/stores/corpus/change-feed.ts";
import { readCorpus } from "../../tools/chaos/tables.ts";
import { collect, registry } from "../support/basics.ts";
import { launch, moisson } from "../support/cli.ts";
import { IN_BATCHES, idOf, ruling, rulings } from "../support/decisions.ts";
import { createFleet, day, gateWrites, onBothBackends } from "../support/fleet.ts";
import { csvOf, serveOneFile, tableNotes } from "../support/notes.ts";
import { serveFleet } from "../support/web.ts";

const { signal } = new AbortController();
const cass = registry.get("cass");

describe("reset", () => {
  test("leaves what the other sources alone would, tells the change feed, and the next sync is a first load", async () => {
    const fleet = await createFleet({ env: { MOISSON_BATCH_ROWS: "2" } });
    const changes = (since) => collect(readChanges(fleet.engine.pool, { since }));
    fleet.base("inca", day(1), [ruling(1, "unpublished", "inca")]);
    await fleet.sync("inca");
    const withoutCass = await readCorpus(fleet.engine.pool);
    fleet.base("cass", day(2), rulings(1, 5));
    fleet.diff("cass", day(3), [], [ruling(5).path]);
    const [first, loaded] = [await fleet.sync("cass"), await readCorpus(fleet.engine.pool)];
    const { token } = (await changes()).at(-1);
    await fleet.sql(`delete from corpus.documents where id = '${idOf(4)}'`);

    expect(await moisson(["reset", "cass"], fleet.env)).toMatchObject({
      code: 2,
      stderr: expect.stringContaining("--yes"),
    });
    expect(await moisson(["reset", "cass", "--yes"], fleet.env)).toMatchObject({ code: 0 });
    expect(await readCorpus(fleet.engine.pool)).toEqual(withoutCass);
    expect(await fleet.status("cass")).toMatchObject({ health: "never_run", documents: 0, cursor: null });
    expect((await changes(token)).map(({ type, id }) => `${type} ${id}`)).toEqual(
      expect.arrayContaining([`document ${idOf(1)}`, `deletion ${idOf(2)}`, `deletion ${idOf(3)}`]),
    );
    expect([await fleet.sync("cass"), await readCorpus(fleet.engine.pool)]).toEqual([first, loaded]);
  });

  test("lets a table change a column's type and its key, and keeps the views on it", async () => {
    const fleet = await createFleet({ sources: [tableNotes()] });
    serveOneFile(fleet).file = csvOf({ 1: "10", 2: "20" });
    await fleet.sync("notes");
    await fleet.sql("create view public.mine as select id from raw.notes");
    const retyped = { sources: [tableNotes("integer", ["id", "text"])] };
    await fleet.sql("create view public.texts as select text from raw.notes");
    expect((await fleet.backfill("notes", {}, retyped)).error).toMatch(/moisson reset notes --yes.*Drop texts first/);
    await fleet.sql("drop view public.texts");
    expect(await resetSource(fleet.newEngine(retyped), retyped.sources[0], signal)).toBe(2);
    expect(await fleet.sync("notes", retyped)).toMatchObject({ ok: true, inserted: 2, health: "healthy" });
    expect(await fleet.sql("select sum(text) from raw.notes join mine using (id)")).toEqual([{ sum: 30 }]);
  });

  test("in the console needs the source's key", async () => {
    const fleet = await createFleet();
    fleet.base("cass", day(1), rulings(1, 2));
    await fleet.sync("cass");
    const site = await serveFleet(fleet);
    expect([(await site.post("/sources/cass/reset", { confirmation: "" })).status, await fleet.count()]).toEqual([
      400, 2,
    ]);
    await site.post("/sources/cass/reset", { confirmation: "cass" });
    expect([await fleet.count(), await site.read("/sources/cass")]).toEqual([0, expect.stringContaining("2 deleted")]);
  });
});

onBothBackends("cancel", (backend) => {
  async function halfway() {
    const fleet = await createFleet({ backend, env: IN_BATCHES });
    fleet.base("cass", day(1), rulings(1, 9));
    return { fleet, gate: await gateWrites(fleet, "corpus.documents", `new.id = '${idOf(7)}'`) };
  }

  test("ends a running command, and the next sync resumes from the checkpoint", async () => {
    const { fleet, gate } = await halfway();
    const command = launch(["sync", "cass"], fleet.env);
    await expect.poll(gate.waiting).toHaveLength(1);
    expect(await moisson(["cancel", "cass"], fleet.env)).toMatchObject({
      code: 0,
      stdout: expect.stringContaining("cass refresh"),
    });
    expect(await command.ended).toMatchObject({ code: 1, stderr: expect.stringContaining("cancelled") });
    expect(await fleet.status("cass")).toMatchObject({ health: "incomplete", documents: 6 });
    const written = await fleet.rowVersions();
    await gate.open();
    expect(await fleet.sync("cass")).toMatchObject({ ok: true, read: 9, inserted: 9 });
    expect(await fleet.rowVersions()).toEqual(expect.arrayContaining(written));
  });

  test("ends the fleet's backfill for good, from the console", async () => {
    const { fleet, gate } = await halfway();
    await recordRequest(fleet.engine, { source: "cass", lane: "backfill" });
    fleet.startWorkers();
    await expect.poll(gate.waiting).toHaveLength(1);
    const site = await serveFleet(fleet);
    expect(await site.read("/sources/cass")).toContain("Cancel");
    await site.post("/sources/cass/cancel");
    await gate.open();
    await expect.poll(() => fleet.engine.queues.get("diff").getJobCountByTypes("active", "waiting", "delayed")).toBe(0);
    expect([await fleet.count(), await fleet.count("ingest.loads where finished_at is null")]).toEqual([6, 0]);
    expect(await cancelRuns(fleet.engine, cass)).toEqual([]);
  });

  test("stops a download", async () => {
    const fleet = await createFleet({ backend });
    fleet.base("cass", day(1), rulings(1, 3));
    const transfers = [];
    fleet.standIn.intercept = (_request, response, file) => file && transfers.push(response.writeHead(200));
    await recordRequest(fleet.engine, { source: "cass", lane: "refresh" });
    fleet.startWorkers();
    await expect.poll(() => transfers.length).toBe(1);
    await cancelRuns(fleet.engine, cass);
    await expect.poll(() => transfers[0].destroyed, { timeout: 30_000 }).toBe(true);
  });
});
