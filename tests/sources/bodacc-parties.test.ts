import { describe, expect, test } from "vitest";
import { hasSamples, parseOutcomes, parseText, scratchFile } from "../support/basics.ts";
import { moisson } from "../support/cli.ts";
import { createFleet } from "../support/fleet.ts";
import { sampleFiles } from "../support/samples.ts";

const [NUAGES, TAPIS, LAMPES, BALAIS] = ["000000101", "000000202", "000000303", "000000404"];
const spaced = (siren) => siren.replace(/^(...)(...)/, "$1 $2 ");

/** A list is a repeated element, and a text is written as it is. */
const xmlOf = (value) =>
  typeof value === "string"
    ? value
    : Object.entries(value)
        .flatMap(([name, inner]) => [inner].flat().map((each) => `<${name}>${xmlOf(each)}</${name}>`))
        .join("");

const BULLETINS = {
  "RCS-A_IMMAT": ["A", "listeAvis", "avis"],
  PCL_REDIFF: ["A", "annonces", "annonce"],
  "RCS-B_REDIFF": ["B", "listeAvis", "avis"],
  Bilan_XML_Rediff: ["C", "listeAvis", "avis"],
};

function bulletin(root, parts, type = "annonce") {
  const [, list, item] = BULLETINS[root];
  const head = { typeAnnonce: { [type]: "" }, nojo: "N1", numeroAnnonce: "7", numeroDepartement: "2A" };
  const notice = [head, { tribunal: "Greffe de\n   Nullepart" }, ...parts].map(xmlOf).join("");
  return xmlOf({ [root]: { parution: "20230011", dateParution: "2023-01-17", [list]: { [item]: notice } } });
}

function row(letter, family, columns) {
  const packed = Object.entries(columns).map(([name, cell]) => [
    name,
    typeof cell === "string" ? cell : JSON.stringify(cell),
  ]);
  return {
    id: `${letter}202300117`,
    publicationavis: letter,
    parution: "20230011",
    numeroannonce: "7",
    dateparution: "2023-01-17",
    typeavis: "annonce",
    familleavis: family,
    tribunal: "Greffe de Nullepart",
    numerodepartement: "2A",
    region_nom_officiel: "Corse",
    ...Object.fromEntries(packed),
  };
}

const csvOf = (cells) =>
  [Object.keys(cells), Object.values(cells).map((cell) => `"${cell.replaceAll('"', '""')}"`)]
    .map((line) => line.join(";"))
    .join("\n");
const fromXml = (...given) => parseText("bodacc", bulletin(...given));
const fromExport = (...given) => parseText("bodacc", JSON.stringify([row(...given)]), "export.json");
const withoutDetails = ({ tags: { details, ...tags }, ...record }) => ({ ...record, tags });

const registered = (siren, name = "numeroIdentification") => ({
  numeroImmatriculation: { [name]: spaced(siren), codeRCS: "RCS", nomGreffeImmat: "Nullepart" },
});
const inRcs = (siren) => registered(siren, "numeroIdentificationRCS");
const craftsman = (siren) => ({
  inscriptionRM: { numeroIdentificationRM: spaced(siren), codeRM: "RM", numeroDepartement: "2A" },
});
const SEAT = { numeroVoie: "1", typeVoie: "rue", nomVoie: "du Vent", codePostal: "00100", ville: "Nullepart" };
const SHOP = { codePostal: "00200", ville: "Ailleurs" };
const COMPANY = { denomination: "NUAGES ET CIE", formeJuridique: "Société anonyme", sigle: "NEC" };
const TRADER = { nom: "IMAGINAIRE", prenom: "Ana, Lou" };
const TAPIS_VOLANTS = { denomination: "TAPIS VOLANTS", ...registered(TAPIS) };
const PREMISES = { origineFonds: "Achat au prix de 9 euros", activite: "Tissage", adresse: SHOP };
const JUDGMENT = { famille: "Jugement d'ouverture", nature: "Ouverture d'un redressement", date: "1er janvier 2023" };
const FILING = { dateCloture: "2021-12-31", typeDepot: "Comptes annuels", descriptif: "Confidentiels" };
const PREVIOUS = {
  nomPublication: "BODACC A",
  numeroParution: "20230002",
  dateParution: "2023-01-03",
  numeroAnnonce: "5",
};

