import { expect, test } from "vitest";
import { imaginaryCode } from "../../libs/packs/fr/demo/imaginary-code.ts";
import { articleId, LegiText, sectionId } from "../../libs/packs/fr/demo/legislation.ts";
import { createFleet, day } from "../support/fleet.ts";
import { corpusId, decree, fixtureMember } from "../support/legislation.ts";

const code = new LegiText(1);
const serialsOf = (rows) => rows.map(({ id }) => Number(id.slice(-8)));
const contentsOn = (fleet, root, date) => fleet.sql("select * from corpus.contents($1, $2)", [corpusId(root), date]);

test("in force follows the dates, never the state, and never includes what never applied", async () => {
  const fleet = await createFleet();
  const periods = [
    { start: "2020-01-01", end: "2022-01-01", state: "VIGUEUR" },
    { start: "2022-01-01", end: "2030-01-01", state: "ABROGE" },
    { start: "2020-01-01", end: "2222-02-22", state: "ABROGE_DIFF" },
    { start: "2021-01-01", end: "2023-01-01", state: "MODIFIE_MORT_NE" },
    { start: "2022-01-01", end: "2021-01-01", state: "MODIFIE" },
    { start: "2022-01-01", end: "2022-01-01", state: "MODIFIE" },
    { start: "2222-02-22", state: "VIGUEUR_DIFF" },
    { start: "2999-01-01", state: "" },
  ].map((period, index) => ({ id: articleId(index + 1), ...period }));
  fleet.base("legi", day(1), [code.struct(periods), ...periods.map((period) => code.article(period, "text"))]);
  fleet.base("jorf", day(1), [fixtureMember("jorf", "article/", "JORFARTI999900000003")]);
  await Promise.all([fleet.sync("legi"), fleet.sync("jorf")]);

  const inForce = async (date) => serialsOf(await fleet.sql("select id from corpus.in_force($1) order by id", [date]));
  expect(await Promise.all(["2019-12-31", "2021-12-31", "2022-01-01", "2300-01-01"].map(inForce))).toEqual([
    [],
    [1, 3],
    [2, 3],
    [3],
  ]);
  // An undated article is never in force, but it keeps its place in the contents.
  expect(serialsOf(await contentsOn(fleet, code.id, "2022-01-01"))).toEqual([2, 3, 8]);
});

test("the demo's code can be read on any past day, through its amendment and its repeal", async () => {
  const fleet = await createFleet();
  const [base, amendment, repeal] = imaginaryCode();
  fleet.base("legi", day(1), base);
  fleet.diff("legi", day(2), amendment);
  fleet.diff("legi", day(3), repeal);
  await fleet.sync("legi");

  const outline = async (date) =>
    (await contentsOn(fleet, code.id, date)).map(({ depth, label, id }) => `${depth} ${label} ${id.at(-1)}`);
  const chapter = "1 Chapitre Ier : Des dragons 1";
  expect(await Promise.all(["2019-01-01", "2023-12-31", "2024-01-01", "2026-01-01"].map(outline))).toEqual([
    [],
    [chapter, "2 L1 1", "2 L2 2"],
    [chapter, "2 L1 3", "2 L2 2"],
    [chapter, "2 L2 2"],
  ]);
  const wordings = await fleet.sql("select body from corpus.in_force('2025-06-01') where tags @> $1", [
    { cid: corpusId(articleId(1)) },
  ]);
  expect(wordings).toEqual([{ body: expect.stringContaining("deux trésors") }]);
});

test("contents keep the reading order, and bear missing children, orphans, contradictions and cycles", async () => {
  const fleet = await createFleet();
  const section = { id: sectionId(5), label: "Section" };
  fleet.base("legi", day(1), [
    code.article({ id: articleId(9), label: "1" }, "before its parent", { section }),
    code.article({ id: articleId(2), label: "1" }, "same number", { section }),
    code.article({ id: articleId(3), end: "2021-01-01", state: "ABROGE" }, "listed as in force", { section }),
    code.article({ id: articleId(4) }, "listed nowhere", { section }),
    code.section(section, [
      { id: articleId(9) },
      { id: articleId(7) },
      section,
      { id: articleId(3) },
      { id: articleId(2) },
    ]),
    code.struct([{ id: articleId(8) }, section, { id: sectionId(6) }]),
  ]);
  expect((await fleet.sync("legi")).rejected).toBe(0);
  const rows = await contentsOn(fleet, code.id, "2025-01-01");
  expect(rows.map(({ id, is_loaded }) => [Number(id.slice(-8)), is_loaded])).toEqual([
    [8, false],
    [5, true],
    [9, true],
    [7, false],
    [2, true],
    [6, false],
  ]);
  expect(await fleet.sql("select parent_id from corpus.documents where body = 'listed nowhere'")).toEqual([
    { parent_id: corpusId(section.id) },
  ]);
});

test.each([
  ["version", "struct"],
  ["struct", "version"],
])("a text's %s may come before its %s, and neither erases the other", async (first, second) => {
  const fleet = await createFleet();
  const files = { version: decree.version(), struct: decree.struct([{ id: articleId(1) }]) };
  const stored = async () => ({ version: await fleet.count(), struct: await fleet.count("corpus.memberships") });
  fleet.diff("legi", day(1), [files[first]]);
  fleet.diff("legi", day(2), [files[second]]);
  fleet.diff("legi", day(3), [
    first === "version" ? decree.version({ state: "ABROGE" }) : decree.struct([{ id: articleId(2) }]),
  ]);
  await fleet.sync("legi");
  expect(await stored()).toEqual({ version: 1, struct: 1 });

  fleet.diff("legi", day(4), [], [files[first].path]);
  await fleet.sync("legi");
  expect(await stored()).toEqual({ [first]: 0, [second]: 1 });
});

test("a relation declared at both ends shows once, and lasts while either end declares it", async () => {
  const fleet = await createFleet();
  const actor = (links) => decree.article({ id: articleId(1) }, "actor", { links });
  const object = code.article({ id: articleId(2) }, "object", {
    links: [{ type: "MODIFICATION", direction: "source", id: articleId(1) }],
  });
  const relations = () => fleet.sync("legi").then(() => fleet.sql("select * from corpus.relations"));
  const once = [{ source_id: corpusId(articleId(1)), target_id: corpusId(articleId(2)), kind: "amends" }];

  fleet.base("legi", day(1), [actor([{ type: "MODIFIE", direction: "source", id: articleId(2) }]), object]);
  expect([await relations(), await fleet.count("corpus.edges")]).toEqual([once, 2]);
  fleet.diff("legi", day(2), [actor([])]);
  expect(await relations()).toEqual(once);
  fleet.diff("legi", day(3), [], [object.path]);
  expect(await relations()).toEqual([]);
});
