import { expect, test } from "vitest";
import { appealEdges } from "../../libs/packs/fr/law/rulings/appealed.ts";
import { outcomeOf } from "../../libs/packs/fr/law/rulings/outcome.ts";
import { documentLines, searchLines } from "../../libs/stores/corpus/read/as-text.ts";
import { needsAttention } from "../../libs/stores/corpus/read/checker/check-citations.ts";
import { createShelf, decision, numbered } from "../support/shelf.ts";

test.each([
  ["cour_cassation", "Cassation sans renvoi", "", "quashed"],
  ["cour_cassation", "Cassation partielle", "", "partly_quashed"],
  [
    "cour_cassation",
    "cassation",
    "CASSE ET ANNULE, mais seulement en ce qu'il fixe le prix, l'arrêt",
    "partly_quashed",
  ],
  [
    "cour_cassation",
    "cassation",
    "CASSE ET ANNULE, sauf en ce qu'il déclare l'appel recevable, l'arrêt",
    "partly_quashed",
  ],
  ["cour_cassation", "cassation", "CASSE ET ANNULE l'arrêt susvisé, mais en ses seules peines ;", "partly_quashed"],
  ["cour_cassation", "cassation", "CASSE ET ANNULE, en toutes ses dispositions, l'arrêt ; mais en outre", "quashed"],
  ["cour_cassation", "REJET", "", "upheld"],
  ["cour_cassation", "Irrecevabilité", "", undefined],
  ["cour_cassation", "QPC - Non-lieu à renvoi", "", undefined],
  ["cour_appel", "Confirme la décision déférée dans toutes ses dispositions", "", "upheld"],
  ["cour_appel", "Infirme partiellement, réforme ou modifie certaines dispositions", "", "partly_quashed"],
  ["cour_appel", "Infirme la décision déférée dans toutes ses dispositions", "", "quashed"],
  ["cour_appel", "Suspend l'exécution provisoire", "", undefined],
  ["cour_appel", undefined, "", undefined],
])("%s, %s, %s: %s", (court, solution, operative, outcome) => {
  const body = `<p>Il faut, dit-on, qu'on casse et annule en ce qu'il erre.</p><p>PAR CES MOTIFS</p><p>${operative}</p>`;
  expect(outcomeOf({ tags: { court, solution }, body }, { tags: {} })).toBe(outcome);
});

test.each([
  ["L'arrêt du 2 mai 2019 de la cour administrative d'appel de Nullepart est annulé.", "quashed"],
  ["L'arrêt de la cour administrative d'appel de Nullepart est annulé.", "quashed"],
  ["Les articles 2 et 3 de l'arrêt du 2 mai 2019 sont annulés.", "partly_quashed"],
  ["L'arrêt n° 18ZZ00001 est annulé en tant qu'il fixe le prix.", "partly_quashed"],
  ["Le pourvoi du dragon n'est pas admis.", "upheld"],
  ["Le pourvoi du dragon est rejeté.", "upheld"],
  ["L'arrêté du 2 mai 2019 du maire est annulé.", undefined],
  ["Le jugement du 3 mars 2018 est annulé.", undefined],
  ["Il est donné acte du désistement du dragon.", undefined],
])("the Conseil d'État decides: %s", (article, outcome) => {
  const body = `<p>Article 1er : ${article}</p><p>Article 2 : La présente décision sera notifiée.</p>`;
  const reviewed = { date: "2019-05-02", tags: { court: "cour_administrative_appel", case_number: ["18ZZ00001"] } };
  expect(outcomeOf({ tags: { court: "conseil_etat" }, body }, reviewed)).toBe(outcome);
});

