import type { IgnoredFields } from "../../../contract/record.ts";

// Fields of a legal entity that neither of its tables holds.

export const PROCEEDING_DATES = [
  "konkursdato",
  "underAvviklingDato",
  "tvangsopplostPgaManglendeDagligLederDato",
  "tvangsopplostPgaManglendeRevisorDato",
  "tvangsopplostPgaManglendeRegnskapDato",
  "tvangsopplostPgaMangelfulltStyreDato",
  "tvangsavvikletPgaManglendeSlettingDato",
  "underRekonstruksjonsforhandlingDato",
  "underUtenlandskInsolvensbehandlingDato",
];

export const FOREIGN_FIELDS: IgnoredFields = {
  "They describe a foreign company in its home country.": [
    "registreringsnummerIHjemlandet",
    "utenlandskRegisterNavn",
    "utenlandskRegisterAdresse/*",
    "underlagtLovgivningLand",
    "underlagtLovgivningLandKode",
    "foretaksformIHjemlandet/*",
  ],
};
