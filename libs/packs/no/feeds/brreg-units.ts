// What Brreg's units and sub-units have in common.

import { z } from "zod";
import type { IgnoredFields, Row } from "../../../contract/record.ts";

export const Orgnr = z.string().regex(/^\d{9}$/, "must be nine digits");
export const Text = z
  .string()
  .nullish()
  .transform((text) => text || null);
export const Place = z.object({ kommunenummer: Text, postnummer: Text, poststed: Text, landkode: Text }).nullish();
/** For a field that only the other register has, which shows that the two files were mixed up. */
export const belongsTo = (key: string): z.ZodOptional<z.ZodNever> =>
  z.never(`is a field of the other register. Load this file into ${key}`).optional();

export const RegisteredUnit = z.object({
  organisasjonsnummer: Orgnr,
  navn: z.string(),
  organisasjonsform: z.object({ kode: Text }).nullish(),
  naeringskode1: z.object({ kode: Text, beskrivelse: Text }).nullish(),
  antallAnsatte: z.int().nullish(),
  overordnetEnhet: Text,
  hjemmeside: Text,
  registreringsdatoEnhetsregisteret: Text,
  slettedato: Text,
});

export const UNIT_COLUMNS = {
  orgnr: { type: "text", description: "Organisation number." },
  name: { type: "text", description: "Registered name." },
  overordnet_enhet: { type: "text", description: "Organisation number of the unit above it, if there is one." },
  legal_form: { type: "text", description: "Code of its legal form, such as AS, FLI or BEDR." },
  industry_code: { type: "text", description: "Code of its main industry, such as 94.991." },
  industry: { type: "text", description: "That industry's name." },
  employees: { type: "integer", description: "Its employees. Null where the register gives no number." },
  kommune_nr: { type: "text", description: "Kommune of its business address or location, if it has one." },
  postal_code: { type: "text", description: "Postal code of that address." },
  postal_place: { type: "text", description: "Postal place of that address." },
  country_code: { type: "text", description: "Country of that address, such as NO." },
  website: { type: "text", description: "Its site, as registered." },
  registered_on: { type: "date", description: "Day of its registration." },
} as const;

export function unitRow(unit: z.output<typeof RegisteredUnit>, place: z.output<typeof Place>): Row {
  return {
    orgnr: unit.organisasjonsnummer,
    name: unit.navn,
    overordnet_enhet: unit.overordnetEnhet,
    legal_form: unit.organisasjonsform?.kode,
    industry_code: unit.naeringskode1?.kode,
    industry: unit.naeringskode1?.beskrivelse,
    employees: unit.antallAnsatte,
    kommune_nr: place?.kommunenummer,
    postal_code: place?.postnummer,
    postal_place: place?.poststed,
    country_code: place?.landkode,
    website: unit.hjemmeside,
    registered_on: unit.registreringsdatoEnhetsregisteret,
  };
}

export const UNIT_IGNORED: IgnoredFields = {
  "A street, postal address, phone or e-mail is often a person's own.": [
    "adresse",
    "postadresse/*",
    "telefon",
    "mobil",
    "epostadresse",
  ],
  "They describe the reply, not the unit.": ["_links/*", "links/*", "respons_klasse"],
  "They follow from the codes that are kept.": [
    "organisasjonsform/beskrivelse",
    "organisasjonsform/utgaatt",
    "kommune",
    "land",
  ],
  "Only the main industry, the present name and the number of employees are kept.": [
    "naeringskode2/*",
    "naeringskode3/*",
    "hjelpeenhetskode/*",
    "historiskeNavn/*",
    "paategninger/*",
    "harRegistrertAntallAnsatte",
    "registreringsdatoAntallAnsatteEnhetsregisteret",
    "registreringsdatoAntallAnsatteNAVAaregisteret",
  ],
  "They concern the register of VAT.": [
    "registrertIMvaregisteret",
    "registreringsdatoMerverdiavgiftsregisteret",
    "registreringsdatoMerverdiavgiftsregisteretEnhetsregisteret",
    "registreringsdatoFrivilligMerverdiavgiftsregisteret",
    "frivilligMvaRegistrertBeskrivelser",
  ],
};

export const REGISTER_RHYTHM = "The file is loaded once, and the updates are read daily.";
export const REGISTER_QUIRKS: string[] = [
  "The updates are read from a day before the file was made, so that none falls between the two. " +
    "Each changed unit costs one request.",
  "A refresh reads about 50,000 updates at most. If it is further behind and there is a newer file, it loads that.",
  "`--from` takes the whole file, gzipped or not. It is dated by the last registration in it, " +
    "and the next sync reads the updates from there.",
  "A unit that is struck off or removed loses its row.",
  "Street addresses, phones and e-mails are not stored. The name of a sole proprietorship is often its owner's.",
];
