import { expect, test } from "vitest";
import { IN_BATCHES, ruling, rulings } from "../support/decisions.ts";
import { createFleet, day, onBothBackends } from "../support/fleet.ts";

onBothBackends("no change costs nothing", (backend) => {
  test("an unchanged publisher costs one listing", async () => {
    const fleet = await createFleet({ backend });
    fleet.base("cass", day(1), rulings(1, 3));
    fleet.diff("cass", day(2), [ruling(4)]);
    await fleet.sync("cass");
    const before = await fleet.rowVersions();
    fleet.standIn.requests.length = 0;

    expect(await fleet.sync("cass")).toMatchObject({ ok: true, units: [] });
    expect(fleet.standIn.requests).toEqual(["/OPENDATA/CASS/"]);
    expect(await fleet.rowVersions()).toEqual(before);
  });

  test("an unchanged record rewrites no document or edge, though its version advances", async () => {
    const fleet = await createFleet({ backend, env: IN_BATCHES });
    fleet.base("cass", day(1), rulings(1, 5));
    await fleet.sync("cass");
    const before = await fleet.rowVersions();
    const respaced = rulings(1, 5).map((member) => ({
      ...member,
      content: member.content.replaceAll("\n", "\r\n\r\n"),
    }));
    fleet.base("cass", day(2), respaced);
    fleet.diff("cass", day(9), [ruling(1)]);
    expect(await fleet.sync("cass")).toMatchObject({ read: 6, unchanged: 6 });
    expect(await fleet.rowVersions()).toEqual(before);

    fleet.diff("cass", day(5), [ruling(1, "listed late")]);
    expect(await fleet.sync("cass")).toMatchObject({ skippedBy: { older_version: 1 } });
  });
});
