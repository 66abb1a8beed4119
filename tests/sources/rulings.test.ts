import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { decisionFile } from "../../libs/packs/fr/demo/case-law.ts";
import { resolveReference } from "../../libs/stores/corpus/read/references.ts";
import { SearchRequest } from "../../libs/stores/corpus/read/requests.ts";
import { search } from "../../libs/stores/corpus/read/search.ts";
import { hasSamples, jurisdictions, parseOutcomes, parseText, scratchFile } from "../support/basics.ts";
import { idOf } from "../support/decisions.ts";
import { createFleet, day } from "../support/fleet.ts";
import { sampleFiles, sampleRecords } from "../support/samples.ts";

const element = (name, text) => (text ? `<${name}>${text}</${name}>` : "");
const judiId = (serial) => `eeee${String(serial).padStart(20, "0")}`;
const judilibre = (serial, fields) => ({
  id: judiId(serial),
  jurisdiction: "cc",
  decision_date: "2024-04-01",
  text: "Décision fictive.",
  ...fields,
});
const parseJudilibre = (fields) => parseText("judilibre", JSON.stringify(judilibre(1, fields)), "reply.json");
const saved = (...results) => ({ from: scratchFile("reply.json", JSON.stringify({ results })).path });
const reviews = ({ edges }) => edges.filter(({ kind }) => kind === "reviews");

/** One of DILA's judicial files, with other values. */
function judicial(fund, serial, { court, number, nature = "ARRET", more = "", ...options }) {
  const { path, content } = decisionFile(fund, serial, { cites: [], ...options });
  const changed = content
    .replace(/<JURIDICTION>[^<]+/, (given) => (court ? `<JURIDICTION>${court}` : given))
    .replaceAll(/00-\d{5}/g, (given) => number ?? given)
    .replace("<NATURE>ARRET", `<NATURE>${nature}`)
    .replace("<PRESIDENT/>", more);
  return { path, content: changed };
}
const parseJudicial = async (fund, fields) => (await parseText(fund, judicial(fund, 1, fields).content)).record;

describe("judilibre", () => {
  test.each([
    [{ number: "00-10.0010010002", numbers: ["00-10.001", "00-10.002"] }, ["00-10.001", "00-10.002"]],
    [{ number: "00-10.00100100020010007" }, ["00-10.001", "00-10.002", "00-10.007"]],
    [{ number: "00-10.002", numbers: ["00-10.001", "00-10.002"] }, ["00-10.002", "00-10.001"]],
    [{ jurisdiction: "ca", number: "00/000017", text: "RG 00/00001" }, ["00/00001", "00/000017"]],
    [{ jurisdiction: "ca", number: null, numbers: [null] }, undefined],
    [{ number: "-.", numbers: ["-."] }, undefined],
  ])("%j has the numbers %j", async (fields, numbers) => {
    const { record } = await parseJudilibre(fields);
    expect([record.tags.case_number, record.title.split(", ").at(-1)]).toEqual([numbers, numbers?.[0] ?? "01/04/2024"]);
  });

  test.each([
    [{ formation: "f" }, { formation_solemnity: "reduced_bench" }],
    [{ formation: "fs", chamber: "Deuxième chambre civile" }, { chamber: "chambre_civile_2" }],
    [{ type: "Demande d'avis" }, { type: "advisory_opinion" }],
    [{ type: "other", chamber: "ordo" }, { type: "order" }],
    [{ jurisdiction: "tj", type: "other", text: "ORDONNANCE DE RÉFÉRÉ\nNous, juge" }, { type: "order" }],
    [{ jurisdiction: "tcom", location: "3402" }, { court_location: "Béziers" }],
  ])("%j gives %j", async (fields, tags) => {
    expect((await parseJudilibre(fields)).record.tags).toMatchObject(tags);
  });

  test("a new location key is reported", async () => {
    expect((await parseJudilibre({ jurisdiction: "tj", location: "tj00000" })).warnings).toEqual([
      expect.stringContaining("unknown_location"),
    ]);
  });

  test.each([
    [{ title: "Cour d'appel de Nîmes\nChambre 1", date: "2022-02-02", number: "00/00002" }, ""],
    [{ jurisdiction: "ca", location: "ca_nimes", date: ["2022-02-02"], number: ["00/00002"] }, ""],
    [{ title: "Cour d'appel de Nîmes", date: "2022-02-02" }, "l'arrêt attaqué (Nîmes, 2 février 2022, RG n° 00/00002)"],
  ])("the contested decision %j has an alias", async (contested, text) => {
    expect(reviews((await parseJudilibre({ contested, text })).record)).toMatchObject([
      {
        target_alias: "fr.case.cour_appel.nimes.0000002.2022-02-02",
        reference: expect.stringContaining("02/02/2022, n° 00/00002"),
      },
    ]);
  });

  test("the timeline adds only the steps that no other field tells", async () => {
    const step = (title, date) => ({ title, date, number: "00/00002" });
    const contested = step("Cour d'appel de Pau", "2022-02-02");
    const timeline = [
      step("Cour de cassation", "2024-04-01"),
      contested,
      step("Tribunal judiciaire de Dax", "2020-01-02"),
    ];
    expect((await parseJudilibre({ contested, timeline })).record.edges).toMatchObject([
      { kind: "reviews" },
      { kind: "related_to", target_alias: "fr.case.tribunal_judiciaire.dax.0000002.2020-01-02" },
    ]);
  });
});

