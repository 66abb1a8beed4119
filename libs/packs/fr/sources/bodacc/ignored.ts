import type { IgnoredFields } from "../../../../contract/record.ts";
import { LINK_COLUMNS, REDUNDANT_COLUMNS } from "./export-row.ts";

export const IGNORED: IgnoredFields = {
  "They are DILA's own references, and do not identify a notice.": ["nojo", "identifiantClient"],
  "They repeat other fields, as a code, a label or a flag.": [
    ...REDUNDANT_COLUMNS,
    "typePersonne",
    "jugement/type",
    "radiationPM",
  ],
  "They locate the notice's page and PDF on the publisher's site.": LINK_COLUMNS,
  "The edge to the earlier notice leads to its date.": [
    "parutionAvisPrecedent/dateParution",
    "parutionavisprecedent/dateParution",
  ],
  "They name the registry that holds a number. The SIREN alone identifies the company.": [
    "codeRCS",
    "nomGreffeImmat",
    "codeRM",
    "inscriptionRM/numeroDepartement",
  ],
  "Only an address's postal code and town are read, as the rest may be someone's home. It stays in `details`.": [
    "numeroVoie",
    "typeVoie",
    "nomVoie",
    "complGeographique",
    "BP",
    "localite",
    "pays",
    "etranger/adresse",
    "adresseSiegeSocial/adresse",
    "adressePP/adresse",
    "adresseEtablissementPrincipal/adresse",
  ],
  "They describe private persons, such as a company's officers. They stay in `details` and are not searched.": [
    "administration",
    "nationalite",
    "nationnalite",
  ],
  "The register, rne, gives the capital and the role of each establishment. They stay in `details`.": [
    "capital/montantCapital",
    "capital/devise",
    "capital/capitalVariable",
    "qualiteEtablissement",
  ],
  "They say where a sale was advertised, and where creditors declare their claims. They stay in `details`.": [
    "journal/titre",
    "journal/date",
    "publiciteLegale/titre",
    "publiciteLegale/date",
    "declarationCreance",
  ],
};
