import { expect, test } from "vitest";
import { france } from "../../libs/packs/fr/law/jurisdiction.ts";
import { hasSamples, parseOutcomes, parseText } from "../support/basics.ts";
import { sampleFiles } from "../support/samples.ts";

const SIREN = "000000101";
const PERSON = { descriptionPersonne: { nom: "IMAGINAIRE", prenoms: ["Ana"], nomUsage: "FABULEUX" } };
const IDENTITIES = {
  personneMorale: { entreprise: { denomination: "NUAGES ET CIE" } },
  personnePhysique: { entrepreneur: PERSON },
  exploitation: { entreprise: { nomExploitation: "FERME DES BRUMES" } },
};
const ADDRESS = {
  numVoie: "3",
  indiceRepetition: "T",
  typeVoie: "AV",
  voie: "DU VENT",
  complementLocalisation: "Tour Nord",
  codePostal: "00100",
  commune: "Nullepart",
  codeInseeCommune: "00001",
};

const site = (nic, rest = {}, description = {}) => ({
  descriptionEtablissement: { siret: SIREN + nic, ...description },
  ...rest,
});
const recordOf = ({ kind = "personneMorale", body, content, formality }) => ({
  siren: SIREN,
  formality: { ...formality, content: { ...content, [kind]: { identite: IDENTITIES[kind], ...body } } },
});
const parse = (record) => parseText("rne", JSON.stringify(record), "company.json");

async function company(given) {
  const { record, warnings, rejects } = await parse(recordOf(given));
  expect([warnings, rejects]).toEqual([[], []]);
  return record;
}

test.each([
  { content: { natureCreation: { formeJuridique: "5710", formeJuridiqueInsee: "5720" } } },
  { content: { natureCreation: { formeJuridiqueInsee: 5710 } } },
  { formality: { formeJuridique: "5710" }, content: { natureCreation: { formeJuridique: "5499" } } },
  { formality: { formeJuridique: "5710", diffusionINSEE: "N" } },
  {
    formality: { formeJuridique: "5499" },
    body: { identite: { entreprise: { denomination: "N", formeJuridique: "5710" } } },
  },
])("the legal form is found in %j", async (given) => {
  expect((await company(given)).tags.legal_form_code).toBe("5710");
});

test.each(Object.keys(IDENTITIES))("a %s and its establishment take the main activity that goes on", async (kind) => {
  const activites = [
    { codeApe: "0111Z", indicateurPrincipal: true, dateFin: "2019-01-01", descriptionDetaillee: "Semailles" },
    { codeApe: "4791B", indicateurPrincipal: false },
    { codeApe: "13.93Z", indicateurPrincipal: true, descriptionDetaillee: "Tissage de tapis" },
  ];
  const record = await company({ kind, body: { etablissementPrincipal: site("00011", { activites }) } });
  for (const { tags, body_search } of [record, ...record.parts]) {
    expect(tags).toMatchObject({ activity_code: "1393Z", other_activity_codes: ["4791B"] });
    expect([body_search.includes("Tissage de tapis"), body_search.includes("Semailles")]).toEqual([true, false]);
  }
  expect(record.tags.activity_sector).toBe("13");
});

test.each([
  { formality: { codeAPE: "13.93Z" } },
  { body: { etablissementPrincipal: site("00011", {}, { codeApe: "1393Z" }) } },
  {
    body: {
      etablissementPrincipal: site("00011", {}, { codeApe: "0111Z" }),
      autresEtablissements: [site("00029", { activites: [{ codeApe: "1393Z", rolePrincipalPourEntreprise: true }] })],
    },
  },
  {
    body: {
      autresEtablissements: [
        site("00011", {}, { codeApe: "0111Z", rolePourEntreprise: "14" }),
        site("00029", {}, { codeApe: "1393Z", rolePourEntreprise: "4" }),
      ],
    },
  },
])("the company's activity is found in %j", async (given) => {
  expect((await company(given)).tags.activity_code).toBe("1393Z");
});

test.each([
  { adresseEntreprise: { adresse: ADDRESS }, etablissementPrincipal: site("00011", { adresse: { commune: "Loin" } }) },
  {
    adresseEntreprise: { adresse: { voiePresent: false } },
    etablissementPrincipal: site("00011", { adresse: ADDRESS }),
  },
  {
    etablissementPrincipal: site("00011", { adresse: { commune: "Loin" } }, { rolePourEntreprise: "3" }),
    autresEtablissements: [site("00029", { adresse: ADDRESS }, { rolePourEntreprise: "1" })],
  },
  {
    identite: { entreprise: { denomination: "N", nicSiege: "00029" } },
    autresEtablissements: [site("00011", { adresse: { commune: "Loin" } }), site("00029", { adresse: ADDRESS })],
  },
])("the address is found in %j", async (body) => {
  expect((await company({ body })).tags).toMatchObject({
    address_street: "3 T AV DU VENT",
    address_complement: "Tour Nord",
    address_postal_code: "00100",
    address_city: "Nullepart",
    address_city_code: "00001",
  });
});

test.each(["FRA", "ISL"])("a foreign company and its branch, written in %s, keep their countries", async (codePays) => {
  const etablissementPrincipal = site("00011", { adresse: { ...ADDRESS, codePays } }, { codePays: "FRA" });
  const record = await company({
    body: { adresseEntreprise: { adresse: { codePays: "ISL" } }, etablissementPrincipal },
  });
  expect([record, ...record.parts].map(({ tags }) => [tags.address_country, tags.address_city])).toEqual([
    ["ISL", undefined],
    ["FRA", "Nullepart"],
  ]);
});

