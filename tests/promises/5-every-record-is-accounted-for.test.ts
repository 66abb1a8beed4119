import { expect, test } from "vitest";
import { listRejects, rejectedEntry } from "../../libs/engine/ledger/rejects.ts";
import { retryRejects } from "../../libs/engine/operations/operator-actions.ts";
import { registry } from "../support/basics.ts";
import { IN_BATCHES, idOf, malformed, remap, ruling, rulings } from "../support/decisions.ts";
import { createFleet, day } from "../support/fleet.ts";

const rejectsOf = (fleet) => listRejects(fleet.engine.pool, { sources: ["cass"], limit: 1_000 });
const refusing = (...ids) =>
  remap("cass", 1, (document) => {
    if (ids.includes(document.id)) throw new Error("a bug in the parser");
    return document;
  });

test("read = inserted + updated + unchanged + skipped + rejected", async () => {
  const fleet = await createFleet();
  fleet.base("cass", day(1), rulings(1, 2));
  await fleet.sync("cass");
  const extras = [{ path: "README.txt" }, { path: "alias.xml", linkTo: "/etc/passwd" }];
  fleet.diff("cass", day(2), [ruling(1), ruling(2, "second"), ruling(3), ruling(3), malformed(ruling(4)), ...extras]);
  expect(await fleet.sync("cass")).toMatchObject({
    ok: true,
    read: 7,
    inserted: 1,
    updated: 1,
    unchanged: 1,
    skipped: 3,
    rejected: 1,
    skippedBy: { duplicate: 1, not_xml: 1, link: 1 },
  });
});

test("a malformed member keeps its bytes and its reason while the rest load", async () => {
  const fleet = await createFleet();
  const broken = { ...ruling(2), content: Buffer.from("<a>\0\xff", "latin1") };
  fleet.base("cass", day(1), [ruling(1), broken, malformed(ruling(3))]);
  expect((await fleet.sync("cass")).ok).toBe(true);
  const rejects = await rejectsOf(fleet);
  expect(rejects).toMatchObject([
    { name: broken.path, recordId: idOf(2), reason: expect.stringContaining("encoding") },
    { recordId: idOf(3), reason: expect.stringMatching(/^malformed XML at line \d+, column \d+/) },
  ]);
  expect((await rejectedEntry(fleet.engine.pool, rejects[0].id)).bytes).toEqual(broken.content);
  expect(await fleet.texts()).toEqual({ 1: "first" });
});

test("a reject is retried at its own unit's version", async () => {
  const fleet = await createFleet({ sources: [refusing(idOf(1), idOf(2))] });
  fleet.diff("cass", day(5), rulings(1, 3, "day 5"));
  await fleet.sync("cass");
  expect(await retryRejects(fleet.engine, fleet.engine.registry.get("cass"))).toMatchObject({ read: 2, rejected: 2 });

  expect(await retryRejects(fleet.engine, registry.get("cass"))).toMatchObject({ inserted: 2, rejected: 0 });
  fleet.diff("cass", day(4), [ruling(1, "day 4")]);
  fleet.diff("cass", day(6), [ruling(2, "day 6")]);
  await fleet.sync("cass", { sources: [] });
  expect(await fleet.texts()).toEqual({ 1: "day 5", 2: "day 6", 3: "day 5" });
  expect(await rejectsOf(fleet)).toEqual([]);
});

test("a newer delivery or deletion settles an older reject", async () => {
  const fleet = await createFleet();
  fleet.diff("cass", day(1), [ruling(1), ...rulings(2, 4).map(malformed)]);
  fleet.diff("cass", day(2), [ruling(2)], [ruling(3).path]);
  await fleet.sync("cass");
  expect((await rejectsOf(fleet)).map(({ recordId }) => recordId)).toEqual([idOf(4)]);
});

test.each([
  { sound: 0, broken: 2, ok: false },
  { sound: 20, broken: 100, ok: true },
  { sound: 20, broken: 101, ok: false },
  { sound: 1919, broken: 101, ok: true },
  { sound: 1918, broken: 101, ok: false },
])("$broken rejects beside $sound sound records: applied is $ok", async ({ sound, broken, ok }) => {
  const fleet = await createFleet();
  fleet.diff("cass", day(1), [...rulings(1, sound), ...rulings(5_001, 5_000 + broken).map(malformed)]);
  const report = await fleet.sync("cass");
  expect([report.ok, await fleet.count(), (await rejectsOf(fleet)).length]).toEqual([ok, ok ? sound : 0, broken]);
  if (!ok)
    expect(report).toMatchObject({ cursor: null, error: expect.stringContaining("the format has probably changed") });
});

test("once the parser is mended, a large unit that it failed is read from its start", async () => {
  const fleet = await createFleet({ env: { ...IN_BATCHES, MOISSON_SHARDS: "2" } });
  fleet.base("cass", day(1), rulings(1, 4));
  expect((await fleet.sync("cass", { sources: [refusing(...[1, 2, 3, 4].map((n) => idOf(n)))] })).ok).toBe(false);
  expect(await fleet.sync("cass")).toMatchObject({ ok: true, inserted: 4, rejected: 0 });
  expect(await rejectsOf(fleet)).toEqual([]);
});

test("values that PostgreSQL refuses cannot fail a batch", async () => {
  const awkward = remap("cass", 1, (document) =>
    document.id === idOf(2)
      ? { ...document, id: "x".repeat(5_000) }
      : { ...document, title: "a\0b\ud83d \\N\tC:\\new", tags: { ...document.tags, "k\0": ["\ud83d\0"] } },
  );
  const fleet = await createFleet({ sources: [awkward] });
  fleet.base("cass", day(1), rulings(1, 2));
  expect(await fleet.sync("cass")).toMatchObject({ inserted: 1, rejected: 1 });
  expect(await fleet.sql("select title, tags->'k' as k from corpus.documents")).toEqual([
    { title: "ab\ufffd \\N\tC:\\new", k: ["\ufffd"] },
  ]);
});
