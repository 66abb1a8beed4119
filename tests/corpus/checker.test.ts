import { expect, test } from "vitest";
import { textOfDraft } from "../../libs/base/formats/draft.ts";
import { defineJurisdiction } from "../../libs/contract/define-jurisdiction.ts";
import { europe } from "../../libs/packs/eu/law/jurisdiction.ts";
import { france } from "../../libs/packs/fr/law/jurisdiction.ts";
import { EvenText } from "../../libs/stores/corpus/read/checker/even-text.ts";
import { placeCitations } from "../../libs/stores/corpus/read/checker/placed-citations.ts";
import { checkLines } from "../../libs/stores/corpus/read/checker/wording.ts";
import { moisson } from "../support/cli.ts";
import { docx, paragraph } from "../support/legislation.ts";
import { codeArticle, createShelf, decision, numbered, statute } from "../support/shelf.ts";
import { serveFleet } from "../support/web.ts";

function placesIn(text, jurisdictions = [france, europe]) {
  const even = new EvenText(text);
  return placeCitations(even.text, "2026-01-01", jurisdictions).map((citation) => {
    const { start, end } = even.originOf(citation.start, citation.end);
    return text.slice(start, end);
  });
}

test.each([
  "Selon l'⟦article 9 du code civil⟧, puis ⟦C. trav., art. L. 1234-5⟧.",
  "L'⟦article\u00a09   du **Code\r\ncivil⟧** et la ⟦loi n° 78-17 du 6 janvier 1978⟧.",
  "Le ⟦de\u0301cret n° 2016-899⟧ e\u0301nonce… 😀 (⟦Cass. soc., 25 oct. 2023, n° 21-25.274⟧, FS-B).",
  "Voir ⟦Civ. 1re, 3 mai 2018, pourvoi n° 17-11.111⟧ ; ⟦CE, Ass., 27 oct. 1995, Commune de Port-sur-Orge, n° 136727⟧.",
  "Dans un ⟦arrêt du 3 mai 2018, la Cour de cassation⟧ a jugé. La cour d'appel a suivi.",
  "La ⟦Cour de cassation, dans un arrêt du 3 mai 2018 (n° 17-11.111⟧), dit.",
  "Par un arrêt du 3 mai 2018 (pourvoi n° ⟦17-11.111⟧), la Cour a dit.",
  "⟦CA Paris, pôle 5, ch. 2, 12 mai 2017, RG n° 16/01900⟧, ⟦Cons. const., n° 2012-270 QPC du 27 juillet 2012⟧.",
  "⟦Soc., 3 mai 2018⟧, ⟦Com., 4 mai 2018⟧. La Cour de cassation. Le 5 mai 2018, rien.",
  "Le ⟦règlement (CE) n° 44/2001⟧ du 22 décembre 2000, l'⟦article 8 CEDH⟧ et ⟦CJUE, 13 mai 2014, Moteur, C-131/12⟧.",
  "Under ⟦Article 5 of Directive 93/13/EEC⟧, see the judgment of 13 May 2014, Engine, ⟦C-131/12⟧.",
  "[Le texte](⟦https://www.legifrance.gouv.fr/codes/article_lc/LEGIARTI000000000001⟧), https://example.org/page.",
  "L'⟦article L. 1235-3⟧ s'applique, non l'article 3 ni l'article 120 du contrat.",
  "Par un ⟦arrêt du 12 mai 2017, la cour d'appel de Pau⟧ écarte les pièces D241 et R 12.",
  "Le code civil\n\nArticle 2 : Objet. Il doit 1 240 euros depuis le 3 mai 2018.",
])("a citation is placed in the text as it was written: %s", (marked) => {
  const expected = [...marked.matchAll(/⟦([^⟧]*)⟧/g)].map(([, words]) => words);
  expect(placesIn(marked.replace(/[⟦⟧]/g, ""))).toEqual(expected);
});

