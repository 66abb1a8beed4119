import { expect, test } from "vitest";
import { endProcess } from "../../tools/chaos/servers.ts";
import { launch } from "../support/cli.ts";
import { IN_BATCHES, idOf, remap, ruling, rulings, versionOf } from "../support/decisions.ts";
import { createFleet, day, gateWrites, refuseWrites } from "../support/fleet.ts";

const indexes = (fleet) => fleet.sql("select indexdef from pg_indexes where schemaname = 'corpus' order by 1");

test("a first load that is killed leaves its indexes to the next derive, whichever source that is for", async () => {
  const fleet = await createFleet({ env: IN_BATCHES });
  const whole = await indexes(fleet);
  fleet.base("cass", day(1), rulings(1, 9));
  const gate = await gateWrites(fleet, "ingest.records", `new.id = '${idOf(5)}'`);
  const { child } = launch(["sync", "cass"], fleet.env);
  await expect.poll(gate.waiting).toHaveLength(1);
  expect((await indexes(fleet)).length).toBeLessThan(whole.length);
  expect((await fleet.status("cass")).advice.join()).toContain("first load");

  await endProcess(child);
  await gate.open();
  fleet.diff("jade", day(1), [ruling(1, "text", "jade")]);
  await fleet.sync("jade");
  expect(await indexes(fleet)).toEqual(whole);
  expect(await fleet.count("ingest.link_changes")).toBe(0);
});

test("a first load that fails gets its indexes back, and a corpus with documents never loses them", async () => {
  const fleet = await createFleet({ env: IN_BATCHES });
  const whole = await indexes(fleet);
  fleet.base("cass", day(1), rulings(1, 9));
  const allow = await refuseWrites(fleet, "ingest.records", `new.id = '${idOf(5)}'`);
  expect((await fleet.sync("cass")).ok).toBe(false);
  expect(await indexes(fleet)).toEqual(whole);

  await allow();
  const built = () => fleet.sql("select 'corpus.documents_content_fts'::regclass::oid");
  const before = await built();
  expect((await fleet.sync("cass")).ok).toBe(true);
  expect(await built()).toEqual(before);
});

test("a re-issued base parses only what changed, unless the parser is new or it is a backfill", async () => {
  const fleet = await createFleet();
  let parsed = 0;
  const counting = (raisedBy) => ({
    sources: [remap("cass", versionOf("cass") + raisedBy, (document) => ++parsed && document)],
  });
  const parsedBy = async (run) => {
    parsed = 0;
    const { updated, unchanged, deleted } = await run();
    return { parsed, updated, unchanged, deleted };
  };
  fleet.base("cass", day(1), rulings(1, 10));
  await fleet.sync("cass");
  const reissue = (n, raisedBy) => {
    fleet.base("cass", day(n), [ruling(1, "second"), ...rulings(2, 9)]);
    return parsedBy(() => fleet.sync("cass", counting(raisedBy)));
  };
  expect(await reissue(2, 0)).toEqual({ parsed: 1, updated: 1, unchanged: 8, deleted: 1 });
  expect(await parsedBy(() => fleet.backfill("cass", {}, counting(0)))).toMatchObject({ parsed: 9 });
  expect(await reissue(3, 1)).toMatchObject({ parsed: 9, unchanged: 9 });

  // Known bytes still have to be parsed when the stored row needs rewriting.
  await fleet.sql("update ingest.records set analyser_version = 0");
  expect(await reissue(4, 1)).toMatchObject({ parsed: 9, updated: 9 });
});
