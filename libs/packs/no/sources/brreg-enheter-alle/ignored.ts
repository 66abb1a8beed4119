import type { IgnoredFields } from "../../../../contract/record.ts";
import { UNIT_IGNORED } from "../../feeds/brreg-units.ts";
import { FOREIGN_FIELDS, PROCEEDING_DATES } from "../../feeds/brreg-unread.ts";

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
  "The table says whether a unit is bankrupt or being dissolved. It has no dates for that, and no other proceedings.":
    PROCEEDING_DATES,
  ...FOREIGN_FIELDS,
};
