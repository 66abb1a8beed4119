import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { tarGz } from "../../libs/feeds/stand-ins/archive.ts";
import { articleId, LegiText } from "../../libs/packs/fr/demo/legislation.ts";
import { france } from "../../libs/packs/fr/law/jurisdiction.ts";
import { parseText, scratchFile } from "../support/basics.ts";
import { createFleet, day } from "../support/fleet.ts";
import { corpusId, edited } from "../support/legislation.ts";

const SHORT = { code_general_impots_annexe_: "an", code_general_impots: "cgi", livre_procedures_fiscales: "lpf" };
const shortened = (alias) =>
  Object.entries(SHORT).reduce((text, [long, short]) => text.replace(long, short), alias.slice("fr.".length));
const cited = (text, source) =>
  france
    .citationsIn(text, { source, date: "2026-01-07", tags: {} })
    .map(({ alias }) => shortened(alias))
    .join(" ");

test.each([
  ["(CGI, art. 63)", "cgi.63"],
  ["(CGI, art. 220 quater A)", "cgi.220quatera"],
  ["(code général des impôts [CGI], art. 39 B)", "cgi.39b"],
  ["code général des impôts (CGI), ann. II, art. 15", "an2.15"],
  ["livre des procédures fiscales (LPF), art. L. 16 B", "lpf.l16b"],
  ["(CGI, ann. III, art. 38 sexdecies)", "an3.38sexdecies"],
  ["(CGI, ann. III, art. 46 quater-0 ZZ bis A)", "an3.46quater-0zzbisa"],
  ["(CGI, ann. III, art. 46 AZA)", "an3.46aza"],
  ["(CGI, annexe IV, art. 23 L)", "an4.23l"],
  ["(annexe II au CGI, art. 74-0 B)", "an2.74-0b"],
  ["l'article 41 DE de l'annexe III au CGI", "an3.41de"],
  ["l'article 2 de l'ann. III au CGI et l'article 3 de la même annexe", "an3.2 an3.3"],
  ["(CGI, ann. II, art. 15). L'article 39 du même code", "an2.15 cgi.39"],
  ["l'article 39 du CGI et l'article 15 de l'annexe II à ce code", "cgi.39 an2.15"],
  ["l'article L. 80 A du LPF", "lpf.l80a"],
  ["l'article R*. 196-1 du LPF et l'article R.* 80 B-1 du LPF", "lpf.r196-1 lpf.r80b-1"],
  ["(LPF, art. L. 80 B, 1°)", "lpf.l80b"],
  ["(LPF, art. L. 16-0 BA)", "lpf.l16-0ba"],
  ["le I de l'article 150-0 A du CGI", "cgi.150-0a"],
  ["l'article 150-0 B ter du code général des impôts (CGI)", "cgi.150-0bter"],
  ["l'article 199 terdecies-0 AB du CGI", "cgi.199terdecies-0ab"],
  ["l'article 1649 quater-0 B bis du CGI", "cgi.1649quater-0bbis"],
  ["l'article 199 tricies du CGI", "cgi.199tricies"],
  ["l'article 302 V du CGI", "cgi.302v"],
  ["(CGI, art. 39, 1-5°)", "cgi.39"],
  ["(CGI, art. 206, 1 bis et 5)", "cgi.206"],
  ["(CGI, art. 261, 4-4°-a)", "cgi.261"],
  ["(CGI, art. 156, 1° du I)", "cgi.156"],
  ["(CGI, art. 150-0 A, I-1)", "cgi.150-0a"],
  ["(CGI, art. 39, 1°), 20 % des frais", "cgi.39"],
  ["l'article 150-0 A, I-1 du CGI", "cgi.150-0a"],
  ["(CGI, art. 8 à 8 quinquies)", "cgi.8 cgi.8quinquies"],
  ["de l'article 1382 à l'article 1387 du CGI", "cgi.1382 cgi.1387"],
  ["(C. douanes, art. 265)", "code_douanes.265"],
  ["(CGI, art. 34 et 35)", "cgi.34 cgi.35"],
  [`${"Il en va ainsi. ".repeat(9)}(CGI, articles 34 et 35)`, "cgi.34 cgi.35"],
  ["(CGI, art. 39, 1-2° et art. 8 ; art. 54 bis)", "cgi.39 cgi.8 cgi.54bis"],
  ["(CGI, art. 63, LPF, art. L. 10)", "cgi.63 lpf.l10"],
  ["(CGI, art. 201 à CGI, art. 204)", "cgi.201 cgi.204"],
  ["au I de l'article 209 et au 1° du II de l'article 220 du CGI", "cgi.209 cgi.220"],
  ["(code des impositions sur les biens et services [CIBS], art. L. 421-2)", "code_impositions_biens_services.l421-2"],
  ["(CoMoFi, art. L. 214-30)", "code_monetaire_financier.l214-30"],
  ["(code du sport [C. sport], art. L. 122-1)", "code_sport.l122-1"],
  ["(loi n° 2019-1479 du 28 décembre 2019 de finances pour 2020, art. 16)", "loi.2019-1479.16"],
  ["CGI, art. 39 A.\n\n20\n\nLa suite", "cgi.39a"],
  ["CGI, art. 63\n\nB. Champ", "cgi.63"],
  ["(CGI, art. 39). Voir l'art. 4 de la convention, puis art. 5", "cgi.39"],
])("the bulletin's %j cites %s", (text, expected) => {
  expect(cited(text, "bofip")).toBe(expected);
});

