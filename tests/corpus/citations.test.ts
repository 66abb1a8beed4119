import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { foldAccents } from "../../libs/base/formats/text.ts";
import { france } from "../../libs/packs/fr/law/jurisdiction.ts";
import { codeKeyOf } from "../../libs/packs/fr/law/names/codes.ts";
import { hasSamples, parseText } from "../support/basics.ts";
import { ruling } from "../support/decisions.ts";
import { sampleRecords } from "../support/samples.ts";

const cite = (text, tags = {}) => france.citationsIn(text, { date: "2020-01-01", tags });
const aliases = (text) =>
  cite(text).map(({ alias, asOf }) => `${alias?.replace(/^fr\./, "")}${asOf ? `@${asOf}` : ""}`);

test.each([
  "l'article L. 1234-5 du code du travail",
  "l’article L.1234-5 du Code du travail",
  "article L 1234-5 du code de travail",
  "ARTICLE L1234-5 DU CODE DU TRAVAIL",
  "art. L.\u00a01234\u20115 C. trav.",
  "(C. trav., art. L. 1234-5)",
  "l'article L. 1234- 5, alinéa 2, du\ncode du travail",
  "le 4° de l'article L. 1234-5, I, 2o et 3o du code du travail",
  "l'article L.1234.5 al 1 et 2 du code du travail prévoit",
  "les articles L. 1234-5 et suivants du code du travail",
  "l'article L. 1234-5, dans sa rédaction issue de la réforme, du code du travail",
])("%s is read in its usual spelling", (text) => {
  expect(cite(text)).toEqual([{ reference: "article L. 1234-5 du code du travail", alias: "fr.code_travail.l1234-5" }]);
});

test.each([
  ["articles 108, 205 et 206 du code civil", "code_civil.108 code_civil.205 code_civil.206"],
  ["articles L. 12-1 à L. 12-3 du code pénal", "code_penal.l12-1 code_penal.l12-2 code_penal.l12-3"],
  ["articles 1 à 2000 du code pénal", "code_penal.1 code_penal.2000"],
  ["articles 9 du code civil, 12 et 700 du NCPC", "code_civil.9 code_procedure_civile.12 code_procedure_civile.700"],
  ["articles 16, alinéas 1 et 2, et 455 du C.P.C.", "code_procedure_civile.16 code_procedure_civile.455"],
  [
    "article 9 du code civil. L'article 10 du même code, et l'article 11 dudit code",
    "code_civil.9 code_civil.10 code_civil.11",
  ],
  [
    `l'article 9 du code civil : " Voir l'article 3 du code pénal et l'article 4 du présent code ". L'article 10 de ce code`,
    "code_civil.9 code_penal.3 code_civil.4 code_civil.10",
  ],
  ["article 244 quater O du CGI et L. 47 A du LPF", "code_general_impots.244quatero livre_procedures_fiscales.l47a"],
  ["article 38 de l'annexe III au code général des impôts", "code_general_impots_annexe_3.38"],
  ["article L. 440-1 IV du code de commerce", "code_commerce.l440-1"],
  ["article R.* 424-1 du code de l'urbanisme", "code_urbanisme.r424-1"],
  ["article 1382 devenu 1240 du code civil", "code_civil.1382@2016-09-30 code_civil.1240"],
  [
    "article 1134 du code civil, dans sa rédaction antérieure à l'ordonnance n° 2016-131 du 10 février 2016 ; l'article 1134 du code civil",
    "code_civil.1134@2016-02-10 ordonnance.2016-131",
  ],
  ["article 1er de la loi no 94- 653 du 29 juillet 1994 ; article 2 de cette loi", "loi.94-653.1 loi.94-653.2"],
  ["Vu la loi n° 91-647 du 10 juillet 1991. L'article 37 de la loi du 10 juillet 1991", "loi.91-647.37 loi.91-647"],
  ["le décret du 14 avril 2020", "decret.2020-04-14"],
  ["article 6 § 1 de la Convention européenne des droits de l'homme, article 6-1 de la CEDH", "eu.convention.6"],
  [
    "article 16 de la Déclaration de 1789 et article 34 de la Constitution",
    "declaration.1789-08-26.16 constitution.1958-10-04.34",
  ],
  [
    "directive 85/374/CEE, règlement (CEE) n° 1408/71, règlement (CE) n° 1907/2006",
    "eu.celex.31985l0374 eu.celex.31971r1408 eu.celex.32006r1907",
  ],
  ["article 17 du RGPD et règlement (UE) 2015/2012", "eu.celex.32016r0679.17 eu.celex.32015r2012"],
  ["(Soc., 26 sept. 2018, pourvoi n° 17-16.089)", "case.cour_cassation.1716089.2018-09-26"],
  ["Par un arrêt n° 17NC00048 du 1er mars 2019", "case.cour_administrative_appel.17nc00048.2019-03-01"],
  ["la décision n° 383070 du 21 mai 2021 du Conseil d'Etat", "case.conseil_etat.383070.2021-05-21"],
  [
    "Par un jugement n° 1303069 du 22 novembre 2016, le tribunal administratif de Pau",
    "case.tribunal_administratif.pau.1303069.2016-11-22",
  ],
  [
    "Jugement du 07 Décembre 2015 - Tribunal de Grande Instance d'EVRY-RG no 12/ 08235",
    "case.tribunal_judiciaire.evry.1208235.2015-12-07",
  ],
  ["décision no2010-16 QPC ; CJUE, C\u2011183/00", "case.conseil_constitutionnel.qpc.201016 eu.case.c-183/00"],
  ["CEDH, 8 juillet 2003, Hatton c. Royaume-Uni, n° 36022/97", "eu.application.36022/97@2003-07-08"],
  ["voir ECLI:FR:CCASS:2023:SO00986.", "ecli.fr:ccass:2023:so00986"],
])("%s", (text, expected) => {
  expect(aliases(text)).toEqual(expected.split(" "));
});

