import { expect, test } from "vitest";
import { COUNTERS } from "../../libs/engine/ledger/tally.ts";
import { dryRun } from "../../libs/engine/operations/dry-run.ts";
import { moisson } from "../support/cli.ts";
import { idOf, malformed, ruling, rulings } from "../support/decisions.ts";
import { createFleet, day } from "../support/fleet.ts";
import { createStatisticsFleet } from "../support/statistics.ts";

async function everyRow(fleet) {
  const tables = await fleet.sql(
    "select format('%I.%I', schemaname, tablename) as name from pg_tables where schemaname in ('corpus', 'ingest', 'raw', 'marts') order by 1",
  );
  return fleet.sql(
    tables.map(({ name }) => `select '${name}', array(select t::text from ${name} t order by 1)`).join(" union all "),
  );
}

/** A dry run, which must leave every row alone and give the figures of the real run that follows it. */
async function rehearse(fleet, key) {
  const before = await everyRow(fleet);
  const report = await dryRun(fleet.engine, fleet.engine.registry.get(key), new AbortController().signal);
  expect(await everyRow(fleet)).toEqual(before);
  const figures = (of) => [of.ok, ...COUNTERS.map((counter) => of[counter])];
  expect(figures(report)).toEqual(figures(await fleet.sync(key)));
  return report;
}

test("it foretells a first load, a run of diffs, a hold and a failure, and writes nothing", async () => {
  const fleet = await createFleet();
  fleet.base("cass", day(1), rulings(1, 4));
  expect(await rehearse(fleet, "cass")).toMatchObject({ inserted: 4 });

  fleet.diff("cass", day(2), [ruling(1, "changed"), ruling(2), ruling(5), malformed(ruling(6))], [ruling(3).path]);
  fleet.diff("cass", day(3), [ruling(5, "changed at once")]);
  const { stdout } = await moisson(["sync", "cass", "--dry-run"], fleet.env);
  expect(stdout).toMatch(
    new RegExp(
      `nothing written. 2 units.*1 would be inserted\\s+${idOf(5)}.*2 would be updated.*1 would be deleted\\s+${idOf(3)}.*1 would be rejected`,
      "s",
    ),
  );
  expect(await rehearse(fleet, "cass")).toMatchObject({ unchanged: 1, examples: { updated: [idOf(1), idOf(5)] } });

  fleet.base("cass", day(4), []);
  expect(await rehearse(fleet, "cass")).toMatchObject({ held: 4, deleted: 0 });
  fleet.diff("cass", day(5), [malformed(ruling(7))]);
  expect((await rehearse(fleet, "cass")).error).toContain("would fail: 1 of its 1 records were rejected");
});

test("it reads an API too, and makes no raw table", async () => {
  const fleet = await createStatisticsFleet();
  expect((await rehearse(fleet, "ssb-08764")).inserted).toBe(1_500);
  fleet.revise(({ Region, Tid }) => (Region === "7002" && Tid === "2024" ? 1 : undefined));
  expect(await rehearse(fleet, "ssb-08764")).toMatchObject({ updated: 5, unchanged: 1_495 });
});
