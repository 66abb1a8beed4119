import { z } from "zod";
import { parseJson } from "../../../../base/formats/json.ts";
import { defineSource } from "../../../../contract/define-source.ts";
import type { Entry } from "../../../../contract/feed.ts";
import type { Parsed } from "../../../../contract/record.ts";
import { brregRegister } from "../../feeds/brreg-register.ts";
import {
  belongsTo,
  Place,
  REGISTER_QUIRKS,
  REGISTER_RHYTHM,
  RegisteredUnit,
  Text,
  UNIT_COLUMNS,
  unitRow,
} from "../../feeds/brreg-units.ts";
import { BRREG } from "../../feeds/publishers.ts";
import { IGNORED } from "./ignored.ts";

const KEY = "brreg-enheter-alle";
const Flag = z.boolean().nullish();
const Enhet = RegisteredUnit.extend({
  forretningsadresse: Place,
  beliggenhetsadresse: belongsTo("brreg-underenheter"),
  institusjonellSektorkode: z.object({ kode: Text }).nullish(),
  stiftelsesdato: Text,
  registrertIFrivillighetsregisteret: Flag,
  konkurs: Flag,
  underAvvikling: Flag,
  underTvangsavviklingEllerTvangsopplosning: Flag,
});

function parse({ bytes }: Entry): Parsed {
  const enhet = parseJson(bytes, Enhet);
  if (enhet.slettedato) return { skip: "struck_off" };
  const row = {
    ...unitRow(enhet, enhet.forretningsadresse),
    founded_on: enhet.stiftelsesdato,
    sector_code: enhet.institusjonellSektorkode?.kode,
    is_voluntary: enhet.registrertIFrivillighetsregisteret,
    is_bankrupt: enhet.konkurs,
    is_winding_up: enhet.underAvvikling,
    is_forced_to_dissolve: enhet.underTvangsavviklingEllerTvangsopplosning,
  };
  return { row };
}

export default defineSource({
  ...BRREG,
  key: KEY,
  name: "The register of legal entities",
  description: "Every company, association and public body in Enhetsregisteret.",
  questions: ["How many voluntary organisations has a kommune?", "Who has this organisation number?"],
  tags: { provider: "brreg", topic: "reference", geo: "kommune", cadence: "irregular" },
  schedule: "50 5 * * *",
  freshnessDays: 7,
  expectedSize: { records: 1_170_000, floor: 1_000_000 },
  table: {
    key: ["orgnr"],
    columns: {
      ...UNIT_COLUMNS,
      founded_on: { type: "date", description: "Day of its founding." },
      sector_code: { type: "text", description: "Code of its institutional sector, such as 7000 for non-profits." },
      is_voluntary: { type: "boolean", description: "Whether it is in the register of voluntary organisations." },
      is_bankrupt: { type: "boolean", description: "Whether it is bankrupt." },
      is_winding_up: { type: "boolean", description: "Whether it is being wound up." },
      is_forced_to_dissolve: { type: "boolean", description: "Whether it is being wound up or dissolved by order." },
    },
  },
  feed: brregRegister({ key: KEY, route: "enheter" }),
  parser: { version: 1, ignores: IGNORED, parse },
  notes: {
    rhythm: REGISTER_RHYTHM,
    checkedOn: "Four real units. The file and the API only on a stand-in.",
    quirks: ["The file is about 210 MB, and 2 GB unpacked. Brreg may cut off repeated downloads.", ...REGISTER_QUIRKS],
  },
});