test.each([
  "Article 1er : Le pourvoi est rejeté. Article 2 : La loi est appliquée.",
  "Vu le code civil, l'article 4 du contrat et l'article 12 de la convention collective",
  "l'article 9.5.20 des conditions générales, l'article 3 du règlement de copropriété",
  "l'article 2 de l'ordonnance du 5 mai 2021 du juge des référés",
  "Par une ordonnance n° 20013186 du 27 mai 2020, la somme de 383070 euros, le 01/02/2020",
  "la constitution d'avocat et le code de bonne conduite",
])("%s cites nothing", (text) => {
  expect(cite(text)).toEqual([]);
});

test("a decision does not cite its own number", () => {
  expect(cite("Pourvoi n° J 21-20.723", { case_number: ["21-20723"] })).toEqual([]);
});

test.each([
  ["Code général des impôts, CGI.", "code_general_impots"],
  ["Code général des impôts, annexe 2, CGIAN2.", "code_general_impots_annexe_2"],
  ["Code rural (nouveau)", "code_rural_peche_maritime"],
  ["Code de l'urbanisme", "code_urbanisme"],
])("the publisher's title %s has the key of its citations", (title, key) => {
  expect(codeKeyOf(title)).toBe(key);
});

test("parse shows a citation as an edge, apart from the publisher's link", async () => {
  const { record } = await parseText("cass", ruling(1, "Vu l'article L1234-5 du code du travail").content);
  expect(record.edges.map(({ kind, reference, properties }) => [kind, reference, properties.extraction])).toEqual([
    ["cites", "Article L. 1 du code des choses imaginaires.", "publisher_provided"],
    ["cites", "article L. 1234-5 du code du travail", "text_extracted"],
  ]);
});

const PIECES = [
  "articles ",
  "L. 1",
  ", ",
  " et ",
  " à ",
  "1-",
  " du code civil",
  " du même code",
  "loi n° ",
  " dans sa rédaction ",
  "(",
  '"',
  " alinéa ",
  "RG ",
  "12/",
  " du 1er mai 2020",
  "1234567",
  " ",
];

test("any text is scanned without error, into storable aliases", () => {
  fc.assert(
    fc.property(fc.array(fc.oneof(fc.constantFrom(...PIECES), fc.string()), { maxLength: 40 }), (pieces) => {
      for (const { alias = "x" } of cite(pieces.join(""))) expect(alias).toMatch(/^[^\s#\p{Lu}]{1,400}$/u);
    }),
    { seed: 6, numRuns: 2_000, examples: [[["article 9 du code civil"]]] },
  );
});

test("twice the text takes twice the pattern matches, whatever is repeated", () => {
  const matchesFor = (text) => {
    const exec = vi.spyOn(RegExp.prototype, "exec");
    cite(text);
    const { length } = exec.mock.calls;
    exec.mockRestore();
    return length;
  };
  for (const first of PIECES)
    for (const second of ["", ", 1", " du code civil, "]) {
      const [short, long] = [400, 800].map((times) => matchesFor(`articles ${(first + second).repeat(times)}`));
      expect(long, first + second).toBeLessThanOrEqual(2.2 * short + 10);
    }
});

describe.skipIf(!hasSamples)("on the publisher's files", () => {
  // Read by a method of its own, so that what the scan misses is not missing from both sides.
  function listedPairs(list) {
    const owner =
      /(?:du|de la|de l') ?(code (?:\S+ ){0,3}?(?=civil|pénal|\S{5})\S+|(?:loi|ordonnance|décret|directive|règlement)\b[^;]*?\d[\d/-]+|Convention|Déclaration|Constitution|Charte)|du même code/gi;
    const pairs = [];
    let [start, last] = [0, ""];
    for (const match of list.matchAll(owner)) {
      const stretch = list.slice(start, match.index);
      if (/(issue|antérieure|résultant|modifiée|lumière)[^,]*$/.test(stretch) || !/article|L\. \d/i.test(stretch))
        continue;
      last = match[1] ?? last;
      const numbers = stretch
        .replace(/^.*?(?=article|L\. \d)/is, "")
        .replace(/(alinéa|§|numéro|N) \d+|\d+°|n° [\d-]+|\d+ \S+ \d{4}/g, "")
        .match(/(?:[LRD]\. )?\d[\d-]*/g);
      for (const number of new Set(numbers)) pairs.push([number, last]);
      start = match.index + match[0].length;
    }
    return pairs;
  }

  test("the body alone gives 95% of the articles in the court's own lists", async () => {
    const missed = [];
    let total = 0;
    for (const { id, edges } of await sampleRecords("cass", /\.tar\.gz$/)) {
      const references = (extraction) =>
        edges.filter((edge) => edge.properties.extraction === extraction).map((edge) => edge.reference);
      const found = references("text_extracted").map((reference) => foldAccents(reference).replace("1er", "1"));
      for (const [number, owner] of listedPairs(references("publisher_provided").join(" "))) {
        total++;
        const mark = foldAccents(owner.replace(/[.,;]$/, ""))
          .split(" ")
          .at(-1);
        const isFound = found.some(
          (reference) => reference.startsWith(`article ${number.toLowerCase()} `) && reference.includes(mark),
        );
        if (!isFound) missed.push(`${id} ${number} ${owner}`);
      }
    }
    console.info(`citation recall: ${total - missed.length} of ${total}`);
    expect(total).toBeGreaterThan(110);
    expect(1 - missed.length / total, missed.join("\n")).toBeGreaterThanOrEqual(0.95);
  });
});
