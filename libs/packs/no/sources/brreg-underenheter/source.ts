import { parseJson } from "../../../../base/formats/json.ts";
import { defineSource } from "../../../../contract/define-source.ts";
import type { Entry } from "../../../../contract/feed.ts";
import type { IgnoredFields, Parsed } from "../../../../contract/record.ts";
import { brregRegister } from "../../feeds/brreg-register.ts";
import {
  belongsTo,
  Place,
  REGISTER_QUIRKS,
  REGISTER_RHYTHM,
  RegisteredUnit,
  Text,
  UNIT_COLUMNS,
  UNIT_IGNORED,
  unitRow,
} from "../../feeds/brreg-units.ts";
import { BRREG } from "../../feeds/publishers.ts";

const KEY = "brreg-underenheter";
const IGNORED: IgnoredFields = { ...UNIT_IGNORED, "Only the present owner is kept.": ["datoEierskifte"] };
const Underenhet = RegisteredUnit.extend({
  beliggenhetsadresse: Place,
  forretningsadresse: belongsTo("brreg-enheter-alle"),
  oppstartsdato: Text,
  nedleggelsesdato: Text,
});

function parse({ bytes }: Entry): Parsed {
  const unit = parseJson(bytes, Underenhet);
  if (unit.slettedato) return { skip: "struck_off" };
  const days = { started_on: unit.oppstartsdato, closed_on: unit.nedleggelsesdato };
  return { row: { ...unitRow(unit, unit.beliggenhetsadresse), ...days } };
}

export default defineSource({
  ...BRREG,
  key: KEY,
  name: "Sub-units in the register of legal entities",
  description: "Every place of business in Enhetsregisteret, with the unit that runs it.",
  questions: ["In which kommuner has an organisation a place of business?"],
  tags: { provider: "brreg", topic: "reference", geo: "kommune", cadence: "irregular" },
  schedule: "20 6 * * *",
  freshnessDays: 7,
  expectedSize: { records: 867_000, floor: 700_000 },
  table: {
    key: ["orgnr"],
    columns: {
      ...UNIT_COLUMNS,
      started_on: { type: "date", description: "Day on which it opened." },
      closed_on: { type: "date", description: "Day on which it closed." },
    },
  },
  feed: brregRegister({ key: KEY, route: "underenheter" }),
  parser: { version: 1, ignores: IGNORED, parse },
  notes: {
    rhythm: REGISTER_RHYTHM,
    checkedOn: "Only a stand-in.",
    quirks: REGISTER_QUIRKS,
  },
});