test("a jurisdiction that gives no places has its citations placed by their words", () => {
  const own = defineJurisdiction({ code: "xa", name: "Verland", citationsIn: () => [{ reference: "VR 2024/7" }] });
  expect(placesIn("See VR  2024/7, not VR 2024/71, and VR 2024/7.", [own])).toEqual(["VR  2024/7", "VR 2024/7"]);
});

const civil = (name, number, period, tags, more) =>
  codeArticle(name, "Code civil", number, period, "Texte.", tags, more);
const concordance = { source_id: "fr.moved", target_id: "fr.landed", kind: "corresponds_to" };

async function library() {
  const shelf = await createShelf();
  await shelf.load("legi", [
    statute("code", undefined, "1804-01-01", { code: "Code civil", nature: "code" }, { title: "Code civil" }),
    civil("nine_old", "9", ["1970-01-01", "1994-07-30"], { cid: "fr.nine" }),
    civil("nine", "9", ["1994-07-30"]),
    civil("fault_old", "1382", ["1804-01-01", "2016-10-01"]),
    civil("presumption", "1382", ["2016-10-01"]),
    civil("fault", "1240", ["2016-10-01"]),
    civil("gone", "340", ["1972-01-01", "2006-07-01"], { enforcement_status: "repealed" }),
    civil("moved", "2400", ["1990-01-01", "2010-01-01"], {}, { edges: [concordance] }),
    civil("landed", "2500", ["2010-01-01"]),
    statute("files", "78-17", "1978-01-06"),
    ...["a", "b"].map((name, index) => statute(`twin_${name}`, `01-${index + 1}`, "2001-01-03")),
  ]);
  const appeal = (seat) => ({ court: "cour_appel", court_location: seat, ...numbered("16/01900") });
  await shelf.load("cass", [decision("ruling", "2018-05-03", "Texte.", numbered("17-11.111"))]);
  await shelf.load("capp", [decision("lyon", "2017-05-12", "Texte.", appeal("Lyon"))]);
  return shelf;
}