describe("cass, inca and capp", () => {
  test.each([
    ["R.G. No 00/ 00042", ["00/00042", "00/000427"]],
    ["Rôle N° 2000/00042", ["00/00042", "00/000427"]],
    ["RG 00/000427", ["00/000427"]],
    ["RG 00/00043", ["00/000427"]],
  ])("with %j in its text, 00/000427 is %j", async (text, numbers) => {
    expect((await parseJudicial("capp", { number: "00/000427", text })).tags.case_number).toEqual(numbers);
  });

  test.each([
    ["ARRET", "O R D O N N A N C E<br/>Nous, président", "order"],
    ["ARRET", "ORDONNANCE DU 2 MAI 2020 déférée<br/>Le présent arrêt est signé.", "judgment"],
    ["ARRET", "ARRÊT<br/>ORDONNANCE DE CLÔTURE", "judgment"],
    ["ORDONNANCE", "A R R E T<br/>Le présent arrêt est signé.", "judgment"],
    ["ORDONNANCE_PREMIER_PRESIDENT", "Nous, président", "order"],
    ["AVIS", "La cour", "advisory_opinion"],
  ])("%s with the text %j is of type %s", async (nature, text, type) => {
    expect((await parseJudicial("capp", { nature, text })).tags.type).toBe(type);
  });

  test.each([
    ["les arrêts n° RG : 00/00002, 00/00003 rendus le 2 février 2022 par", ["0000002", "0000003"]],
    ["l'arrêt n° RG 00/00001 rendu le 1er mars 2021 et l'arrêt n° RG 00/00002 rendu le 2 février 2022", ["0000002"]],
    ["l'arrêt rendu le 2 février 2022 et l'arrêt n° RG 00/00009 rendu le 1er mars 2023", [undefined]],
    ["en date du 02 Février 2022 enregistré au répertoire général sous le no 00/ 2.", ["0000002"]],
    ["l'arrêt rendu le 2 février 2022 par la cour d'appel de Pau", [undefined]],
  ])("%j contests the dockets %j", async (text, dockets) => {
    const more = "<FORM_DEC_ATT>Cour d'appel de Pau (chambre 1) 2022-02-02</FORM_DEC_ATT>";
    expect(reviews(await parseJudicial("inca", { text, more })).map((edge) => edge.target_alias)).toEqual(
      dockets.map((docket) => docket && `fr.case.cour_appel.pau.${docket}.2022-02-02`),
    );
  });

  test.each([
    ["Arrêt n° 1 F-P+B", "reduced_bench"],
    ["N° A 00-80.001 F-D", "reduced_bench"],
    ["Arrêt n° 1 FS-B", "standard_bench"],
  ])("%j heads a ruling of a %s", async (text, formation_solemnity) => {
    const { tags } = await parseJudicial("cass", { text, more: "<PRESIDENT>Président : M. X</PRESIDENT>" });
    expect(tags).toMatchObject({ formation_solemnity, president: "M. X" });
    expect((await parseJudilibre({ text })).record.tags).toMatchObject({ formation_solemnity });
  });

  test("the seat of appeal stands in for one that the court's name lacks", async () => {
    const fields = { court: "Cour d'appel", more: "<SIEGE_APPEL>AIX_PROVENCE</SIEGE_APPEL>" };
    expect((await parseJudicial("capp", fields)).tags.court_location).toBe("Aix-en-Provence");
  });
});