const SALE = [
  { personnes: { personne: { personneMorale: { ...registered(NUAGES), ...COMPANY }, adresse: { france: SEAT } } } },
  { etablissement: PREMISES },
  { precedentProprietairePM: TAPIS_VOLANTS, precedentProprietairePP: { ...TRADER, ...registered(LAMPES) } },
  { precedentExploitantPM: { denomination: "BALAIS SORCIERS", ...registered(BALAIS) } },
  {
    acte: { vente: { categorieVente: "Achat d'un fonds", dateCommencementActivite: "2022-12-01", descriptif: "Fin" } },
  },
];

const NOTICES = [
  {
    name: "a sale with two sellers and a former operator",
    xml: ["RCS-A_IMMAT", SALE],
    family: "vente",
    columns: {
      commercant: "NUAGES ET CIE, TAPIS VOLANTS",
      ville: "Nullepart, Ailleurs",
      registre: [BALAIS, TAPIS, NUAGES, LAMPES].flatMap((siren) => [siren, spaced(siren)]).join(),
      listepersonnes: { personne: { typePersonne: "pm", ...COMPANY, ...registered(NUAGES), adresseSiegeSocial: SEAT } },
      listeetablissements: { etablissement: PREMISES },
      listeprecedentproprietaire: {
        personne: [TAPIS_VOLANTS, { nom: "IMAGINAIRE", prenom: ["Ana", "Lou"], ...registered(LAMPES) }],
      },
      listeprecedentexploitant: { personne: { denomination: "BALAIS SORCIERS", ...registered(BALAIS) } },
      acte: {
        descriptif: "Fin",
        dateCommencementActivite: "2022-12-01",
        vente: { categorieVente: "Achat d'un fonds" },
      },
    },
    parties: [
      { role: "buyer", name: "NUAGES ET CIE", siren: NUAGES },
      { role: "seller", name: "TAPIS VOLANTS", siren: TAPIS },
      { role: "seller", name: "IMAGINAIRE, Ana, Lou", siren: LAMPES },
      { role: "former_operator", name: "BALAIS SORCIERS", siren: BALAIS },
    ],
    subject: NUAGES,
    tags: { other_registration_numbers: undefined, address_city: "Nullepart", effective_date: "2022-12-01" },
    words: ["TAPIS VOLANTS", "BALAIS SORCIERS", "NEC", "Achat au prix de 9 euros"],
  },
  {
    name: "a sale to a buyer with no number",
    xml: [
      "RCS-A_IMMAT",
      [
        { personnes: { personne: { personnePhysique: { nonInscrit: "RCS non inscrit", ...TRADER } } } },
        { precedentProprietairePM: TAPIS_VOLANTS, acte: { vente: "O" } },
      ],
    ],
    family: "vente",
    columns: {
      registre: [TAPIS, spaced(TAPIS)],
      listepersonnes: { personne: { typePersonne: "pp", nonInscrit: "N", ...TRADER } },
      listeprecedentproprietaire: { personne: TAPIS_VOLANTS },
    },
    parties: [
      { role: "buyer", name: "IMAGINAIRE, Ana, Lou" },
      { role: "seller", name: "TAPIS VOLANTS", siren: TAPIS },
    ],
    tags: { denomination: "IMAGINAIRE, Ana, Lou" },
  },
  {
    name: "a demerger, filed under sales",
    xml: [
      "RCS-A_IMMAT",
      [
        {
          personnes: {
            personne: [{ personneMorale: TAPIS_VOLANTS }, { personneMorale: { ...COMPANY, ...registered(NUAGES) } }],
          },
        },
        { acte: { vente: { opposition: "Article L. 236-21" } } },
      ],
    ],
    family: "vente",
    columns: {
      listepersonnes: { personne: [TAPIS_VOLANTS, { ...COMPANY, ...registered(NUAGES) }] },
      acte: { vente: { opposition: "Article L. 236-21" } },
    },
    parties: [
      { role: "merger_party", name: "TAPIS VOLANTS", siren: TAPIS },
      { role: "merger_party", name: "NUAGES ET CIE", siren: NUAGES },
    ],
    subject: TAPIS,
  },
  {
    name: "a lease from an owner, corrected",
    xml: [
      "RCS-A_IMMAT",
      [
        { personnes: { personne: { personneMorale: { ...registered(NUAGES), ...COMPANY } } } },
        { precedentProprietairePM: TAPIS_VOLANTS, parutionAvisPrecedent: PREVIOUS },
        { acte: { immatriculation: { dateCommencementActivite: "1999-01-04", dateEffet: "2 janvier 2023" } } },
      ],
      "rectificatif",
    ],
    family: "immatriculation",
    columns: {
      typeavis: "rectificatif",
      parutionavisprecedent: PREVIOUS,
      listepersonnes: { personne: { ...registered(NUAGES), ...COMPANY } },
      listeprecedentproprietaire: { personne: TAPIS_VOLANTS },
      acte: { dateCommencementActivite: "1999-01-04", immatriculation: { dateEffet: "2 janvier 2023" } },
    },
    parties: [
      { role: "subject", name: "NUAGES ET CIE", siren: NUAGES },
      { role: "former_owner", name: "TAPIS VOLANTS", siren: TAPIS },
    ],
    subject: NUAGES,
    tags: { effective_date: "2023-01-02", activity_start_date: "1999-01-04", document_form: "corrigendum" },
  },
  {
    name: "an insolvency of three debtors, one with no number and one a craftsman",
    xml: [
      "PCL_REDIFF",
      [
        { identifiantClient: "C1", personneMorale: { denomination: "CLUB DES BRUMES" }, nonInscrit: "RCS non inscrit" },
        { personnePhysique: TRADER, ...craftsman(LAMPES), activite: "Vannerie", adresse: { france: SHOP } },
        { personneMorale: COMPANY, ...inRcs(NUAGES), jugement: JUDGMENT },
      ],
      "creation",
    ],
    family: "collective",
    columns: {
      registre: NUAGES,
      listepersonnes: {
        personne: [
          { denomination: "CLUB DES BRUMES", nonInscrit: "N" },
          { ...TRADER, ...craftsman(LAMPES), activite: "Vannerie", adressePP: SHOP },
          { ...COMPANY, ...registered(NUAGES) },
        ],
      },
      jugement: { type: "initial", ...JUDGMENT },
    },
    parties: [
      { role: "debtor", name: "CLUB DES BRUMES" },
      { role: "debtor", name: "IMAGINAIRE, Ana, Lou", siren: LAMPES, is_craftsman: true },
      { role: "debtor", name: "NUAGES ET CIE", siren: NUAGES },
    ],
    subject: LAMPES,
    tags: { other_registration_numbers: [NUAGES], sub_source: "bodacc_pcl", effective_date: "2023-01-01" },
  },
  ...[
    ["conciliation", { famille: "Avis de conciliation", nature: "Autre jugement" }],
    ["conciliation", { famille: "Extrait de jugement", nature: "Jugement d’homologation de l’accord" }],
    ["retablissement_professionnel", { nature: "Clôture du rétablissement professionnel" }],
  ].map(([family, jugement]) => ({
    name: `an EIRL's "${jugement.nature}"`,
    xml: ["PCL_REDIFF", [{ personnePhysique: { denominationEIRL: "EIRL DES LAMPES" }, ...inRcs(LAMPES), jugement }]],
    family,
    columns: { listepersonnes: { personne: { denominationEIRL: "EIRL DES LAMPES", ...registered(LAMPES) } }, jugement },
    parties: [{ role: "debtor", name: "EIRL DES LAMPES", siren: LAMPES }],
    subject: LAMPES,
    tags: { category: family, denomination: "EIRL DES LAMPES" },
  })),
  {
    name: "a change of operator",
    xml: [
      "RCS-B_REDIFF",
      [
        {
          personnes: {
            personne: {
              personneMorale: { ...COMPANY, administration: "Gérant : X" },
              ...inRcs(NUAGES),
              etablissementPrincipal: { france: SHOP },
              siegeSocial: { france: SEAT },
            },
          },
        },
        { modificationsGenerales: { dateEffet: "2023-01-05", precedentExploitantPP: { ...TRADER, ...inRcs(LAMPES) } } },
      ],
    ],
    family: "modification",
    columns: {
      listepersonnes: {
        personne: { ...COMPANY, ...registered(NUAGES), adresseEtablissementPrincipal: SHOP, adresseSiegeSocial: SEAT },
      },
      listeprecedentexploitant: { personne: { ...TRADER, ...registered(LAMPES) } },
      modificationsgenerales: { dateEffet: "2023-01-05" },
    },
    parties: [
      { role: "subject", name: "NUAGES ET CIE", siren: NUAGES },
      { role: "former_operator", name: "IMAGINAIRE, Ana, Lou", siren: LAMPES },
    ],
    subject: NUAGES,
    tags: { address_postal_code: "00100", effective_date: "2023-01-05", sub_source: "bodacc_rcs_b" },
  },
  {
    name: "a trader's striking-off",
    xml: [
      "RCS-B_REDIFF",
      [
        { personnes: { personne: { personnePhysique: TRADER, ...inRcs(LAMPES) } } },
        { radiationAuRCS: { radiationPP: { dateCessationActivitePP: "2022-11-30" }, commentaire: "Départ en ballon" } },
      ],
    ],
    family: "radiation",
    columns: {
      listepersonnes: { personne: { ...TRADER, ...registered(LAMPES) } },
      radiationaurcs: { dateCessationActivitePP: "2022-11-30", commentaire: "DÃ©part en ballon" },
    },
    parties: [{ role: "subject", name: "IMAGINAIRE, Ana, Lou", siren: LAMPES }],
    subject: LAMPES,
    tags: { effective_date: "2022-11-30", type: "deregistration" },
    words: ["Départ en ballon"],
  },
  {
    name: "a filing of accounts",
    xml: ["Bilan_XML_Rediff", [{ ...inRcs(NUAGES), ...COMPANY, adresse: { france: SEAT }, depot: FILING }]],
    family: "dpc",
    columns: {
      listepersonnes: {
        personne: { ...COMPANY, ...registered(NUAGES), adresseSiegeSocial: { ...SEAT, pays: "france" } },
      },
      depot: FILING,
    },
    parties: [{ role: "subject", name: "NUAGES ET CIE", siren: NUAGES }],
    subject: NUAGES,
    tags: { subcategory: "Comptes annuels", effective_date: "2021-12-31", legal_form_label: "Société anonyme" },
  },
];

