import { z } from "zod";
import { parseJson } from "../../../../base/formats/json.ts";
import { defineSource } from "../../../../contract/define-source.ts";
import type { Entry } from "../../../../contract/feed.ts";
import type { RowInput } from "../../../../contract/record.ts";
import { ngoOf } from "../../feeds/ngos.ts";
import { BRREG } from "../../feeds/publishers.ts";
import { brregApi, KEY } from "./feed.ts";
import { IGNORED } from "./ignored.ts";

const Text = z
  .string()
  .nullish()
  .transform((text) => text || null);
// Street lines, phones and e-mails are left out: an association's are often a volunteer's own.
const Enhet = z.object({
  organisasjonsnummer: z.string().regex(/^\d{9}$/),
  navn: z.string(),
  organisasjonsform: z.object({ kode: Text }).nullish(),
  forretningsadresse: z.object({ kommunenummer: Text, postnummer: Text }).nullish(),
  hjemmeside: Text,
  registreringsdatoEnhetsregisteret: Text,
  slettedato: Text,
  konkurs: z.boolean().nullish(),
  underAvvikling: z.boolean().nullish(),
});

function parse({ bytes }: Entry): RowInput {
  const enhet = parseJson(bytes, Enhet);
  const row = {
    orgnr: enhet.organisasjonsnummer,
    name: enhet.navn,
    ngo_orgnr: ngoOf(enhet.organisasjonsnummer, enhet.navn)?.orgnr,
    legal_form: enhet.organisasjonsform?.kode,
    kommune_nr: enhet.forretningsadresse?.kommunenummer,
    postal_code: enhet.forretningsadresse?.postnummer,
    website: enhet.hjemmeside,
    registered_on: enhet.registreringsdatoEnhetsregisteret,
    deleted_on: enhet.slettedato,
    is_bankrupt: enhet.konkurs,
    is_winding_up: enhet.underAvvikling,
  };
  return { row };
}

export default defineSource({
  ...BRREG,
  key: KEY,
  name: "NGOs in the register of legal entities",
  description: "The followed NGOs, and the local associations that bear their names, from Enhetsregisteret.",
  questions: ["In which kommuner has an NGO a registered local association?"],
  tags: { provider: "brreg", topic: "ngo-supply", geo: "kommune", cadence: "irregular" },
  schedule: "40 5 * * *",
  freshnessDays: 45,
  expectedSize: { records: 3_000 },
  table: {
    key: ["orgnr"],
    columns: {
      orgnr: { type: "text", description: "Organisation number." },
      name: { type: "text", description: "Registered name." },
      ngo_orgnr: { type: "text", description: "The followed NGO that it is, or whose name it bears." },
      legal_form: { type: "text", description: "Code of its legal form, such as FLI for an association." },
      kommune_nr: { type: "text", description: "Kommune of its business address, if it has one." },
      postal_code: { type: "text", description: "Postal code of that address." },
      website: { type: "text", description: "Its site, as registered." },
      registered_on: { type: "date", description: "Day of its registration." },
      deleted_on: { type: "date", description: "Day on which it was struck off." },
      is_bankrupt: { type: "boolean", description: "Whether it is bankrupt." },
      is_winding_up: { type: "boolean", description: "Whether it is being wound up." },
    },
  },
  feed: brregApi,
  parser: { version: 2, ignores: IGNORED, parse },
  notes: {
    rhythm: "The updates are read daily, and the search is made again each month.",
    checkedOn: "Real search, unit and update replies. The API only on a stand-in.",
    quirks: [
      "The NGOs are listed in `libs/packs/no/feeds/ngos.ts`. " +
        "Local units are found by their name, as in `LHL …`, `… 4H` or `… SANITETSFORENING`. That is a guess: a namesake is counted, and a unit that is named otherwise is not.",
      "A unit that is struck off keeps its row, with `deleted_on`, until the next search.",
      "Street addresses, phones and e-mails are not stored.",
    ],
  },
});