describe("ce_opendata and jade", () => {
  async function tagsInBoth({ code, label = "Décision", number = "900001", formation, lines }) {
    const ecli = code && `ECLI:FR:${code}:2024:900001.20240401`;
    const open = `<Document><Donnees_Techniques><Identification>DCE_900001_20240401.xml</Identification>
      </Donnees_Techniques><Dossier><Code_Juridiction>CE</Code_Juridiction>${element("Numero_Dossier", number)}
      ${element("Numero_ECLI", ecli)}${element("Type_Decision", label)}</Dossier>
      <Audience>${element("Formation_Jugement", formation)}</Audience>
      <Decision><Texte_Integral>${lines.map((line) => element("p", line)).join("")}</Texte_Integral></Decision>
      </Document>`;
    const jade = decisionFile("jade", 1, { text: lines.join("<br/>") })
      .content.replace("CAA de NULLEPART", "Conseil d'État")
      .replace("<NUMERO>00-00001", `<NUMERO>${number}`)
      .replace(element("FORMATION", "1ère chambre"), element("FORMATION", formation) + element("ECLI", ecli));
    return [(await parseText("ce_opendata", open)).record.tags, (await parseText("jade", jade)).record.tags];
  }

  const THREE = "Le juge des référés, statuant dans les conditions prévues au troisième alinéa de l'article L. 511-2";
  test.each([
    [{ code: "CEORD", lines: ["Texte."] }, "order", "single_judge"],
    [{ code: "CEORD", lines: [THREE] }, "order", "standard_bench"],
    [{ formation: "Juge des référés, formation collégiale", lines: ["Texte."] }, "order", "standard_bench"],
    [{ formation: "3ème chambre", lines: ["O R D O N N E :"] }, "order", "single_judge"],
    [
      { code: "CESEC", label: "Ordonnance", formation: "Section du Contentieux", lines: ["ORDONNE :"] },
      "order",
      "single_judge",
    ],
    [{ code: "CECHR", lines: ["REND L’AVIS SUIVANT", "Réponse."] }, "advisory_opinion", "combined_chambers"],
    [{ formation: "Avis Section", lines: ["Texte."] }, "advisory_opinion", "grand_bench"],
    [{ code: "CESEC", formation: "Section", lines: ["ORDONNE :", "D E C I D E :"] }, "judgment", "grand_bench"],
    [{ formation: "7ème chambre", lines: ["Ordonne au préfet de payer."] }, "judgment", "reduced_bench"],
    [{ code: "CEASS", lines: ["DÉCIDE :"] }, "judgment", "full_court"],
  ])("%j is %s of %s in both", async (ruling, type, formation_solemnity) => {
    expect(await tagsInBoth(ruling)).toMatchObject(Array(2).fill({ type, formation_solemnity }));
  });

  const JOINS = ["Considérant ce qui suit :", "1. Il y a lieu de les joindre."];
  test.each([
    [{ number: "900001, 900003 à 900004", lines: ["Texte."] }, ["900001", "900003", "900004"]],
    [
      { lines: ["Sous le n° 2400007, M. A", "1° Sous le n° 900001, par", "2°/ Sous le numéro 900002, par", ...JOINS] },
      ["900001", "900002"],
    ],
    [
      { lines: ["I. Par une requête sous le n° 900001", "II. Par une requête sous le n° 900002", ...JOINS] },
      ["900001", "900002"],
    ],
    [{ lines: ["Sous le n° 900001, par", "Sous le n° 900002, par", "Il y a lieu d'enjoindre."] }, ["900001"]],
    [{ lines: ["Sous le n° 800001, par", "Sous le n° 800002, par", ...JOINS] }, ["900001"]],
  ])("%j is the cases %j in both", async (ruling, case_number) => {
    expect(await tagsInBoth(ruling)).toMatchObject(Array(2).fill({ case_number }));
  });
});