describe.each(NOTICES)("$name", ({ xml, family, columns, parties, subject, tags, words = [] }) => {
  test("has each party, searchable and linked under its role", async () => {
    const { record, warnings } = await fromXml(...xml);
    const numbered = parties.filter(({ siren }) => siren);
    const sirens = numbered.map(({ siren }) => siren);
    expect(warnings).toEqual([]);
    expect(record.parent_id).toBe(subject ? `fr.company.${subject}` : null);
    for (const [name, value] of Object.entries({ ...tags, parties, siren: sirens, registration_number: subject }))
      expect(record.tags[name], name).toEqual(value);
    expect(record.body_search.split("\n")).toEqual(expect.arrayContaining([...sirens, ...words]));
    expect(record.edges.filter(({ kind }) => kind !== "rectifies")).toMatchObject(
      numbered.map(({ role, siren }) => ({
        kind: `has_${role}`,
        target_id: `fr.company.${siren}`,
        properties: { role },
      })),
    );
  });

  test("is the same from the XML and from both exports", async () => {
    const given = [BULLETINS[xml[0]][0], family, columns];
    const { record } = await fromXml(...xml);
    for (const exported of [await fromExport(...given), await parseText("bodacc", csvOf(row(...given)), "day.csv")]) {
      expect(withoutDetails(exported.record)).toEqual(withoutDetails(record));
      expect(exported.warnings.filter((warning) => !warning.startsWith("absent_column"))).toEqual([]);
    }
  });
});

