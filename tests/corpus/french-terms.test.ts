import { expect, test } from "vitest";
import { createFleet } from "../support/fleet.ts";

const JOINED = `loyer loyers, étranger étrangers étrangère étrangères, emploi emplois, revenu revenus, prévenu prévenue prévenus,
  retrait retraits, commission commissions, conflit conflits, lieu lieux, délai délais, bail baux, tribunal tribunaux,
  légal légale légaux, abusif abusive abusives, dangereux dangereuse, employeur employeurs, travailleur travailleuse,
  créancier créancière créanciers, annuel annuelle, européen européenne, public publique, nul nulle, mis mise,
  verser versé versées versent versera verserait, notifier notifié notifiées notifient notifiait, rejeter rejette rejeté,
  considérer considère considèrent considérait, créer créé créée, établir établi établie établissent, payer payé paie`;
const APART = `loyer loi, délit délai, viol violé, foyer foi, retrait retraite, arrêt arrêté, cour cours course, fond fonds,
  parti partie, étranger étrange, usager usage, licence licenciement, commission commis, dépens dépense, droit droite,
  commun commune, agent âge, différent différé, ouvrier ouvrir, police policier, salaire salarié, juge jugement`;

test("inflections share a term, and unrelated words do not", async () => {
  const fleet = await createFleet();
  const termsOf = (groups) =>
    fleet.sql("select words, corpus.terms('fr', words) as terms from unnest($1::text[]) as words", [
      groups.split(/,\s+/),
    ]);
  const distinct = ({ terms }) => new Set(terms.filter(Boolean)).size;
  expect((await termsOf(JOINED)).filter((group) => distinct(group) !== 1)).toEqual([]);
  expect((await termsOf(APART)).filter((group) => distinct(group) !== group.words.split(" ").length)).toEqual([]);
});

test.each([
  ["de", "Die Häuser an der Hauptstraße", "Haus Hauptstrasse", true],
  ["es", "los contratos", "contrato", true],
  ["no", "kommunene", "kommune", true],
  ["nl", "de wetten", "wet", true],
  ["pl", "umowy", "umowa", false],
])("in %s, %j is found by %j: %s", async (language, text, query, found) => {
  const fleet = await createFleet();
  const sql = "select corpus.lexemes($1, $2) @@ corpus.query($1, $3) as found";
  expect(await fleet.sql(sql, [language, text, query])).toEqual([{ found }]);
});
