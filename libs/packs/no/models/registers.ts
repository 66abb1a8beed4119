import { literal } from "../../../base/db/literal.ts";
import { defineModel, type Model } from "../../../contract/model.ts";
import { UNIT_COLUMNS } from "../feeds/brreg-units.ts";
import { NGOS } from "../feeds/ngos.ts";
import { levelOfSubUnit, levelOfUnit } from "./chapter-levels.ts";
import { columns, sqlFile, text, typed } from "./vocabulary.ts";

const ICNPO_KATEGORI = text("The register's identifier for that category.");
const activeCount = (least: number): Model["columns"] => ({
  active_count: typed("integer", "Active voluntary organisations whose business address is there.", {
    required: true,
    range: [least, 1e6],
  }),
});

const NAMINGS = NGOS.map(
  ({ orgnr, prefix, suffix }) =>
    `(${[orgnr, prefix, suffix].map((part) => (part ? literal(part) : "null")).join(", ")})`,
);

export const REGISTER_MODELS: Model[] = [
  defineModel({
    name: "mart_brreg_enhet",
    description: "Every unit in the register of legal entities, with its category if it is a voluntary organisation.",
    key: ["orgnr"],
    // `kommune_nr` is as registered, and need not be in dim_kommune: Svalbard has a number too.
    columns: {
      ...UNIT_COLUMNS,
      founded_on: typed("date", "Day of its founding."),
      sector_code: text("Code of its institutional sector, such as 7000 for non-profits."),
      is_bankrupt: typed("boolean", "Whether it is bankrupt."),
      is_winding_up: typed("boolean", "Whether it is being wound up."),
      is_forced_to_dissolve: typed("boolean", "Whether it is being wound up or dissolved by order."),
      is_active: typed("boolean", "Whether it is neither bankrupt nor being wound up or dissolved.", {
        required: true,
      }),
      is_voluntary: typed("boolean", "Whether it is in the register of voluntary organisations."),
      icnpo_nummer: text("Number of its main category of voluntary activity, once brreg-frivillige is loaded."),
      icnpo_kategori: ICNPO_KATEGORI,
      ...columns("updated_at"),
    },
    sql: sqlFile("mart_brreg_enhet"),
    accounts: [{ input: "raw.brreg_enheter_alle", match: "o.orgnr = i.orgnr" }],
  }),
  defineModel({
    name: "mart_brreg_underenhet",
    description: "Every place of business in the register of legal entities, with the unit that runs it.",
    owner: "brreg-underenheter",
    key: ["orgnr"],
    columns: {
      ...UNIT_COLUMNS,
      started_on: typed("date", "Day on which it opened."),
      closed_on: typed("date", "Day on which it closed."),
      is_active: typed("boolean", "Whether it has not closed.", { required: true }),
      ...columns("updated_at"),
    },
    sql: sqlFile("mart_brreg_underenhet"),
    accounts: [{ input: "raw.brreg_underenheter", match: "o.orgnr = i.orgnr" }],
  }),
  defineModel({
    name: "mart_ref_brreg_icnpo",
    description: "The categories of voluntary activity (ICNPO) that at least one organisation has.",
    owner: "brreg-frivillige",
    layer: "dim",
    key: ["icnpo_nummer"],
    columns: {
      icnpo_nummer: text("The category's number."),
      icnpo_kategori: ICNPO_KATEGORI,
      label_no: text("Its name in Norwegian, if the register gives one."),
    },
    sql: sqlFile("mart_ref_brreg_icnpo"),
    accounts: [
      {
        input: "raw.brreg_frivillige",
        rules: { no_main_category: "i.icnpo_nummer is null" },
        match: "o.icnpo_nummer = i.icnpo_nummer",
      },
    ],
  }),
  defineModel({
    name: "mart_kommune_ngo_summary",
    description: "Active voluntary organisations by kommune of today and main category. Some have no kommune.",
    key: ["kommune_nr", "icnpo_nummer"],
    columns: {
      ...columns("kommune_nr", "kommune_name"),
      icnpo_nummer: text("Number of their main category, or unknown if brreg-frivillige gives none."),
      icnpo_kategori: ICNPO_KATEGORI,
      ...activeCount(1),
    },
    sql: sqlFile("mart_kommune_ngo_summary"),
    accounts: [
      {
        input: "marts.mart_brreg_enhet",
        rules: {
          not_voluntary: "i.is_voluntary is not true",
          inactive: "not i.is_active",
          no_kommune: "i.kommune_nr is null",
          not_a_kommune_of_today:
            "i.kommune_nr not in (select kommune_nr from marts.dim_kommune where is_active and not is_sentinel)",
        },
        match: "o.kommune_nr = i.kommune_nr and o.icnpo_nummer = coalesce(i.icnpo_nummer, 'unknown')",
      },
    ],
  }),
  defineModel({
    name: "mart_kommune_ngo_totals",
    description: "Active voluntary organisations in each kommune of today. Those with no kommune are not counted.",
    waitsFor: "brreg-enheter-alle",
    key: ["kommune_nr"],
    columns: { ...columns("kommune_nr", "kommune_name"), ...activeCount(0) },
    sql: sqlFile("mart_kommune_ngo_totals"),
    accounts: [{ input: "marts.mart_kommune_ngo_summary", match: "o.kommune_nr = i.kommune_nr" }],
  }),
  defineModel({
    name: "mart_ngo_chapter_registry_match",
    description: "The registered units that were taken for an NGO's by their names, and what in the name showed it.",
    key: ["chapter_orgnr"],
    columns: {
      chapter_orgnr: text("The unit's organisation number."),
      chapter_id: text("Its row in dim_chapter. Null if its NGO lists its own chapters, and gives none this number.", {
        references: "dim_chapter.chapter_id",
      }),
      ...columns("ngo_orgnr"),
      name: text("Its registered name.", { required: true }),
      chapter_level: text(
        "national for the NGO itself, regional if its name says fylke, distrikt or region, or local.",
        {
          required: true,
          values: ["national", "regional", "local"],
        },
      ),
      ...columns("is_active"),
      confidence: text("high for own_number and name_prefix, or else medium. It is a rule, and no measured rate.", {
        required: true,
        values: ["high", "medium"],
      }),
      match_method: text("The first that holds: own_number, name_prefix, name_suffix or name_word.", {
        required: true,
        values: ["own_number", "name_prefix", "name_suffix", "name_word"],
      }),
      registration: text("How it is registered: legal_entity.", { required: true }),
      parent_chapter_id: text("The chapter above it, if its NGO says. The register does not."),
    },
    sql: sqlFile("mart_ngo_chapter_registry_match", { level: levelOfUnit("unit"), namings: NAMINGS.join(", ") }),
    accounts: [
      {
        input: "raw.brreg_enheter",
        rules: { of_no_followed_ngo: "coalesce(i.ngo_orgnr not in (select orgnr from marts.dim_ngo), true)" },
        match: "o.chapter_orgnr = i.orgnr",
      },
    ],
  }),
  defineModel({
    name: "mart_ngo_chapter_subunits",
    description: "The sub-units of the followed NGOs: their local units, and also their offices, shops and homes.",
    key: ["chapter_orgnr"],
    columns: {
      chapter_orgnr: text("The sub-unit's organisation number."),
      chapter_id: text("Its NGO's short name, then that number.", { required: true }),
      ...columns("ngo_orgnr"),
      name: text("Its name.", { required: true }),
      chapter_level: text("regional if its name says fylke, distrikt, region or divisjon, and otherwise local.", {
        required: true,
        values: ["regional", "local"],
      }),
      ...columns("is_active"),
      registration: text("How it is registered: sub_unit, as it is no legal entity of its own.", { required: true }),
      parent_chapter_id: text("The NGO's own row in dim_chapter, if it has one."),
      ...columns("kommune_nr", "kommune_name"),
      industry_code: UNIT_COLUMNS.industry_code,
      employees: UNIT_COLUMNS.employees,
    },
    sql: sqlFile("mart_ngo_chapter_subunits", { level: levelOfSubUnit("unit") }),
    accounts: [
      {
        input: "marts.mart_brreg_underenhet",
        rules: { of_no_followed_ngo: "coalesce(i.overordnet_enhet not in (select orgnr from marts.dim_ngo), true)" },
        match: "o.chapter_orgnr = i.orgnr",
      },
    ],
  }),
];
