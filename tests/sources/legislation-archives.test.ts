import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { baseArchive, diffArchive } from "../../libs/packs/fr/demo/dila-files.ts";
import { articleId } from "../../libs/packs/fr/demo/legislation.ts";
import { LegiHistory } from "../../tools/chaos/legi-history.ts";
import { Random } from "../../tools/chaos/random.ts";
import { readCorpus } from "../../tools/chaos/tables.ts";
import { IN_BATCHES, remap, serials } from "../support/decisions.ts";
import { createFleet, day } from "../support/fleet.ts";
import { article, articleTexts, decree, fixtureMember } from "../support/legislation.ts";

const repealed = decree.moved();
const folderLine = (text) => `${text.folder} D`;
const at = (year, member) => ({ ...member, modifiedAt: new Date(Date.UTC(year, 0)) });

async function withDecree(options) {
  const fleet = await createFleet(options);
  fleet.base("legi", day(1), [...serials(1, 3).map((serial) => article(serial)), decree.version()]);
  return fleet;
}

describe("moves", () => {
  test("a moved folder keeps every file, whether it is listed, sent again, both or neither", async () => {
    const fleet = await withDecree();
    await fleet.sync("legi");
    const before = await fleet.rowVersions();
    fleet.diff("legi", day(2), [article(1, "first", repealed)], [folderLine(decree), article(1).path, article(2).path]);
    expect(await fleet.sync("legi")).toMatchObject({ unchanged: 1, deleted: 0, held: 0 });
    expect([await fleet.rowVersions(), await fleet.count("ingest.spare_copies")]).toEqual([before, 0]);
  });

  test("a file then answers to its new path only, and the folder can be deleted there", async () => {
    const fleet = await withDecree();
    fleet.diff("legi", day(2), [article(1, "second", repealed)], [folderLine(decree)]);
    fleet.diff("legi", day(3), [], [article(2, "", repealed).path, article(3).path, folderLine(decree)]);
    await fleet.sync("legi");
    expect(await articleTexts(fleet)).toEqual({ 1: "second", 3: "first" });

    fleet.diff("legi", day(4), [], [folderLine(repealed)]);
    expect([(await fleet.sync("legi")).deleted, await fleet.count()]).toEqual([3, 0]);
  });

  test("a backfill reaches the files that moved without being sent again, and revives none", async () => {
    const fleet = await withDecree();
    fleet.diff("legi", day(2), [article(1, "second", repealed)], [folderLine(decree)]);
    fleet.diff("legi", day(3), [], [article(2, "", repealed).path]);
    await fleet.sync("legi");
    await fleet.backfill(
      "legi",
      {},
      { sources: [remap("legi", 2, (document) => ({ ...document, body: document.body?.toUpperCase() }))] },
    );
    expect(await articleTexts(fleet)).toEqual({ 1: "SECOND", 3: "FIRST" });
  });

  test("a large move with no folder line is not held as a mass deletion", async () => {
    const fleet = await createFleet();
    const before = serials(1, 150).map((serial) => article(serial));
    fleet.base("legi", day(1), before);
    fleet.diff(
      "legi",
      day(2),
      serials(1, 150).map((serial) => article(serial, "moved", repealed)),
      before.map(({ path }) => path),
    );
    expect(await fleet.sync("legi")).toMatchObject({ updated: 150, deleted: 0, held: 0 });
    expect([await fleet.count(), await fleet.count("ingest.spare_copies")]).toEqual([150, 0]);
  });

  test("content wins over a line that names its own path", async () => {
    const fleet = await withDecree();
    fleet.diff("legi", day(2), [article(1, "second")], [article(1).path, article(2).path]);
    await fleet.sync("legi");
    expect(await articleTexts(fleet)).toEqual({ 1: "second", 3: "first" });
  });
});

describe("one id in both trees", () => {
  test.each([
    ["first", { MOISSON_BATCH_ROWS: "1" }],
    ["last", { MOISSON_BATCH_ROWS: "1" }],
    ["last", { ...IN_BATCHES, MOISSON_SHARDS: "3" }],
  ])(
    "the newer file wins when it comes %s, and the loser returns if only the winner is deleted (%j)",
    async (place, env) => {
      const fleet = await createFleet({ env });
      const winners = [at(2024, article(1, "newer")), at(2024, decree.struct([{ id: articleId(1), label: "newer" }]))];
      const losers = [
        at(2023, article(1, "older", repealed)),
        at(2023, repealed.struct([{ id: articleId(1), label: "older" }])),
      ];
      const members = place === "first" ? [...winners, ...losers] : [...losers, ...winners];
      const shown = () =>
        fleet
          .sync("legi")
          .then(() =>
            fleet.sql("select body, label from corpus.documents full join corpus.memberships on child_id = id"),
          );

      fleet.base("legi", day(1), members);
      expect(await shown()).toEqual([{ body: "newer", label: "newer" }]);
      fleet.base("legi", day(2), members);
      expect(await fleet.sync("legi")).toMatchObject({ unchanged: 4 });
      fleet.diff(
        "legi",
        day(3),
        [],
        winners.map(({ path }) => path),
      );
      expect(await shown()).toEqual([{ body: "older", label: "older" }]);
      fleet.diff("legi", day(4), [], [folderLine(repealed)]);
      expect(await shown()).toEqual([]);
    },
  );

  test("across archives the later unit wins, whatever the file times", async () => {
    const fleet = await createFleet();
    fleet.base("legi", day(1), [at(2025, article(1, "base"))]);
    fleet.diff("legi", day(2), [at(2001, article(1, "diff", repealed))]);
    await fleet.sync("legi");
    expect(await articleTexts(fleet)).toEqual({ 1: "diff" });
  });
});

