import { describe, expect, test } from "vitest";
import { articleId, LegiText, sectionId } from "../../libs/packs/fr/demo/legislation.ts";
import { parseText } from "../support/basics.ts";
import { createFleet, day } from "../support/fleet.ts";
import { corpusId, edited, renamedOn } from "../support/legislation.ts";

const code = new LegiText(1, "Code des écluses");
const parse = async ({ content }) => {
  const { record, warnings, rejects } = await parseText("legi", content);
  expect([...warnings, ...rejects]).toEqual([]);
  return record;
};
const placeOf = ({ title, parent_id, tags }) => [title, parent_id, tags.section_path];
const OLD = ["Code des écluses, article 1", corpusId(sectionId(1)), ["Des portes"]];
const NEW = ["Code des canaux, article 1", corpusId(sectionId(2)), ["Des vannes"]];

test.each([
  ["in force across a renaming has today's", { start: "2020-01-01" }, "2022-01-01", NEW],
  ["that ended before it keeps its own", { start: "2020-01-01", end: "2022-01-01" }, "2022-01-01", OLD],
  ["that ended after it has its last", { start: "2020-01-01", end: "2023-01-01" }, "2022-01-01", NEW],
  ["in force before a renaming to come has today's", { start: "2020-01-01" }, "2150-01-01", OLD],
  ["that begins with that renaming has the new", { start: "2150-01-01" }, "2150-01-01", NEW],
])("a version %s headings", async (_name, period, renamed, place) => {
  expect(placeOf(await parse(renamedOn(renamed, code, period)))).toEqual(place);
});

test.each([
  ["Code des écluses.", "Code des écluses"],
  ["Code des écluses, CECL.", "Code des écluses"],
  ["Code des écluses, annexe 2, CECLAN2.", "Code des écluses, annexe 2"],
  ["Code des écluses, annexe II.", "Code des écluses, annexe II"],
  ["Code des écluses (ancien).", "Code des écluses (ancien)"],
  ["Code des écluses, annexe IV", "Code des écluses, annexe IV"],
  ["Décret du 3 mai 1921.", "Décret du 3 mai 1921"],
  ["Décret sur les écluses, vannes, etc.", "Décret sur les écluses, vannes, etc."],
  ["Décret sur la C.N.E.", "Décret sur la C.N.E."],
])('the title "%s" is "%s"', async (written, clean) => {
  const text = new LegiText(1, written);
  const [article, version] = [
    await parse(text.article({ id: articleId(1), label: "7" }, "x")),
    await parse(text.version()),
  ];
  const name = clean.startsWith("Code") ? clean : undefined;
  expect([article.title, article.tags.code, version.title, version.tags.code]).toEqual([
    `${clean}, article 7`,
    name,
    clean,
    name,
  ]);
});

test("a short title that DILA has cut off gives way to the full one", async () => {
  const cut = edited(
    code.article({ id: articleId(1), label: "7" }, "x"),
    'court="Code des écluses"',
    'court="Code des éc..."',
  );
  expect((await parse(cut)).title).toBe("Code des écluses, article 7");
});

describe("notes", () => {
  const table = "<table><tr><th>Bief</th><th>Péage</th></tr><tr><td>3</td><td>40</td></tr></table>";
  const nota = `<NOTA><CONTENU><div>Vaut pour les péniches.</div><ul><li>un</li><li>deux</li></ul>${table}</CONTENU></NOTA>`;
  const noted = edited(
    code.article({ id: articleId(1), label: "1" }, "<p>Le sas.</p>"),
    "<NOTA><CONTENU/></NOTA>",
    nota,
  );

  test("keep their cells and items apart, and stay out of the body", async () => {
    const { body, tags } = await parse(noted);
    expect([body, tags.nota]).toEqual(["<p>Le sas.</p>", "Vaut pour les péniches. un deux Bief Péage 3 40"]);
  });

  test("of an article, a section and a text are searched with it", async () => {
    const fleet = await createFleet();
    fleet.base("legi", day(1), [
      noted,
      edited(
        code.section({ id: sectionId(1), label: "Des portes" }, []),
        "</TITRE_TA>",
        "$&<COMMENTAIRE>Gabares</COMMENTAIRE>",
      ),
      edited(code.version(), "</VISAS>", "$&<NOTA><CONTENU>Chalands</CONTENU></NOTA>"),
    ]);
    await fleet.sync("legi");
    const found = (words) =>
      fleet.sql("select id from corpus.documents where content_fts @@ corpus.query('fr', $1)", [words]);
    expect((await Promise.all(["sas péniches", "gabares", "chalands fictif"].map(found))).flat()).toEqual(
      [articleId(1), sectionId(1), code.id].map((id) => ({ id: corpusId(id) })),
    );
  });
});
