import { expect, test } from "vitest";
import { europe } from "../../libs/packs/eu/law/jurisdiction.ts";
import { france } from "../../libs/packs/fr/law/jurisdiction.ts";

const spelt = ({ alias, reference, asOf, isFormer }) =>
  (alias?.replace(/^(fr|eu)\.(celex\.)?/, "") ?? `"${reference}"`) + (asOf ? `@${asOf}` : isFormer ? "@former" : "");
const cited = (reader, text, more) =>
  reader
    .citationsIn(text, { date: "2023-01-10", tags: {}, ...more })
    .map(spelt)
    .join(" ");

test.each([
  ["Le gardien répond selon l'article 1384 du code civil.", "code_civil.1384@2016-09-30"],
  ["L'aveu judiciaire, au sens de l'article 1383 du code civil", "code_civil.1383"],
  ["Selon l'article 1147 du code civil, l'incapacité de contracter est une cause de nullité.", "code_civil.1147"],
  ["le nouvel article 1134 du code civil", "code_civil.1134"],
  [
    "l'article 1184 du code civil, dans sa rédaction issue de l'ordonnance du 10 février 2016",
    "code_civil.1184 ordonnance.2016-02-10",
  ],
  [
    "les articles 1133 à 1135-1 du code civil et 1103 du même code",
    "code_civil.1133 code_civil.1135-1 code_civil.1103",
  ],
  ["l'article 1376 du code civil, sur la répétition de l'indu", "code_civil.1376@2016-09-30"],
  ["l'article 1376 du code civil exige la somme en toutes lettres", "code_civil.1376"],
  ["l'article 1241 (ancien 1383) du code civil", "code_civil.1241"],
  ["l'article 1241, anciennement 1383, du code civil", "code_civil.1241 code_civil.1383@2016-09-30"],
  ["l'article 1154 du code civil, devenu l'article 1343-2, permet", "code_civil.1154@2016-09-30 code_civil.1343-2"],
  ["l'article L. 122-44 du code du travail", "code_travail.l122-44@2008-04-30"],
  ["l'ancien article 2262 du code civil", "code_civil.2262@2008-06-18"],
  ["l'ancien article L. 12-6 du code de l'énergie", "code_energie.l12-6@former"],
  ["l'article L. 622-21 du code de commerce (ancien article 47)", "code_commerce.l622-21"],
  ["l'article 12 de l'ordonnance du 3 juin 2019", "ordonnance.2019-06-03.12"],
  ["l'article 12 de l'ordonnance du 3 juin 2019 du juge des référés", ""],
  ["l'article 7.2 du règlement Rome II", "32007r0864.7"],
  [
    "l'article 8 de la Conv. EDH et l'article 2 du protocole n° 4 à cette convention",
    "convention.8 convention_protocol_4.2",
  ],
  ["l'article 9-1 de la convention de New York relative aux droits de l'enfant", "traite.droits_enfant.9"],
  ["l'article 3 de l'accord franco-marocain du 9 octobre 1987", "traite.franco_marocain.1987-10-09.3"],
  ["l'article 4.2 de la convention collective des brumes, qui", '"article 4.2 de la convention collective des brumes"'],
  ["l'article 2 de l'arrêté du 3 mai 2011 fixant le barème", `"article 2 de l'arrêté du 3 mai 2011"`],
  ["l'article 2 de l'arrêté du 3 mai 2011 du préfet", ""],
  ["l'article 9 de la Constitution tunisienne et l'article 41 du code civil suisse", ""],
  ["l'article 9 de la Constitution utopienne du 3 mai 1990", ""],
  ["l'article 9 du code civil, puis l'article L. 1221-1 du même code", "code_civil.9"],
  ["l'article 1232-1 du code du travail", "code_travail.l1232-1"],
  ["l'article 60 ter-2 du code des douanes", "code_douanes.60ter-2"],
  ["l'article L. 121-1-A du code de l'environnement", "code_environnement.l121-1-a"],
  ["l'article 63 du code de procédure pénal", "code_procedure_penale.63"],
])("%s", (text, expected) => {
  expect(cited(france, text)).toBe(expected);
});

test("before the reform, a number means the article of its day", () => {
  expect(cited(france, "l'article 1384 du code civil", { date: "2015-01-01" })).toBe("code_civil.1384");
});

test.each([
  ["Article 4(3) TEU, and Article 101(1) and Article 102 TFEU", "12016m.4 12016e.101 12016e.102"],
  ["Article 7 of the Charter of Fundamental Rights. Article 8(1) of the Charter", "12016p.7 12016p.8"],
  ["Articles 3 to 5 and 9 of Directive 2031/12", "32031l0012.3 32031l0012.4 32031l0012.5 32031l0012.9"],
  ["Directive 2031/12 amending Directive 2030/1. Article 2 of that directive", "32031l0012 32030l0001 32031l0012.2"],
  ["Directive 2031/12 says: ‘See Directive 2030/1.’ Article 2 of that directive", "32031l0012 32030l0001 32031l0012.2"],
  ["Directive 2031/12 (OJ L 1; ‘the Mist Directive’). Article 6 of the Mist Directive", "32031l0012 32031l0012.6"],
  ["Regulation (EU) 2031/12 and the Harbour Regulation. Article 2 of that regulation", "32031r0012"],
  ["Article 6 of the Convention, and Article 3 of the Charter", ""],
  ["Case 901/62 Mist, and a share of 12/70", "case.c-901/62"],
])("%s", (text, expected) => {
  expect(cited(europe, text)).toBe(expected);
});

test("in Strasbourg, the Convention needs no other name", () => {
  expect(cited(europe, "Article 6 § 1 of the Convention and Article 1 of Protocol No. 1", { source: "echr" })).toBe(
    "convention.6 convention_protocol_1.1",
  );
});