describe("what has stopped other loaders", () => {
  test("a diff whose name changes case, and a new base under a new name, are both taken", async () => {
    const fleet = await withDecree();
    const diff = diffArchive("legi", day(2), [article(1, "second")]);
    fleet.publish("legi", { ...diff, name: diff.name.toLowerCase() });
    await fleet.sync("legi");
    expect((await articleTexts(fleet))[1]).toBe("second");
    fleet.base("legi", day(3), [article(1, "second"), article(4, "only in the base")]);
    await fleet.sync("legi");
    expect(await articleTexts(fleet)).toEqual({ 1: "second", 4: "only in the base" });
  });

  test("eli, links and unexpected folders are skipped by name; junk lines are counted; a missing slash is forgiven", async () => {
    const fleet = await withDecree();
    await fleet.sync("legi");
    const members = [
      { path: "legi/global/eli/jo/2013/10/30/versions.xml", content: "" },
      { path: "legi/global/eli/loi/2004/2/27/2004-192", linkTo: "XXXX0000000L" },
      { path: "legi/global/nouveau/index.xml", content: "<INDEX/>" },
    ];
    const lines = [
      article(1).path.replace("/article", "article"),
      article(2).path.replace("vigueur/JORF", "vigueurJORF"),
      "null/JORFDOLE999900000001",
      "junk D",
      decree.folder,
    ];
    fleet.diff("legi", day(2), members, lines);
    const skippedBy = { eli_index: 1, link: 1, unexpected_file: 1 };
    expect(await fleet.sync("legi")).toMatchObject({
      ok: true,
      deleted: 2,
      skippedBy,
      warnings: { unreadable_deletion: { count: 3 } },
    });
    expect([await articleTexts(fleet), await fleet.count()]).toEqual([{ 3: "first" }, 2]);
  });

  test("a publisher that stops answering, or a truncated base, is stuck and not quietly short", async () => {
    const fleet = await createFleet();
    const base = baseArchive(
      "legi",
      day(1),
      serials(1, 50).map((serial) => article(serial)),
    );
    fleet.publish("legi", { ...base, file: base.file.subarray(0, base.file.length >> 1) });
    expect(await fleet.sync("legi")).toMatchObject({ ok: false, cursor: null });
    fleet.standIn.intercept = (_request, response) => response.destroy();
    expect((await fleet.sync("legi")).error).toContain("Cannot fetch");
    expect((await fleet.status("legi")).stuck).toBe(true);
  });
});

test.each([
  ["jorf", "JORFTEXT999900000002", "JORFARTI999900000003"],
  ["kali", "KALITEXT999900000002", "KALIARTI999900000003"],
])("%s deletes a text by its two lines, and counts junk", async (key, textId, keptId) => {
  const fleet = await createFleet();
  const version = fixtureMember(key, "texte/version/", textId);
  const root = key === "kali" ? "TEXTEKALI" : "TEXTELR";
  const content = `<${root}><META><META_COMMUN><ID>${textId}</ID></META_COMMUN></META><STRUCT><LIEN_ART id="${keptId}"/></STRUCT></${root}>`;
  const struct = { path: version.path.replace("version", "struct"), content };
  fleet.base(key, day(1), [version, struct, fixtureMember(key, "article/", keptId)]);
  await fleet.sync(key);
  expect([await fleet.count(), await fleet.count("corpus.memberships")]).toEqual([2, 1]);

  fleet.diff(key, day(2), [], [version.path, struct.path, "null/JORFDOLE999900000001"]);
  expect(await fleet.sync(key)).toMatchObject({ deleted: 2, warnings: { unreadable_deletion: { count: 1 } } });
  expect([await fleet.count(), await fleet.count("corpus.memberships")]).toEqual([1, 0]);
});

test("a base and its diffs end as a later base of the same state does, even if the base comes last", {
  timeout: 240_000,
}, async () => {
  const property = fc.asyncProperty(fc.nat(), fc.boolean(), async (seed, baseComesLast) => {
    const history = new LegiHistory(new Random(String(seed)));
    const [followed, reloaded] = [await createFleet({ env: { MOISSON_BATCH_ROWS: "7" } }), await createFleet()];
    const base = history.base(day(1));
    for (const n of serials(2, 8)) followed.publish("legi", history.nextDiff(day(n)));
    if (baseComesLast) await followed.sync("legi");
    followed.publish("legi", base);
    reloaded.publish("legi", history.base(day(9)));
    expect(await Promise.all([followed.sync("legi"), reloaded.sync("legi")])).toMatchObject(
      Array(2).fill({ ok: true, held: 0, rejected: 0 }),
    );

    const expected = await readCorpus(reloaded.engine.pool);
    expect(expected.memberships).not.toEqual([]);
    expect(await readCorpus(followed.engine.pool)).toEqual(expected);
  });
  await fc.assert(property, { seed: 4, numRuns: 8, endOnFailure: true });
});
