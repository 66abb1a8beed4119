import { readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { describe, expect, test } from "vitest";
import { baseArchive } from "../../libs/packs/fr/demo/dila-files.ts";
import { articleId, LegiText, sectionId } from "../../libs/packs/fr/demo/legislation.ts";
import { hasSamples, parseOutcomes, parseText, SAMPLES, scratchFile } from "../support/basics.ts";
import { createFleet, day } from "../support/fleet.ts";
import { article, corpusId, decree, edited } from "../support/legislation.ts";

const parse = async ({ content }) => (await parseText("legi", content)).record;
const [own, other] = [corpusId(articleId(1)), corpusId(articleId(2))];
const linked = (...links) => parse(decree.article({ id: articleId(1) }, "text", { links }));

describe.each([
  ["amends", "MODIFIE", "MODIFICATION"],
  ["repeals", "ABROGE", "ABROGATION"],
  ["creates", "CREE", "CREATION"],
  ["codifies", "CODIFIE", "CODIFICATION"],
  ["corresponds_to", "CONCORDE", "CONCORDANCE"],
  ["renumbers", "TRANSFERE", "TRANSFERT"],
  ["renumbers", "DEPLACE", "DEPLACEMENT"],
  ["expires", "PERIME", "PEREMPTION"],
  ["annuls", "ANNULE", "ANNULATION"],
  ["rectifies", "RECTIFIE", "RECTIFICATION"],
  ["extends", "ETEND", "EXTENSION"],
  ["applies", "APPLIQUE", "APPLICATION"],
  ["related_to", "RATIFIE", "RATIFICATION"],
])("%s", (kind, verb, noun) => {
  test(`${verb} and ${noun} read actor → object from either end`, async () => {
    const pairs = [
      [verb, "source"],
      [noun, "cible"],
      [verb, "cible"],
      [noun, "source"],
    ];
    const { edges } = await linked(...pairs.map(([type, direction]) => ({ type, direction, id: articleId(2) })));
    expect(edges.map((edge) => [edge.source_id, edge.kind, edge.target_id])).toEqual([
      [own, kind, other],
      [own, kind, other],
      [other, kind, own],
      [other, kind, own],
    ]);
  });
});

test("a citation is active, an unknown type is kept, and a link with no id keeps its wording", async () => {
  const { edges } = await linked(
    { type: "CITATION", direction: "cible", id: articleId(2), label: "Loi - art. 2 (Ab)" },
    { type: "INVENTE", direction: "source", id: articleId(2) },
    { type: "CREATION", direction: "source", label: "code rural" },
  );
  expect(edges).toMatchObject([
    { source_id: other, kind: "cites", target_id: own, reference: "Loi - art. 2" },
    {
      source_id: own,
      kind: "related_to",
      target_id: other,
      properties: { raw_link_type: "INVENTE", raw_direction: "source" },
    },
    { source_id: null, kind: "creates", target_id: own, reference: "code rural" },
  ]);
});

test("the sentinels are not dates, and raise no warning", async () => {
  const pending = await parseText(
    "legi",
    decree.article({ id: articleId(1), start: "2222-02-22", end: "2999-01-01" }, "text").content,
  );
  expect(pending).toMatchObject({
    warnings: [],
    record: { date: null, date_end: null, tags: { start_pending: true } },
  });
  expect(
    await parse(decree.article({ id: articleId(1), start: "2999-01-01", end: "2222-02-22" }, "text")),
  ).toMatchObject({ date: null, date_end: null, tags: { end_pending: true } });
});

test("cid is the first version however they are listed, and a number is not a key", async () => {
  const versions = [
    { id: articleId(1), start: "2010-01-01" },
    { id: "JORFARTI999900000001", start: "2999-01-01" },
    { id: articleId(7), start: "1990-01-01" },
  ];
  const [first, namesake] = [
    await parse(decree.article({ id: articleId(1), label: "05" }, "a", { versions })),
    await parse(decree.article({ id: articleId(2), label: "05" }, "b")),
  ];
  expect([first.tags, namesake.tags]).toMatchObject([
    { cid: corpusId(articleId(7)), article_number: "05", jorf_article_id: "fr.jorfarti999900000001" },
    { cid: other, article_number: "05" },
  ]);
});

test("articles are grouped by their text's CID, and hang from its own version", async () => {
  const text = await parse(decree.version());
  expect(await parse(article(1))).toMatchObject({
    parent_id: text.id,
    tags: { text_id: text.tags.cid, type: "decree" },
  });
  expect(text).toMatchObject({
    title: "Décret fictif n° 0222",
    edges: [{ source_id: corpusId(decree.id), kind: "source_text", target_id: corpusId(decree.cid) }],
  });
});

test("a missing CID is taken from the path", async () => {
  const { name, file } = baseArchive("legi", day(1), [edited(article(1), ` cid="${decree.cid}"`, "")]);
  expect((await parseOutcomes("legi", scratchFile(name, file)))[0].record.tags.text_id).toBe(corpusId(decree.cid));
});

test("the fields decide the nature and number, whatever the title says", async () => {
  const misleading = edited(new LegiText(1, "Loin°99-1 du 31 févier").version(), "<NUM/>", "<NUM>2011-0222</NUM>");
  expect(await parse(misleading)).toMatchObject({
    title: "Loin°99-1 du 31 févier",
    tags: { type: "decree", nature: "decret", number: "2011-0222" },
  });
});

test("of several dated headings, a past version takes those of its own time, and the deepest as parent", async () => {
  const heading = (serial, start, end) =>
    `<TITRE_TM debut="${start}" fin="${end}" id="${sectionId(serial)}">Titre ${serial} </TITRE_TM>`;
  const chain = `<TM>${heading(1, "1990-01-01", "2999-01-01")}<TM>${heading(3, "2021-01-01", "2999-01-01")}${heading(2, "1990-01-01", "2021-01-01")}</TM></TM></TEXTE>`;
  const record = await parse(
    edited(new LegiText(1).article({ id: articleId(1), end: "2021-01-01" }, "text"), "</TEXTE>", chain),
  );
  expect(record).toMatchObject({
    parent_id: corpusId(sectionId(2)),
    tags: { section_path: ["Titre 1", "Titre 2"], code: "Code des choses imaginaires" },
  });
});

test("a name that recurs elsewhere in the file is not mistaken for the field", async () => {
  const withNote = edited(article(1, "<NUM>9</NUM>body"), "<NOTA><CONTENU/>", "<NOTA><CONTENU><p>note</p></CONTENU>");
  expect(await parse(withNote)).toMatchObject({ body: "9body", tags: { article_number: "1", nota: "note" } });
});

describe.skipIf(!hasSamples)("real files", () => {
  const filesOf = (key) =>
    readdirSync(join(SAMPLES, key), { recursive: true }).filter(
      (name) => /\.(xml|dat)$/.test(name) && !name.startsWith("jorfsimple"),
    );
  const outcomesOf = (key, name) => parseOutcomes(key, { path: join(SAMPLES, key, name), name: basename(name) });

  test.each(["legi", "jorf", "kali", "acco"])("every file of %s parses with no reject and no warning", async (key) => {
    const outcomes = (await Promise.all(filesOf(key).map((name) => outcomesOf(key, name)))).flat();
    expect(outcomes.filter(({ message }) => message)).toEqual([]);
    expect(outcomes.some(({ type }) => type === "record")).toBe(true);
  });

  test.each([
    ["LEGIARTI000024586529", "source_id"],
    ["LEGIARTI000020964453", "target_id"],
    ["LEGIARTI000006398122", "target_id"],
  ])("%s is the %s of a repeal", async (id, end) => {
    const [{ record }] = await outcomesOf(
      "legi",
      filesOf("legi").find((name) => name.includes(id)),
    );
    expect(record.edges.filter(({ kind }) => kind === "repeals").map((edge) => edge[end])).toEqual([corpusId(id)]);
  });

  test("the LEGI archives give the same state in one run or two", async () => {
    const archives = join(SAMPLES, "legi/archives");
    const stateOf = async (fleet) => ({
      counts: await fleet.sql("select substr(id, 8, 4) as type, count(*) from corpus.documents group by 1 order by 1"),
      link: await fleet.sql(
        "select enforcement_status from corpus.memberships where parent_id = 'fr.legiscta000021023789'",
      ),
      text: await fleet.sql(
        "select tags->>'enforcement_status' as status, date_end from corpus.documents where id = 'fr.legitext000024586520'",
      ),
    });
    const [inOne, inTwo] = [await createFleet(), await createFleet()];
    const counts = [
      { type: "arti", count: 7 },
      { type: "scta", count: 1 },
      { type: "text", count: 1 },
    ];
    const link = [{ enforcement_status: "repealed" }];

    const base = await inTwo.sync("legi", { from: join(archives, "Freemium_legi_global_20250713-140000.tar.gz") });
    expect(base).toMatchObject({ rejected: 0, skippedBy: { eli_index: 3, link: 1 } });
    expect(await stateOf(inTwo)).toMatchObject({ counts, link, text: [{ date_end: null }] });
    for (const fleet of [inOne, inTwo]) {
      expect(await fleet.sync("legi", { from: archives })).toMatchObject({
        ok: true,
        deleted: 0,
        held: 0,
        rejected: 0,
      });
      expect(await stateOf(fleet)).toEqual({ counts, link, text: [{ status: "repealed", date_end: "2026-10-29" }] });
    }
  });
});