test.each([
  ["modification", { personne: COMPANY }, "subject", `fr.company.${TAPIS}`],
  ["modification", { personne: { ...COMPANY, nonInscrit: "N" } }, "other_party", null],
  ["modification", { personne: { ...COMPANY, ...registered(NUAGES) } }, "other_party", `fr.company.${NUAGES}`],
  ["vente", { personne: COMPANY }, "other_party", null],
])("in a %s of %j, a number that only `registre` has is the %s's", async (family, listepersonnes, role, parent) => {
  const { record } = await fromExport("A", family, { listepersonnes, registre: spaced(TAPIS) });
  expect([record.tags.parties.find(({ siren }) => siren === TAPIS).role, record.parent_id]).toEqual([role, parent]);
});

test.each([
  ["000.000.101", [NUAGES], []],
  ["000\u00a0000\u00a0101 00012", [NUAGES], []],
  ["000 000 000", undefined, []],
  ["1234 B 56", undefined, [expect.stringContaining("unreadable_siren")]],
])("the number %s gives %j", async (numeroIdentificationRCS, sirens, expected) => {
  const { record, warnings } = await fromXml("Bilan_XML_Rediff", [
    { numeroImmatriculation: { numeroIdentificationRCS } },
  ]);
  expect([record.tags.siren, warnings]).toEqual([sirens, expected]);
});

