import { z } from "zod";
import { parseJson } from "../../../../base/formats/json.ts";
import { defineSource } from "../../../../contract/define-source.ts";
import type { Entry } from "../../../../contract/feed.ts";
import type { IgnoredFields, RowInput } from "../../../../contract/record.ts";
import { restApi } from "../../../../feeds/declared/rest-api.ts";
import { Orgnr, Text } from "../../feeds/brreg-units.ts";
import { BRREG } from "../../feeds/publishers.ts";

const IGNORED: IgnoredFields = {
  "A small association's bank account may be a volunteer's own.": ["kontonummer"],
  "They describe the reply, not the organisation.": ["_links/*"],
  "The table says what an organisation does, not how it is run or funded.": [
    "grasrotandel/*",
    "regnskapsrapportering/*",
    "vedtekter/*",
    "paategninger/*",
    "relasjoner/*",
  ],
};

const Category = z.object({ icnpoNummer: z.string().min(1), kategori: Text, navn: Text, rekkefoelge: z.int() });
/** `restApi` gives a record's fields under `fields`. */
const Listed = z.object({
  fields: z.object({
    organisasjonsnummer: Orgnr,
    frivilligOrganisasjonsstatus: Text,
    innfoertDato: Text,
    foersteGangInnfoert: Text,
    icnpoKategorier: z.array(Category).nullish(),
  }),
});

function parse({ bytes }: Entry): RowInput {
  const { fields } = parseJson(bytes, Listed);
  const categories = (fields.icnpoKategorier ?? [])
    .map(({ rekkefoelge, icnpoNummer, kategori, navn }) => ({ rank: rekkefoelge, nummer: icnpoNummer, kategori, navn }))
    .sort((a, b) => a.rank - b.rank);
  const main = categories.find(({ rank }) => rank === 1);
  const row = {
    orgnr: fields.organisasjonsnummer,
    status: fields.frivilligOrganisasjonsstatus,
    entered_on: fields.innfoertDato,
    first_entered_on: fields.foersteGangInnfoert,
    icnpo_nummer: main?.nummer,
    icnpo_kategori: main?.kategori,
    icnpo_categories: categories,
  };
  return { row };
}

export default defineSource({
  ...BRREG,
  key: "brreg-frivillige",
  name: "The register of voluntary organisations",
  description: "Every organisation in Frivillighetsregisteret, with its categories of activity (ICNPO).",
  questions: ["What do a kommune's voluntary organisations do?"],
  tags: { provider: "brreg", topic: "ngo-supply", geo: "national", cadence: "irregular" },
  schedule: "10 5 * * *",
  freshnessDays: 14,
  expectedSize: { records: 72_800, floor: 60_000 },
  table: {
    key: ["orgnr"],
    newColumns: "ignore",
    columns: {
      orgnr: { type: "text", from: "organisasjonsnummer", description: "Organisation number." },
      status: { type: "text", description: "Its status in the register." },
      entered_on: { type: "date", description: "Day of its present entry." },
      first_entered_on: { type: "date", description: "Day of its first entry." },
      icnpo_nummer: { type: "text", description: "Number of its main category: the one that it ranks first." },
      icnpo_kategori: { type: "text", description: "The register's identifier for that category." },
      icnpo_categories: { type: "jsonb", description: "All its categories in order: rank, nummer, kategori and navn." },
    },
  },
  feed: restApi({
    address: "https://data.brreg.no/frivillighetsregisteret/api/frivillige-organisasjoner?size=100",
    records: "_embedded.frivilligeOrganisasjoner",
    pages: { by: "link", from: "_links.next.href" },
    requestGapMs: 200,
  }),
  parser: { version: 1, ignores: IGNORED, parse },
  notes: {
    rhythm: "It has no feed of updates, so it is read whole each day, in about 730 requests.",
    checkedOn: "Only a stand-in.",
    quirks: [
      "Names and places are in `brreg-enheter-alle`, under the same `orgnr`.",
      "The API announces no total, so a reading that ends early is caught only by the guard on deletions.",
      "Bank accounts are not stored.",
    ],
  },
});
