import { expect, onTestFinished, test, vi } from "vitest";
import { inTransaction } from "../../libs/base/db/transaction.ts";
import { lockIds } from "../../libs/engine/writer/locks.ts";
import { articleId, LegiText } from "../../libs/packs/fr/demo/legislation.ts";
import { bringCorpusToDay } from "../../libs/stores/corpus/derive.ts";
import { parseText } from "../support/basics.ts";
import { moisson } from "../support/cli.ts";
import { createFleet, day } from "../support/fleet.ts";
import { renamedOn } from "../support/legislation.ts";

const code = new LegiText(1, "Code des écluses");
const [EARLY, PAST, SOON, LATE] = ["2020-01-01", "2022-01-01", "2150-01-01", "2160-01-01"];

test.each([
  // DILA's state, the version's days, whether another follows it, today's status, and those to come.
  ["VIGUEUR", EARLY, undefined, false, "in_force", []],
  ["VIGUEUR", SOON, undefined, false, "deferred_enforcement", ["in_force"]],
  ["VIGUEUR_NON_ETEN", SOON, undefined, false, "deferred_enforcement", ["in_force"]],
  ["VIGUEUR_DIFF", PAST, undefined, false, "in_force", []],
  ["VIGUEUR_DIFF", SOON, LATE, true, "deferred_enforcement", ["in_force", "superseded"]],
  ["VIGUEUR_DIFF", "2222-02-22", undefined, false, "deferred_enforcement", []],
  ["VIGUEUR", EARLY, PAST, true, "superseded", []],
  ["VIGUEUR", EARLY, PAST, false, "expired", []],
  ["MODIFIE", EARLY, SOON, true, "in_force", ["superseded"]],
  ["REMPLACE", EARLY, SOON, false, "in_force", ["superseded"]],
  ["DENONCE", EARLY, SOON, false, "in_force", ["denounced"]],
  ["ABROGE_DIFF", EARLY, SOON, true, "in_force", ["superseded"]],
  ["ABROGE_DIFF", EARLY, SOON, false, "deferred_repeal", ["repealed"]],
  ["ABROGE_DIFF", EARLY, PAST, false, "repealed", []],
  ["ABROGE_DIFF", EARLY, "2222-02-22", false, "deferred_repeal", []],
  ["ABROGE", EARLY, SOON, false, "deferred_repeal", ["repealed"]],
  ["ABROGE", EARLY, undefined, false, "repealed", []],
  ["MODIFIE_MORT_NE", EARLY, SOON, true, "never_in_force", []],
  ["VIGUEUR_DIFF", SOON, PAST, false, "never_in_force", []],
])("%s from %s to %s (followed: %s) is %s", async (state, start, end, isFollowed, status, toCome) => {
  const own = { id: articleId(1), state, start, end };
  const versions = isFollowed ? [own, { id: articleId(2), start: end }] : [own];
  for (const key of ["legi", "kali"]) {
    const { tags } = (await parseText(key, code.article(own, "text", { versions }).content)).record;
    expect([tags.enforcement_status, tags.status_changes?.map(({ to }) => to) ?? [], tags.raw_state]).toEqual([
      status,
      toCome,
      state,
    ]);
  }
});

test("a version that is replaced before it begins ends on its first day", async () => {
  const stillborn = code.article({ id: articleId(1), state: "MODIFIE_MORT_NE", start: PAST, end: EARLY }, "text");
  expect((await parseText("legi", stillborn.content)).record).toMatchObject({
    date: PAST,
    date_end: PAST,
    tags: { raw_date_end: EARLY },
  });
});

async function loadedAhead() {
  const fleet = await createFleet();
  const versions = [
    { id: articleId(2), label: "2", state: "MODIFIE", start: EARLY, end: SOON },
    { id: articleId(3), label: "2", state: "VIGUEUR_DIFF", start: SOON, end: LATE },
  ];
  fleet.base("legi", day(1), [
    renamedOn(SOON, code),
    ...versions.map((own) => code.article(own, "text", { versions })),
  ]);
  await fleet.sync("legi");
  const values = async (sql) => (await fleet.sql(sql)).map((row) => Object.values(row).join(" "));
  return {
    fleet,
    values,
    statuses: () => values("select tags->>'enforcement_status' from corpus.documents order by id"),
    on: (date) => bringCorpusToDay({ ...fleet.engine.options, pool: fleet.engine.pool }, date),
  };
}

test("stored rows, their index and their counts change on the day, with no download", async () => {
  const { fleet, values, statuses, on } = await loadedAhead();
  const untouched = await fleet.rowVersions();
  await on("2149-12-31");
  expect([await statuses(), await fleet.rowVersions()]).toEqual([
    ["in_force", "in_force", "deferred_enforcement"],
    untouched,
  ]);

  await on(SOON);
  expect(await statuses()).toEqual(["in_force", "superseded", "in_force"]);
  expect(
    await values(
      "select title, tags->>'section_path' as path from corpus.documents where content_fts @@ corpus.query('fr', 'canaux')",
    ),
  ).toEqual(['Code des canaux, article 1 ["Des vannes"]']);
  expect(await values("select value, count from corpus.tag_stats where key = 'enforcement_status' order by 1")).toEqual(
    ["in_force 2", "superseded 1"],
  );

  await on(LATE);
  expect(await statuses()).toEqual(["in_force", "superseded", "expired"]);
  expect([await fleet.count("ingest.dated_changes"), fleet.downloads().length]).toEqual([0, 1]);
});

/** As if the rows had been loaded before a day that has now come. */
const bringForward = (fleet) =>
  fleet.sql(`update corpus.documents set tags = replace(tags::text, '${SOON}', '${PAST}')::jsonb;
    update ingest.dated_changes set due = '${PAST}'`);

test("the first command of the day carries the changes out, and does not wait for a load", async () => {
  const { fleet, statuses } = await loadedAhead();
  await bringForward(fleet);
  await inTransaction(
    fleet.engine.pool,
    async (tx) => {
      await lockIds(tx, fleet.engine.registry.get("legi"), "all");
      expect((await moisson(["status"], fleet.env)).stdout).toContain("change status or headings today");
    },
    "long",
  );
  expect(await statuses()).toEqual(["in_force", "in_force", "deferred_enforcement"]);
  expect((await moisson(["status"], fleet.env)).stdout).not.toContain("change status");
  expect(await statuses()).toEqual(["in_force", "superseded", "in_force"]);
});

test("a worker whose clock is years ahead carries no change out early", async () => {
  const fleet = await createFleet();
  const start = `${new Date().getUTCFullYear() + 2}-01-01`;
  fleet.base("legi", day(1), [code.article({ id: articleId(1), state: "VIGUEUR_DIFF", start }, "text")]);
  vi.useFakeTimers({ toFake: ["Date"], now: new Date(`${start}T12:00:00Z`), shouldAdvanceTime: true });
  onTestFinished(() => vi.useRealTimers());
  await fleet.sync("legi");
  expect(await fleet.sql("select tags->>'enforcement_status' as status from corpus.documents")).toEqual([
    { status: "deferred_enforcement" },
  ]);
});