test("jufi reads joined cases, the contested decision, and a link that points at the decision", async () => {
  const text = {
    id: "JUFITEXT999900000002",
    natureJuridiction: "COURS_APPEL_FINANCIERE",
    num: "2020-9001 et 2020-9002",
    dateTexte: Date.UTC(2020, 3, 1) / 1_000,
    decisionAttaquee: { formation: "Cour des comptes", date: Date.UTC(2019, 0, 2) },
    liens: [{ id: "JUFITEXT999900000003", typeLien: "CITATION", sens: "cible" }],
  };
  const { record, warnings } = await parseText("jufi", JSON.stringify({ text }), "reply.json");
  expect([record.date, record.tags.case_number, warnings]).toEqual(["2020-04-01", ["2020-9001", "2020-9002"], []]);
  expect(record.edges).toMatchObject([
    { kind: "cites", source_id: "fr.jufitext999900000003", target_id: record.id },
    { kind: "reviews", reference: "Cour des comptes, 02/01/2019" },
  ]);
});

describe("unread fields", () => {
  const inXml = (text) => text.replace(/<\/\w+>\s*$/, "<NOUVEAU>1</NOUVEAU>$&");
  const inJson = (text) => text.replace('"id"', '"NOUVEAU": 1, "id"');
  const inCsv = (text) =>
    text.replace('"Avis"', '"Avis","NOUVEAU"').replace(/(?<!NOUVEAU)"(\r?\n)(?="\d|$)/g, '","1"$1');
  const SOURCES = [
    ...["cass", "inca", "capp", "jade", "constit", "cnil", "ce_opendata"].map((key) => [key, inXml]),
    ["judilibre", inJson],
    ["jufi", inJson],
    ["cada", inCsv],
  ];
  const unread = (outcomes) =>
    outcomes.filter(({ type, message }) => type === "reject" || /unread_field/.test(message));

  test.each(SOURCES)("%s reports a new field, and only that", async (key, plant) => {
    const folder = `libs/packs/fr/sources/${key}/fixture`;
    const name = readdirSync(folder).find((file) => file !== "expected.json");
    const planted = scratchFile(name, plant(readFileSync(join(folder, name), "utf8")));
    const message = expect.stringMatching(/NOUVEAU/);
    expect(unread(await parseOutcomes(key, planted))).toMatchObject([{ message }]);
  });

  test.each(["cass", "inca", "capp", "jade", "constit", "cnil"])("the demo's %s files have none", async (fund) => {
    expect((await parseText(fund, decisionFile(fund, 1).content)).warnings).toEqual([]);
  });

  test.skipIf(!hasSamples).each(SOURCES)("the real files of %s have none, and no reject", async (key) => {
    const files = sampleFiles(key, /\.(xml|csv|gz|zip)$|^(decisions|publisher-mock)\/|^consult/);
    const outcomes = (await Promise.all(files.map((file) => parseOutcomes(key, file)))).flat();
    expect([outcomes.some(({ record }) => record), unread(outcomes)]).toEqual([true, []]);
  });
});

test.skipIf(!hasSamples)("of 25 real dockets with six figures, 23 are corrected from their text", async () => {
  const padded = (await sampleRecords("capp", /\.gz$/))
    .map(({ tags }) => tags.case_number ?? [])
    .filter((numbers) => /\/\d{6}$/.test(numbers.at(-1)));
  expect([padded.length, padded.filter(([first]) => /\/\d{5}$/.test(first)).length]).toEqual([25, 23]);
});