test("a trader is searched by trade name and usual name, not by the register's stock phrase", async () => {
  const activites = [{ descriptionDetaillee: "Activité déduite de la reconstitution des données. À revoir." }];
  const etablissementPrincipal = site("00011", { activites }, { nomCommercial: "AU TAPIS" });
  const record = await company({ kind: "personnePhysique", body: { etablissementPrincipal } });
  expect(record.body_search).toBe(`${SIREN} AU TAPIS FABULEUX`);
});

test.each(["personnePhysique", "exploitation"])("of the addresses of a %s, only the town is kept", async (kind) => {
  const body = { adresseEntreprise: { adresse: ADDRESS }, etablissementPrincipal: site("00011", { adresse: ADDRESS }) };
  const record = await company({ kind, body });
  expect([record, ...record.parts].map(({ tags }) => tags.address_city)).toEqual(["Nullepart", "Nullepart"]);
  expect(JSON.stringify(record)).not.toMatch(/VENT|Tour Nord/);
});

test("a refusal of diffusion keeps all of it out, and is no unread field", async () => {
  const activites = [{ codeApe: "1393Z", descriptionDetaillee: "Tissage" }];
  const body = { etablissementPrincipal: site("00011", { adresse: ADDRESS, activites }) };
  const record = await company({ kind: "personnePhysique", formality: { diffusionINSEE: "N" }, body });
  expect([record.title, record.body_search, record.parts]).toEqual([`SIREN ${SIREN}`, null, undefined]);
  expect(record.tags).toEqual({
    type: "company",
    content_quality: "metadata_only",
    registration_number: SIREN,
    entity_status: "active",
    non_diffusible: true,
  });
});

test.each([
  [{ dateEffet: "2020-02-03" }, "2020-02-03"],
  [{ dateEffet: "2020-02-03", dateRadiation: "2020-03-04" }, "2020-03-04"],
  [{ dateClotureLiquidation: "2020-02-03", indicateurDissolution: true }, "2020-02-03"],
  [{ dateEffet: "2020-02-03", dateMiseEnSommeil: "2020-02-03" }, null],
  [{ dateEffet: "2020-02-03", indicateurDissolution: true }, null],
  [{ dateEffet: "2020-02-03", indicateurCessationTemporaire: true }, null],
])("after %j a company's end is %s", async (detailCessationEntreprise, end) => {
  const { date_end, tags } = await company({ body: { detailCessationEntreprise } });
  expect([date_end, tags.entity_status]).toEqual([end, end ? "closed" : "active"]);
});

test("a filter may write an activity code with its dot", () => {
  expect(france.tagSpellings("activity_code", "13.93Z")).toEqual(["1393Z"]);
});

test("an establishment is closed by its cessation or by its role", async () => {
  const autresEtablissements = [
    site("00011", { detailCessationEtablissement: { dateCessationTotaleActivite: "2020-02-03" } }),
    site("00029", {}, { rolePourEntreprise: "14" }),
    site("00037", {}, { rolePourEntreprise: "1" }),
  ];
  const { parts } = await company({ body: { autresEtablissements } });
  expect(parts.map(({ tags }) => tags.entity_status)).toEqual(["closed", "closed", "active"]);
});

test.each([
  [true, "farm"],
  [undefined, "farm"],
  [false, "unincorporated"],
])("an exploitation whose entrepriseAgricole is %s is a %s", async (entrepriseAgricole, type) => {
  const { title, tags } = await company({ kind: "exploitation", content: { natureCreation: { entrepriseAgricole } } });
  expect([title, tags.entity_type]).toEqual(["FERME DES BRUMES", type]);
});

test("a new field is reported, in a diff's wrapping too, and a former officer's are not", async () => {
  const composition = { pouvoirs: [{ actif: false, roleEntreprise: "30", individu: PERSON }] };
  const record = recordOf({ body: { composition, adresseEntreprise: { adresse: { ...ADDRESS, etage: "2" } } } });
  const path = "formality/content/personneMorale/adresseEntreprise/adresse/etage";
  const unread = async (given) => (await parse(given)).warnings.map((warning) => warning.split("unread_field: ")[1]);
  expect(await unread(record)).toEqual([path]);
  expect(await unread({ company: record, motif: "fusion" })).toEqual([`company/${path}`, "motif"]);
});

test.skipIf(!hasSamples)(
  "real records leave no field unread, and all have an activity and, in France, a town",
  async () => {
    const files = sampleFiles("rne", /^(company|list|diff)/);
    const outcomes = (await Promise.all(files.map((file) => parseOutcomes("rne", file)))).flat();
    expect([outcomes.length, outcomes.filter(({ type }) => type !== "record")]).toEqual([71, []]);
    const places = outcomes
      .flatMap(({ record }) => [record, ...(record.parts ?? [])])
      .filter(({ tags }) => tags.entity_type !== "officer" && !tags.non_diffusible);
    const lacking = places.filter(
      ({ tags }) =>
        (!tags.address_city && (tags.address_country ?? "FRA") === "FRA") || !/^\d{3,4}[A-Z]$/.test(tags.activity_code),
    );
    expect(lacking.map(({ id }) => id)).toEqual([]);
  },
);