test("each citation gets its verdict, and none is called false for want of its source", async () => {
  const shelf = await library();
  const verdictOf = async (text, at_date) => {
    const { citations } = await shelf.cite({ text, at_date });
    const names = ({ document, candidates }) => [document ?? [], ...candidates].flat().map(({ id }) => id.slice(3));
    return citations.map((citation) => [citation.verdict, ...names(citation)].join(" ")).join(", ");
  };
  for (const [text, verdict, day] of [
    ["article 9 du code civil", "found nine"],
    ["article 9 du code civil", "found nine_old", "1980-01-01"],
    ["article 9 du code civil, dans sa rédaction antérieure à la loi du 29 juillet 1994", "found nine_old, not_loaded"],
    ["articles 9 et 1240 du code civil. L'article 1240 dit", "found nine, found fault, found fault"],
    ["L'article 1240 dit", "ambiguous fault"],
    ["article 1382 du code civil", "renumbered fault_old fault"],
    ["article 1382 du code civil", "found fault_old", "2015-01-01"],
    ["Les présomptions de l'article 1382 nouveau du code civil", "found presumption"],
    ["article 1134 du code civil", "renumbered"],
    ["article 2400 du code civil", "renumbered moved landed"],
    ["article 340 du code civil", "not_in_force gone"],
    ["ancien article 340 du code civil", "found gone"],
    ["article 9999 du code civil", "not_loaded"],
    ["article L. 1234-5 du code du travail", "not_loaded"],
    ["loi n° 78-17 du 6 janvier 1978", "found files"],
    ["loi n° 78-17 du 7 janvier 1978", "differs files"],
    ["loi du 3 janvier 2001", "ambiguous twin_a twin_b"],
    ["Cass. soc., 3 mai 2018, n° 17-11.111", "found ruling"],
    ["Cass. soc., 3 mai 2018, n° 17-11.111", "not_in_force ruling", "2017-01-01"],
    ["Cass. soc., 4 mai 2018, n° 17-11.111", "differs ruling"],
    ["un arrêt du 4 mai 2018 (pourvoi n° 17-11.111)", "differs ruling"],
    ["C. cass., 4 mai 2018, 17-11.111", "differs ruling"],
    ["Dans un arrêt du 4 mai 2018, la chambre sociale de la Cour de cassation (n° 17-11.111)", "differs ruling"],
    ["Dans un arrêt du 4 mai 2019, la cour suit l'arrêt de la Cour de cassation (n° 17-11.111)", "found ruling"],
    ["Lyon, 12 mai 2017, n° 16/01900", "found lyon"],
    ["L. n° 78-17, 7 janv. 1978", "differs files"],
    ["CE, 10e et 9e ch. réunies, 3 mai 2018, Sté Phare, req. n° 17-11.111", "differs ruling"],
    ["CE, 3 mai 2018, n° 17-11.111", "differs ruling"],
    ["Cass. soc., 3 mai 2018", "ambiguous ruling"],
    ["Cass. soc., 3 mai 2018, n° 17-99.999", "not_loaded"],
    ["CA Paris, 12 mai 2017, n° 16/01900", "differs lyon"],
    ["CA Paris, 9 juin 2017, n° 16/01900", "not_loaded lyon"],
    ["CA Paris, n° 16/01900", "not_loaded lyon"],
    ["CJUE, 13 mai 2014, C-131/12", "not_loaded"],
    ["http://127.0.0.1:3000/doc/fr.nine?hl=vie", "found nine"],
  ])
    expect.soft(await verdictOf(text, day), text).toBe(verdict);

  const check = await shelf.cite({ text: "Un titre\r\n\r\nVu l'article 9999 du code civil.", at_date: "2020-01-01" });
  expect(check.citations).toMatchObject([{ line: 3, column: 6, start: 17, text: "article 9999 du code civil" }]);
  expect(checkLines(check)).toEqual([
    "1 citation, checked as of 2020-01-01: 1 not in the loaded sources.",
    "",
    "3:6 article 9999 du code civil: not in the loaded sources",
    "   Code civil is loaded, with no article of this number. Check the number.",
  ]);
  await expect(shelf.cite({ text: "article 9 du code civil. ".repeat(2_001) })).rejects.toThrow("Check it in parts");
  await expect(shelf.cite({ text: "a".repeat(500_001) })).rejects.toThrow("at most 500000");
});

const BRIEF = "Vu le décret n° 2016-899, déjà cité.";

test.each([
  ["UTF-8 with a mark", Buffer.from(`\ufeff${BRIEF}`)],
  ["UTF-16", Buffer.from(`\ufeff${BRIEF}`, "utf16le")],
  ["Windows-1252", Buffer.from(BRIEF, "latin1")],
  ["HTML", Buffer.from(`<html><head><title>x</title></head><p>${BRIEF.replace("°", "&deg;")}</p></html>`)],
  ["Word", docx(paragraph(BRIEF))],
])("a draft saved as %s gives its words", async (_name, bytes) => {
  expect((await textOfDraft(bytes, "brief")).trim()).toBe(BRIEF);
});

test("the command and the page say what needs a look, and refuse what they cannot read", async () => {
  const shelf = await library();
  const cite = (input, ...flags) => moisson(["cite", "-", ...flags], shelf.env, input);
  expect(await cite("article 9 du code civil, loi n° 99-1")).toMatchObject({ code: 0 });
  const renumbered = await cite("article 1382 du code civil", "--json");
  expect([renumbered.code, JSON.parse(renumbered.stdout).counts.renumbered]).toEqual([1, 1]);
  expect((await cite("%PDF-1.7")).stderr).toContain("it is a PDF. Give it as plain text");

  const { get, post } = await serveFleet(shelf);
  const body = new FormData();
  body.set("file", new File([docx(paragraph("article 1382 du code civil"))], "brief.docx"));
  const uploaded = await get("/cite", {}, { method: "POST", body });
  expect([uploaded.headers["cache-control"], uploaded.body.includes("1 renumbered")]).toEqual(["no-store", true]);
  expect(await post("/cite", { text: "x", at: "hier" })).toMatchObject({ status: 400 });
});
