import { expect, test } from "vitest";
import { IN_BATCHES, idOf, ruling, rulings } from "../support/decisions.ts";
import { createFleet, day, gateWrites, onBothBackends, refuseWrites } from "../support/fleet.ts";

onBothBackends("state follows the write", (backend) => {
  test("a failed write leaves the cursor where it was, and nothing of the diff", async () => {
    const fleet = await createFleet({ backend, env: { MOISSON_BATCH_ROWS: "2" } });
    const base = fleet.base("cass", day(1), rulings(1, 2));
    await fleet.sync("cass");
    const diff = fleet.diff("cass", day(2), rulings(2, 9, "second"), [ruling(1).path]);
    const allow = await refuseWrites(fleet, "corpus.documents", `new.id = '${idOf(9)}'`);

    expect(await fleet.sync("cass")).toMatchObject({
      ok: false,
      cursor: base.name,
      error: expect.stringContaining("refused by the test"),
    });
    expect(await fleet.texts()).toEqual({ 1: "first", 2: "first" });

    await allow();
    expect(await fleet.sync("cass")).toMatchObject({
      ok: true,
      cursor: diff.name,
      inserted: 7,
      updated: 1,
      deleted: 1,
    });
  });

  test("a cursor that cannot be written takes the rows back with it", async () => {
    const fleet = await createFleet({ backend });
    fleet.diff("cass", day(2), rulings(1, 3));
    await refuseWrites(fleet, "ingest.cursors");
    expect((await fleet.sync("cass")).ok).toBe(false);
    expect(await fleet.count()).toBe(0);
  });

  test("readers see an ordinary diff whole or not at all", async () => {
    const fleet = await createFleet({ backend, env: { MOISSON_BATCH_ROWS: "2" } });
    fleet.diff("cass", day(2), rulings(1, 9));
    const gate = await gateWrites(fleet, "corpus.documents", `new.id = '${idOf(9)}'`);
    const syncing = fleet.sync("cass");
    await expect.poll(gate.waiting).toHaveLength(1);
    expect([await fleet.count(), await fleet.cursor("cass")]).toEqual([0, null]);
    await gate.open();
    await syncing;
    expect(await fleet.count()).toBe(9);
  });

  test("a large unit resumes from its checkpoint, and counts each record once", async () => {
    const fleet = await createFleet({ backend, env: IN_BATCHES });
    fleet.base("cass", day(1), rulings(1, 10));
    const allow = await refuseWrites(fleet, "corpus.documents", `new.id = '${idOf(8)}'`);
    expect(await fleet.sync("cass")).toMatchObject({ ok: false, cursor: null });
    expect(await fleet.count()).toBe(6);

    await allow();
    expect(await fleet.sync("cass")).toMatchObject({ ok: true, read: 10, inserted: 10, unchanged: 0 });
  });

  test("a checkpoint does not hold for other bytes", async () => {
    const fleet = await createFleet({ backend, env: IN_BATCHES });
    fleet.base("cass", day(1), rulings(1, 10));
    const allow = await refuseWrites(fleet, "corpus.documents", `new.id = '${idOf(8)}'`);
    await fleet.sync("cass");
    await allow();

    fleet.base(
      "cass",
      day(1),
      [...rulings(2, 3, "mended"), ...rulings(11, 12, "mended")].map((member) => ({
        ...member,
        modifiedAt: new Date(0),
      })),
    );
    expect((await fleet.sync("cass")).ok).toBe(true);
    expect(await fleet.texts()).toEqual({ 2: "mended", 3: "mended", 11: "mended", 12: "mended" });
  });
});
