import { expect, test } from "vitest";
import { jurisdictions } from "../support/basics.ts";

const spelt = ({ alias, id, tags = {}, date, asOf, fallback, offer }) =>
  (fallback ? "else " : offer ? "offer " : "") +
  [alias ?? id, ...Object.values(tags), date, asOf].filter(Boolean).join(" ");
const read = (typed) => [...new Set(jurisdictions.flatMap((each) => each.readReference(typed)).map(spelt))].join(", ");

const FORMS = {
  "fr.code_civil.544": [
    "code civil 544",
    "art 544 cciv",
    "544 al. 2 C. civ.",
    "Article 544 - Code civil - Légifrance",
    "propriété 544 du code civil",
    "code civil 544 propriété",
    "art. 553, devenu 544, C. civ.",
  ],
  "fr.code_travail.l3121-27": ["L3121-27 CT", "C. trav. L. 3121-27, I", "art l3121-27 code trav."],
  "fr.code_securite_sociale.l411-1": ["C. sécu. soc., art. L. 411-1"],
  "fr.code_general_impots.1383i": ["article 1383 I du CGI", "CGI 1383 i"],
  "fr.code_general_impots.219i, else fr.code_general_impots.219": ["article 219 I du CGI"],
  "fr.code_general_impots_annexe_2.15": ["art. 15 ann. II CGI", "CGI, annexe 2, art. 15"],
  "fr.livre_procedures_fiscales.l16b": ["l16b lpf", "LPF, art. L. 16 B, II"],
  "fr.code_civil.1384 2016-09-30": ["C. civ., anc. art. 1384", "article 1384 ancien du code civil"],
  "fr.loi.70-9.6 1970-01-02": [
    "L. n° 70-9, 2 janv. 1970, art. 6",
    "art. 6 loi Hoguet",
    "loi du 02/01/1970 n° 70-9 art 6",
  ],
  "fr.loi.2014-12-29 2014-12-29": ["loi Pinel du 29 décembre 2014"],
  "fr.ordonnance.2020-03-25.2 2020-03-25": ["Ord. 25 mars 2020, art. 2"],
  "fr.decret.2031-12": ["D. n° 2031-12", "Décr. 2031-12", "legifrance.gouv.fr/eli/decret/2031/1/5/2031-12/jo/texte"],
  "arrete 2031-05-03 4": ["Arr. 3 mai 2031, art. 4"],
  "fr.constitution.1958-10-04.66": ["Const., art. 66"],
  "3012345 cour_cassation 2031-03-04": [
    "Cass. 1re civ., 4 mars 2031, n° 30-12.345, FS-B : JurisData n° 2031-001234",
    "Cour de cassation, civile, Chambre sociale, 4 mars 2031, 30-12.345, Publié au bulletin",
    "Com. 04-03-2031 n°30-12345",
    "arrêt n° 986 F-D du 4 mars 2031, pourvoi n° K 30-12.345",
  ],
  "912345 conseil_etat 2031-03-04": [
    "Sté Brume, CE, ord., 4 mars 2031, n° 912345",
    "CE, 3e et 8e ch., 4 mars 2031, Sté Brume, req. n° 912.345, Rec. p. 12",
    "https://www.conseil-etat.fr/fr/arianeweb/CE/decision/2031-03-04/912345",
  ],
  "3001234 cour_appel Douai 2031-03-04": [
    "Cour d'appel, Douai, 04/03/2031, n° 30/01234",
    "Douai, 4 mars 2031, n° 30/01234",
    "C.A. Douai, ch. 2, 4 mars 2031, RG 30/01234",
  ],
  "2031901 qpc conseil_constitutionnel": [
    "Cons. const., n° 2031-901 QPC, Loi n° 2030-1",
    "https://www.conseil-constitutionnel.fr/decision/2031/2031901QPC.htm",
  ],
  "offer cour_cassation 2031-03-04": ["Cass. soc., 4 mars 2031", "Cass., ord., 4 mars 2031"],
  "59901 l 1959-11-27": ["décision n° 59-901 L du 27 novembre 1959"],
  "fr.legiarti999900000002": [
    "https://www.legifrance.gouv.fr/affichCodeArticle.do?cidTexte=LEGITEXT999900000001&idArticle=LEGIARTI999900000002",
  ],
  "fr.judi_0123456789abcdef01234567": ["https://www.courdecassation.fr/decision/0123456789abcdef01234567?page=2"],
  "fr.company.123456782": ["123 456 782 RCS Lyon", "SIRET 123 456 782 00012"],
  "eu.celex.32016r0679.9": [
    "RGPD art. 9",
    "art. 9.2 RGPD",
    "9 RGPD",
    "Art. 9(2)(a) GDPR",
    "Règl. (UE) 2016/679, art. 9, § 2",
  ],
  "eu.celex.32016r0679": ["Règlement (UE) 2016/679 du 27 avril 2016 abrogeant la directive 95/46/CE"],
  "eu.celex.32008r0593.4": ["art. 4 Rome I", "Regulation (EC) No 593/2008, Article 4"],
  "eu.celex.32031l0012 32031L0012": [
    "https://eur-lex.europa.eu/legal-content/FR/TXT/?uri=CELEX%3A32031L0012",
    "http://data.europa.eu/eli/dir/2031/12/oj",
  ],
  "eu.case.c-901/30": ["Case C-901/30 P Brume, para. 12", "https://curia.europa.eu/juris/liste.jsf?num=C-901/30"],
  "eu.case.c-901/64 1965-07-15": ["CJCE, 15 juill. 1965, Brume c/ Conseil, aff. 901/64"],
  "eu.application.91234/30": ["Mist v. Utopia [GC], no. 91234/30, § 98", "CEDH, req. n° 91234/30, Brume c/ Utopie"],
  "eu.echr_001-9:fr, eu.echr_001-9:en": ["https://hudoc.echr.coe.int/fre#{%22itemid%22:[%22001-9%22]}"],
  "": [
    "eu.rgpd_17:fr",
    "35 heures code du travail",
    "article 4 du contrat, code civil",
    "ce salarié a 12000 euros",
    "article 41 du code civil suisse",
    "https://elsewhere.example.fr/LEGIARTI999900000002",
  ],
};

test.each(Object.entries(FORMS).flatMap(([expected, forms]) => forms.map((typed) => [typed, expected])))(
  "%j is read as %j",
  (typed, expected) => {
    expect(read(typed)).toBe(expected);
  },
);
