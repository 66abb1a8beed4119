import type { IgnoredFields } from "../../../../contract/record.ts";
import { UNIT_IGNORED } from "../../feeds/brreg-units.ts";

export const IGNORED: IgnoredFields = {
  ...UNIT_IGNORED,
  "The table does not describe a unit's articles, capital or accounts.": [
    "institusjonellSektorkode/beskrivelse",
    "aktivitet",
    "vedtektsfestetFormaal",
    "vedtektsdato",
    "maalform",
    "erIKonsern",
    "kapital/*",
    "sisteInnsendteAarsregnskap",
    "fravalgRevisjonDato",
    "fravalgRevisjonBeslutningsDato",
  ],
  "They concern the unit's entries in other Norwegian registers.": [
    "registrertIForetaksregisteret",
    "registrertIPartiregisteret",
    "registrertIStiftelsesregisteret",
    "registreringsdatoForetaksregisteret",
    "registreringsdatoFrivillighetsregisteret",
    "registreringsdatoPartiregisteret",
  ],
  "The table says whether a unit is bankrupt or being dissolved. It has no dates for that, and no other proceedings.": [
    "konkursdato",
    "underAvviklingDato",
    "tvangsopplostPgaManglendeDagligLederDato",
    "tvangsopplostPgaManglendeRevisorDato",
    "tvangsopplostPgaManglendeRegnskapDato",
    "tvangsopplostPgaMangelfulltStyreDato",
    "tvangsavvikletPgaManglendeSlettingDato",
    "underRekonstruksjonsforhandlingDato",
    "underUtenlandskInsolvensbehandlingDato",
  ],
  "They describe a foreign company in its home country.": [
    "registreringsnummerIHjemlandet",
    "utenlandskRegisterNavn",
    "utenlandskRegisterAdresse/*",
    "underlagtLovgivningLand",
    "underlagtLovgivningLandKode",
    "foretaksformIHjemlandet/*",
  ],
};
