import { expect, test } from "vitest";
import { skipUnit } from "../../libs/engine/operations/operator-actions.ts";
import { recordRequest } from "../../libs/engine/pipeline/dispatch.ts";
import { registry } from "../support/basics.ts";
import { IN_BATCHES, idOf, ruling, rulings } from "../support/decisions.ts";
import { createFleet, day, gateWrites, onBothBackends } from "../support/fleet.ts";

async function withBrokenSecondDiff(backend) {
  const fleet = await createFleet({ backend });
  const [first, second, third] = [1, 2, 3].map((n) => fleet.diff("cass", day(n), [ruling(n)]));
  fleet.publish("cass", { ...second, file: second.file.subarray(0, -20) });
  return { fleet, first, second, third };
}

onBothBackends("a source's units apply in order", (backend) => {
  test("a failed unit holds back its source's later ones, visibly, until the next sync mends it", async () => {
    const { fleet, first, second, third } = await withBrokenSecondDiff(backend);
    expect(await fleet.sync("cass")).toMatchObject({ ok: false, cursor: first.name });
    expect(await fleet.texts()).toEqual({ 1: "first" });
    const status = await fleet.status("cass");
    expect(status).toMatchObject({ health: "stuck", unitsWaiting: 2 });
    expect(status.advice[0]).toContain(`moisson skip cass ${second.name}`);

    fleet.publish("cass", second);
    expect(await fleet.sync("cass")).toMatchObject({ ok: true, cursor: third.name, inserted: 2 });
    expect((await fleet.status("cass")).stuck).toBe(false);
  });

  test("it holds back no other source", async () => {
    const { fleet } = await withBrokenSecondDiff(backend);
    const other = fleet.diff("jade", day(9), [ruling(9, "other", "jade")]);
    await recordRequest(fleet.engine, { source: "cass", lane: "refresh" });
    fleet.startWorkers();
    await expect.poll(async () => (await fleet.status("cass")).health).toBe("stuck");
    await recordRequest(fleet.engine, { source: "jade", lane: "refresh" });
    await expect.poll(() => fleet.cursor("jade")).toBe(other.name);
  });

  test("skipping it lets the later ones through, and is recorded", async () => {
    const { fleet, second, third } = await withBrokenSecondDiff(backend);
    await fleet.sync("cass");
    await skipUnit(fleet.engine, registry.get("cass"), second.name.toLowerCase());
    expect(await fleet.sync("cass")).toMatchObject({ ok: true, cursor: third.name });
    expect(await fleet.sql("select action, detail->>'unit' as unit from ingest.actions")).toEqual([
      { action: "skip", unit: second.name },
    ]);
  });

  test("a newer snapshot supersedes the unfinished units, listed or not", async () => {
    const { fleet, second } = await withBrokenSecondDiff(backend);
    await fleet.sync("cass");
    fleet.standIn.withdraw("cass", second.name);
    const base = fleet.base("cass", day(4), rulings(5, 6));
    expect(await fleet.sync("cass")).toMatchObject({ ok: true, cursor: base.name });
    expect(await fleet.texts()).toEqual({ 5: "first", 6: "first" });
    expect((await fleet.status("cass")).unitsWaiting).toBe(0);
  });

  test("a unit that the publisher no longer lists still holds the others back", async () => {
    const { fleet, first, second } = await withBrokenSecondDiff(backend);
    await fleet.sync("cass");
    fleet.standIn.withdraw("cass", second.name);
    expect(await fleet.sync("cass")).toMatchObject({
      ok: false,
      cursor: first.name,
      error: expect.stringContaining(second.name),
    });
  });

  test("a backfill that hangs does not hold back a refresh, even on one worker", async () => {
    const fleet = await createFleet({ backend, env: { ...IN_BATCHES, MOISSON_SHARDS: "8" } });
    const base = fleet.base("cass", day(1), rulings(1, 40));
    await fleet.sync("cass");
    fleet.standIn.intercept = (request) => request.url.endsWith(base.name);
    fleet.startWorkers();
    for (const until of ["2026-01-01", "2026-01-02"])
      await recordRequest(fleet.engine, { source: "cass", lane: "backfill", until });
    await expect.poll(() => fleet.downloads().length).toBeGreaterThan(1);

    const diff = fleet.diff("cass", day(3), [ruling(41)]);
    await recordRequest(fleet.engine, { source: "cass", lane: "refresh" });
    await expect.poll(() => fleet.cursor("cass")).toBe(diff.name);
  });

  test("the shards of a backfill leave a slot for another source's daily diff", async () => {
    const fleet = await createFleet({ backend, env: { ...IN_BATCHES, MOISSON_SHARDS: "8" } });
    fleet.base("cass", day(1), rulings(1, 40));
    const gate = await gateWrites(fleet, "corpus.documents", "new.source = 'cass'");
    await recordRequest(fleet.engine, { source: "cass", lane: "backfill" });
    fleet.startWorkers();
    await expect.poll(gate.waiting).not.toHaveLength(0);

    const diff = fleet.diff("jade", day(3), [ruling(41, "daily", "jade")]);
    await recordRequest(fleet.engine, { source: "jade", lane: "refresh" });
    await expect.poll(() => fleet.cursor("jade")).toBe(diff.name);
    expect(await fleet.sql("select id from corpus.documents")).toEqual([{ id: idOf(41, "jade") }]);
    await gate.open();
  });
});