test("an administrative ruling reviews the judgment that it is asked to annul, and no other", () => {
  const aliases = (court, ...lines) =>
    appealEdges("fr.x", court, lines.map((line) => `<p>${line}</p>`).join("")).map((edge) => edge.target_alias);
  const first =
    "Le dragon a demandé au tribunal administratif de Pau un phare. Par un jugement n° 1700001 du 3 mars 2018, ce tribunal a dit non.";
  const second =
    "Par un arrêt nos 18ZZ00001, 18ZZ00002 du 2 mai 2019, la cour administrative d'appel a rejeté l'appel.";
  const sentOn =
    "Par une ordonnance n° 18ZZ00003 du 2 mai 2019, enregistrée le même jour, le président a transmis le pourvoi.";
  const asks = (what) => `Par un pourvoi, le dragon demande au Conseil d'Etat : 1°) ${what} ;`;
  const tribunal = ["fr.case.tribunal_administratif.pau.1700001.2018-03-03"];
  expect(aliases("conseil_etat", first, second, asks("d'annuler cet arrêt"))).toEqual([
    "fr.case.cour_administrative_appel.18zz00001.2019-05-02",
    "fr.case.cour_administrative_appel.18zz00002.2019-05-02",
  ]);
  expect(aliases("conseil_etat", first, sentOn, asks("d'annuler ce jugement"))).toEqual(tribunal);
  expect(aliases("conseil_etat", first, second, asks("d'ordonner le sursis à exécution de cet arrêt"))).toEqual([]);
  const toCourt =
    "Le dragon demande à la cour d'annuler le jugement n° 1700001 du 3 mars 2018 du tribunal administratif de Pau ;";
  expect(aliases("cour_administrative_appel", first, toCourt)).toEqual(tribunal);
  expect(aliases("tribunal_administratif", first, toCourt)).toEqual([]);
});

test("a decision shows its fate in hits, when opened and in the checker, whichever was loaded first", async () => {
  const shelf = await createShelf();
  const reviewing = (name, alias, as_of) => ({
    edges: [{ source_id: `fr.${name}`, target_id: null, target_alias: alias, kind: "reviews", properties: { as_of } }],
  });
  const at = (court, number) => ({ court, court_location: "Pau", ...numbered(number) });
  const top = (name) =>
    decision(
      name,
      "2020-01-09",
      "Texte.",
      { ...numbered("19-10.000"), solution: "Cassation partielle" },
      reviewing(name, "fr.case.cour_appel.pau.1800001.2019-01-09", "2019-01-09"),
    );
  const pending = { source_id: null, target_id: "fr.open", kind: "reviews", reference: "Cour de cassation" };
  await shelf.load("cass", [top("top")]);
  await shelf.load("inca", [top("top_copy")]);
  await shelf.load("capp", [
    decision("first", "2018-01-09", "Le phare.", at("tribunal_judiciaire", "17/00001")),
    decision(
      "appeal",
      "2019-01-09",
      "La bouée.",
      { ...at("cour_appel", "18/00001"), solution: "Confirme la décision" },
      reviewing("appeal", "fr.case.tribunal_judiciaire.pau.1700001.2018-01-09", "2018-01-09"),
    ),
    decision("open", "2019-01-09", "Le quai.", at("cour_appel", "18/00002"), {
      edges: [{ ...pending, properties: { is_pending: true } }],
    }),
  ]);

  const found = await shelf.search({ query: "bouée" });
  expect(found.hits[0].fate).toMatchObject([{ outcome: "partly_quashed", id: "fr.top", date: "2020-01-09" }]);
  expect(searchLines(found, 0)).toContain("   Partly quashed by Décision top | fr.top");
  expect(documentLines(await shelf.get({ reference: "fr.first" }), "").join("\n")).toContain(
    "Upheld by Décision appeal | fr.appeal\n  That ruling in turn: Partly quashed by Décision top | fr.top",
  );
  expect((await shelf.get({ reference: "fr.open" })).document.fate).toMatchObject([{ outcome: "pending", id: null }]);
  expect((await shelf.get({ reference: "fr.top" })).document.fate).toEqual([]);
  const { citations } = await shelf.cite({ text: "CA Pau, 9 janvier 2019, n° 18/00001 ; Cass., n° 19-10.000" });
  expect(citations.map((each) => [each.verdict, needsAttention(each)])).toEqual([
    ["found", true],
    ["found", false],
  ]);

  await shelf.load("cass", ["fr.top"]);
  expect((await shelf.search({ query: "bouée" })).hits[0].fate).toMatchObject([{ id: "fr.top_copy" }]);
});