test.each([
  ["l'article 209 I du CGI", "cgi.209"],
  ["l'article 990 I du CGI", "cgi.990i"],
  ["l'article 244 quater B II du CGI", "cgi.244quaterb"],
  ["l'article 39-1 du code général des impôts", "cgi.39"],
  ["l'article L. 80 B-1 du livre des procédures fiscales", "lpf.l80b"],
  ["l'article 15 b) du CGI, et l'article 12 B) du CGI", "cgi.15 cgi.12"],
  ["les articles 322-6 AL 1, 322-15 du code pénal", "code_penal.322-6 code_penal.322-15"],
  ["à l'article L. 3325-3 et au II de l'article 237 bis A du CGI", "cgi.237bisa"],
  ["l'article 214-2 du code des impôts de la Polynésie française", "code_impots_polynesie_francaise.214-2"],
  ["C. civ., art. 4, 5 et 9", "code_civil.4 code_civil.5 code_civil.9"],
])("a court's %j cites %s", (text, expected) => {
  expect(cited(text, "jade")).toBe(expected);
});

const fixture = (name) => readFileSync(`libs/packs/fr/sources/bofip/fixture/${name}`, "utf8");

test.each([
  ["document.xml", "</dc:date>", "</dc:date><dc:audience>tous</dc:audience>", "dc:audience"],
  ["tree.xml", 'nodeId="Node-2"', 'nodeId="Node-2" state="draft"', "doc/state"],
])("a new field in %s is reported", async (name, known, planted, path) => {
  expect((await parseText("bofip", fixture(name))).warnings).toEqual([]);
  const { warnings } = await parseText("bofip", fixture(name).replace(known, planted));
  expect(warnings).toEqual([expect.stringContaining(path)]);
});

test.each([
  ["bofip", "legi"],
  ["legi", "bofip"],
])("loading %s then %s leads the citations of a title and a text to the codes' articles", async (...order) => {
  const articles = [
    ["Code général des impôts, CGI.", "244 quater"],
    ["Code général des impôts, CGI.", "244 quater B"],
    ["Code général des impôts, annexe III", "38 sexdecies"],
    ["Livre des procédures fiscales", "R*196-1"],
    ["Code général des impôts, CGI.", "209 B"],
  ].map(([title, label], n) => new LegiText(900 + title.length, title).article({ id: articleId(n), label }, "Fictif."));
  const folder = "BOFiP/documents/Contenu/Commentaire/IR/99001-PGP/2026-01-07";
  const text =
    "<p>Un trésor (CGI, art. 244 quater B) se déclare (CGI, ann. III, art. 38 sexdecies ; LPF, art. R*. 196-1).";
  const stock = tarGz([
    { path: `${folder}/document.xml`, content: fixture("document.xml").replace("Trésors", "Article 209 B du CGI -") },
    { path: `${folder}/data.html`, content: text },
  ]);
  const fleet = await createFleet();
  // DILA files the book of tax procedures as a code, whatever its name.
  fleet.base(
    "legi",
    day(1),
    articles.map((article) => edited(article, 'nature="DECRET"', 'nature="CODE"')),
  );
  const from = { bofip: scratchFile("bofip_stock_live_20260114.tgz", stock).path };
  for (const key of order) expect(await fleet.sync(key, { from: from[key] })).toMatchObject({ ok: true, rejected: 0 });
  expect(await fleet.sql("select target_id from corpus.edges where target_alias is not null order by 1")).toEqual(
    [1, 2, 3, 4].map((n) => ({ target_id: corpusId(articleId(n)) })),
  );
});
