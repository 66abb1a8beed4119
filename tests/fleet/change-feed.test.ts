import { expect, test } from "vitest";
import { decisionFile } from "../../libs/packs/fr/demo/case-law.ts";
import { imaginaryCode } from "../../libs/packs/fr/demo/imaginary-code.ts";
import { readChanges } from "../../libs/stores/corpus/change-feed.ts";
import { collect } from "../support/basics.ts";
import { moisson } from "../support/cli.ts";
import { IN_BATCHES, idOf, ruling, rulings, serials } from "../support/decisions.ts";
import { createFleet, day, gateWrites } from "../support/fleet.ts";

/** What a search engine would do with the feed. */
function mirrorOf(fleet, sources) {
  const mirror = {
    documents: new Map(),
    token: undefined,
    async follow() {
      const changes = await collect(readChanges(fleet.engine.pool, { sources, since: mirror.token }));
      for (const change of changes) {
        if (change.type === "token") mirror.token = change.token;
        else if (change.type === "deletion") mirror.documents.delete(change.id);
        else mirror.documents.set(change.id, change);
      }
      return changes
        .slice(0, -1)
        .map(({ type, id }) => `${type} ${id}`)
        .sort();
    },
    rows: () =>
      [...mirror.documents.values()]
        .map(({ id, source, body, canonical_id, edges }) => ({
          id,
          source,
          body,
          canonical_id,
          targets: edges.map(({ target_id }) => target_id),
        }))
        .sort((a, b) => (a.id < b.id ? -1 : 1)),
  };
  return mirror;
}

const storedRows = (fleet) =>
  fleet.sql(
    "select id, source, body, canonical_id, array(select target_id from corpus.edges where asserted_by = d.id order by id) as targets from corpus.documents d order by id",
  );

test("a writer that began first and commits last is not missed", async () => {
  const fleet = await createFleet();
  const mirror = mirrorOf(fleet);
  await mirror.follow();
  fleet.diff("cass", day(1), [ruling(1)]);
  fleet.diff("jade", day(1), [ruling(2, "quick", "jade")]);
  // The cursor is written after the journal, so the slow writer's row is there, uncommitted.
  const gate = await gateWrites(fleet, "ingest.cursors", "new.source = 'cass'");
  const slow = fleet.sync("cass");
  await expect.poll(gate.waiting).toHaveLength(1);
  await fleet.sync("jade");
  expect(await mirror.follow()).toEqual([`document ${idOf(2, "jade")}`]);
  await gate.open();
  await slow;
  expect([await mirror.follow(), await mirror.follow()]).toEqual([[`document ${idOf(1)}`], []]);
});

test("replayed during concurrent loads, the feed ends with an equal copy, links and deletions included", async () => {
  const fleet = await createFleet({ env: { ...IN_BATCHES, MOISSON_SHARDS: "2" } });
  const dated = (fund, serial) => decisionFile(fund, serial, { date: "2023-05-01" });
  for (const fund of ["cass", "jade"]) {
    fleet.base(
      fund,
      day(1),
      serials(1, 40).map((serial) => dated(fund, serial)),
    );
    for (const date of [2, 3, 4])
      fleet.diff(
        fund,
        day(date),
        [ruling(date, `corrected ${date}`, fund), dated(fund, 40 + date)],
        [dated(fund, 10 + date).path],
      );
  }
  fleet.base(
    "inca",
    day(5),
    serials(30, 35).map((serial) => dated("inca", serial)),
  );
  const [all, cassOnly] = [mirrorOf(fleet), mirrorOf(fleet, ["cass"])];
  let [isLoading, catches] = [true, 0];
  const following = (async () => {
    while (isLoading) catches += (await Promise.all([all.follow(), cassOnly.follow()]))[0].length > 0;
  })();
  await Promise.all([fleet.sync("cass"), fleet.sync("jade")]);
  // These change stored documents without rewriting them: a citation resolves, and an id passes to another source.
  fleet.base("legi", day(1), imaginaryCode()[0]);
  await Promise.all([fleet.sync("legi"), fleet.sync("inca")]);
  isLoading = false;
  await following;
  await Promise.all([all.follow(), cassOnly.follow()]);

  const stored = await storedRows(fleet);
  expect([
    catches > 3,
    stored.some(({ targets }) => targets.some((id) => id?.includes("legiarti"))),
    stored.some(({ source }) => source === "inca"),
  ]).toEqual([true, true, true]);
  expect(all.rows()).toEqual(stored);
  expect(cassOnly.rows()).toEqual(stored.filter(({ source }) => source === "cass"));
});

test("the command ends with its token, and refuses one that could hide a change", async () => {
  const fleet = await createFleet();
  fleet.base("cass", day(1), rulings(1, 2));
  await fleet.sync("cass");
  const exported = async (...args) =>
    (await moisson(["export", ...args], fleet.env)).stdout.trim().split("\n").map(JSON.parse);
  const [first, , { token }] = await exported("--source", "cass");
  expect(first).toMatchObject({ type: "document", source: "cass", body: "first", edges: [{ kind: "cites" }] });
  fleet.diff("cass", day(2), [], [ruling(2).path]);
  await fleet.sync("cass");
  expect(await exported("--source", "cass", "--since", token)).toEqual([
    { type: "deletion", id: idOf(2) },
    { type: "token", token: expect.any(String) },
  ]);

  const since = (value, sources = ["cass"]) => collect(readChanges(fleet.engine.pool, { sources, since: value }));
  await expect(since("yesterday")).rejects.toThrow("is not a token");
  await expect(since(token, ["cass", "jade"])).rejects.toThrow("other --source options");
  await expect(since(token.replace(/-\w{8}-/, "-00000000-"))).rejects.toThrow("another database");
  await fleet.sql("update ingest.journal_marks set set_at = now() - interval '91 days'");
  await fleet.engine.stores.prune(90);
  await expect(since(token)).rejects.toThrow("Export again without --since");
  expect(await fleet.count("ingest.journal")).toBe(0);
});