test("a company that only the prose names is searchable, and is no party", async () => {
  const descriptif = `Fusion avec TAPIS VOLANTS, RCS ${spaced(TAPIS)}.`;
  const { record } = await fromXml("RCS-A_IMMAT", [SALE[0], { acte: { vente: { descriptif } } }]);
  expect([record.body_search.includes(TAPIS), record.tags.siren]).toEqual([true, [NUAGES]]);
});

test("an exported notice that is not JSON is set aside as such", async () => {
  const { rejects } = await parseText("bodacc", '[{"numeroannonce": NaN}]', "export.json");
  expect(rejects).toEqual([expect.stringContaining("not valid JSON")]);
});

test("a field is reported as unread although `details` keeps it", async () => {
  const unread = ({ warnings }) => warnings.map((warning) => warning.split("unread_field: ")[1]).sort();
  const xml = bulletin("PCL_REDIFF", [
    { personneMorale: COMPANY },
    { personnePhysique: { ...TRADER, surnom: "Lulu" }, garant: TAPIS_VOLANTS.denomination },
    '<jugement rang="2"><nature>Clôture</nature></jugement>',
  ]);
  const fromFile = await parseText("bodacc", xml.replace("<annonces>", "<edition>soir</edition><annonces>"));
  expect(fromFile.record.tags.details.garant).toBe("TAPIS VOLANTS");
  expect(unread(fromFile)).toEqual([
    "annonce/garant",
    "annonce/personnePhysique/surnom",
    "notice/annonce/jugement/@rang",
    "notice/edition",
  ]);
  const exported = await fromExport("A", "vente", { notaire: "X", listepersonnes: { personne: { surnom: "Lulu" } } });
  expect(exported.record.tags.details.personnes).toEqual({ personne: { surnom: "Lulu" } });
  expect(unread(exported)).toEqual(["listepersonnes/personne/surnom", "notaire"]);
});

test("a seller's number, name and record all lead to the notice", async () => {
  const fleet = await createFleet();
  const personneMorale = { identite: { entreprise: { denomination: "TAPIS VOLANTS" } } };
  const company = JSON.stringify({ siren: TAPIS, formality: { content: { personneMorale } } });
  await fleet.sync("bodacc", { from: scratchFile("day.csv", csvOf(row("A", "vente", NOTICES[0].columns))).path });
  await fleet.sync("rne", { from: scratchFile("company.json", company).path });
  const finds = async (...args) => {
    const { code, stdout, stderr } = await moisson(args, fleet.env);
    expect(code, stderr).toBe(0);
    return stdout.includes("fr.bodacc_a202300117");
  };
  expect(await finds("search", TAPIS)).toBe(true);
  expect(await finds("search", "tapis volants")).toBe(true);
  expect(await finds("search", "--tag", `siren=${TAPIS}`)).toBe(true);
  expect(await finds("search", "--edge", `has_seller=${spaced(TAPIS)}`)).toBe(true);
  expect(await finds("search", "--edge", `has_buyer=${TAPIS}`)).toBe(false);
  expect((await moisson(["get", TAPIS], fleet.env)).stdout).toContain(
    "- has_seller: Vente — NUAGES ET CIE | fr.bodacc_a202300117",
  );
});

test.skipIf(!hasSamples)("real notices leave no field unread, and each of their numbers is a party's", async () => {
  const files = sampleFiles("bodacc", /\.(taz|json)$/);
  const outcomes = (await Promise.all(files.map((file) => parseOutcomes("bodacc", file)))).flat();
  expect([outcomes.length, outcomes.filter(({ type }) => type !== "record")]).toEqual([811, []]);
  for (const { record } of outcomes) {
    const written = JSON.stringify(record.tags.details).matchAll(/"numeroIdentification":"([\d ]+)"/g);
    const sirens = new Set([...written].map(([, number]) => number.replaceAll(" ", "")));
    expect(new Set(record.tags.siren), record.id).toEqual(sirens);
  }
});