describe("in the database", () => {
  const reading = (fleet, read) => fleet.engine.reader.read(read);
  const found = async (fleet, typed) =>
    (await reading(fleet, (tx) => resolveReference(tx, typed, jurisdictions, "fr"))).document?.id;
  const targets = async (fleet) =>
    (await fleet.sql("select target_id from corpus.edges where kind = 'reviews' order by source_id")).map(
      (edge) => edge.target_id,
    );

  const contested = { title: "Cour d'appel d'Aix-en-Provence", date: "2022-02-02", number: "00/00042" };
  const appeal = judilibre(3, {
    jurisdiction: "ca",
    location: "ca_aix_provence",
    decision_date: "2022-02-02",
    number: "00/00042",
  });
  const LOADS = {
    rulings: (fleet) =>
      fleet.sync(
        "judilibre",
        saved(judilibre(1, { contested }), judilibre(2, { contested: { ...contested, id: appeal.id } })),
      ),
    cass(fleet) {
      const more = "<FORM_DEC_ATT>Cour d'appel d'Aix en Provence</FORM_DEC_ATT><DATE_DEC_ATT>2022-02-02</DATE_DEC_ATT>";
      const text = "contre l'arrêt n° RG 00/00042 rendu le 2 février 2022";
      fleet.base("cass", day(1), [judicial("cass", 5, { more, text })]);
      return fleet.sync("cass");
    },
    capp(fleet) {
      const fields = { court: contested.title, date: contested.date, number: "00/000427", text: "RG 00/00042" };
      fleet.base("capp", day(1), [judicial("capp", 4, fields)]);
      return fleet.sync("capp");
    },
  };

  test.each(["rulings cass capp", "capp cass rulings"])("the contested decision is found: %s", async (order) => {
    const fleet = await createFleet();
    for (const name of order.split(" ")) await LOADS[name](fleet);
    expect(await targets(fleet)).toEqual(Array(3).fill(idOf(4)));
    for (const number of ["00/00042", "00/000427"])
      expect(await found(fleet, `CA Aix-en-Provence, 2 février 2022, n° ${number}`)).toBe(idOf(4));

    await fleet.sync("judilibre", saved(appeal));
    expect(await targets(fleet)).toEqual(Array(3).fill(`fr.judi_${appeal.id}`));
  });

  test("the publisher's id stands where no decision answers to the alias", async () => {
    const fleet = await createFleet();
    await LOADS.rulings(fleet);
    expect(await targets(fleet)).toEqual([null, `fr.judi_${appeal.id}`]);
  });

  test("every headnote is searched, a partial text is marked, and to_be_deleted withdraws it", async () => {
    const fleet = await createFleet();
    const titlesAndSummaries = [
      { titles: ["DRAGON"], summary: "Un dragon vole." },
      { titles: ["LICORNE", "Corne"], summary: "Une licorne galope.", secondaryTitles: [["GRIFFON", "Plumes"]] },
    ];
    const ruling = judilibre(1, { summary: "Un\u00a0dragon vole.", titlesAndSummaries, partial: true });
    await fleet.sync("judilibre", saved(ruling, judilibre(2)));
    expect(await fleet.sql("select tags from corpus.documents where tags ? 'partial'")).toMatchObject([
      {
        tags: {
          partial: true,
          summary: "Un dragon vole.\n\nUne licorne galope.",
          headnote_classification: ["DRAGON", "LICORNE - Corne", "GRIFFON - Plumes"],
        },
      },
    ]);
    for (const query of ["galope", "griffon"]) {
      const request = SearchRequest.parse({ language: "fr", query });
      expect((await reading(fleet, (tx) => search(tx, request, jurisdictions))).hits).toHaveLength(1);
    }
    expect(await fleet.sync("judilibre", saved({ ...ruling, to_be_deleted: true }))).toMatchObject({ deleted: 1 });
  });
});
