import { type Column, defineModel, type Model } from "../../../contract/model.ts";
import { numberedRows } from "./services.ts";
import { columns, sqlFile, text, typed } from "./vocabulary.ts";

/** By slug. An NGO that is missing here gets the register's name and site. */
const PROFILES: Record<string, [brand: string, website: string, focus: string, shape: string]> = {
  diabetesforbundet: ["Diabetesforbundet", "https://www.diabetes.no", "health", "register_names"],
  "fire-h": ["4H", "https://www.4h.no", "youth", "register_names"],
  folkehjelp: ["Norsk Folkehjelp", "https://www.folkehjelp.no", "humanitarian", "own_site"],
  frelsesarmeen: ["Frelsesarmeen", "https://www.frelsesarmeen.no", "social", "sub_units"],
  "kirkens-bymisjon": ["Kirkens Bymisjon", "https://kirkensbymisjon.no", "social", "sub_units"],
  lhl: ["LHL", "https://www.lhl.no", "health", "register_names"],
  "mental-helse": ["Mental Helse", "https://mentalhelse.no", "health", "register_names"],
  nasjonalforeningen: ["Nasjonalforeningen", "https://nasjonalforeningen.no", "health", "register_names"],
  redcross: ["Røde Kors", "https://www.rodekors.no", "humanitarian", "own_api"],
  sanitetskvinnene: ["Sanitetskvinnene", "https://sanitetskvinnene.no", "health", "register_names"],
  speiderforbundet: ["Speiderne", "https://speiding.no", "youth", "register_names"],
};

const CHAPTERS = "marts.dim_chapter";
const count = (description: string): Column => typed("integer", description, { required: true, range: [0, 1e6] });
const ORGNR = text("The NGO's organisation number.", { references: "dim_ngo.orgnr" });
const SLUG = text("The NGO's short name.", { required: true });
const EVERY_NGO = [{ input: "marts.dim_ngo", match: "o.orgnr = i.orgnr" }];
const COVERAGE_COLUMNS = {
  ...columns("chapter_id", "kommune_nr"),
  source: text("inferred from its local chapters, or declared by the NGO. No shipped source declares any.", {
    required: true,
    values: ["declared", "inferred"],
  }),
};

export const NGO_MODELS: Model[] = [
  defineModel({
    name: "mart_ngo_index",
    description: "The NGOs that are followed, whether or not their chapters are loaded.",
    key: ["orgnr"],
    columns: {
      orgnr: ORGNR,
      slug: SLUG,
      name: text("Its name.", { required: true }),
      brand_name: text("What it is commonly called. Model-labelled.", { required: true }),
      website_url: text("Its site."),
      chapter_count: count("Its active chapters, of every level."),
      has_supply: typed("boolean", "Whether any chapter of it is loaded.", { required: true }),
      primary_focus: text("health, humanitarian, social or youth. Model-labelled.", {
        values: ["health", "humanitarian", "social", "youth"],
      }),
      tier: text("A if the NGO itself lists its chapters and their activities, or B if only the register shows them.", {
        required: true,
        values: ["A", "B"],
      }),
      chapter_data_shape: text("Where its chapters are found: own_api, own_site, register_names or sub_units.", {
        required: true,
        values: ["own_api", "own_site", "register_names", "sub_units"],
      }),
      has_chapters: typed("boolean", "Whether it has local units, loaded or not. Only such NGOs are followed today."),
      icnpo_code_1: text(
        "The category of activity (ICNPO) that it ranks first. Null until brreg-frivillige is loaded.",
      ),
      icnpo_code_2: text("Its second category, if it has one."),
      icnpo_code_3: text("Its third."),
    },
    sql: sqlFile("mart_ngo_index", { profiles: numberedRows(PROFILES) }),
    accounts: EVERY_NGO,
  }),
  defineModel({
    name: "mart_ngo_overview",
    description: "Each NGO's loaded chapters, activities and kommuner, counted.",
    key: ["orgnr"],
    columns: {
      orgnr: ORGNR,
      chapter_count: count("Its active chapters: the sum of the three levels."),
      national_count: count("The national ones."),
      regional_count: count("The regional ones."),
      local_count: count("The local ones."),
      activity_count: count("The activities that an active chapter offers."),
      kommune_count: count("The kommuner with an active chapter, of any level."),
      unplaced_count: count("Its active local chapters whose kommune is not known."),
      inactive_count: count("Its chapters that are not active, which no other column counts."),
    },
    sql: sqlFile("mart_ngo_overview"),
    accounts: EVERY_NGO,
    checks: {
      "the levels add up":
        "select orgnr from built where chapter_count <> national_count + regional_count + local_count",
    },
  }),
  defineModel({
    name: "mart_chapter_kommune_coverage",
    description: "The kommuner that each regional chapter serves: those of its active local chapters.",
    key: ["chapter_id", "kommune_nr"],
    columns: COVERAGE_COLUMNS,
    sql: sqlFile("mart_chapter_kommune_coverage"),
    accounts: [
      {
        input: CHAPTERS,
        rules: {
          not_local: "i.chapter_level <> 'local'",
          inactive: "not i.is_active",
          no_kommune_matched: "i.kommune_nr is null",
          in_no_district: `not exists (
            select from ${CHAPTERS} d where d.chapter_id = i.parent_chapter_id and d.chapter_level = 'regional')`,
        },
        match: "o.chapter_id = i.parent_chapter_id and o.kommune_nr = i.kommune_nr",
      },
    ],
  }),
  defineModel({
    name: "supply__redcross_chapter_kommune_coverage",
    description: "The kommuner that each district of the Red Cross serves.",
    layer: "supply",
    isPublic: true,
    key: ["chapter_id", "kommune_nr"],
    columns: COVERAGE_COLUMNS,
    sql: sqlFile("supply__redcross_chapter_kommune_coverage"),
  }),
  defineModel({
    name: "mart_distrikt_summary",
    description: "Each regional chapter, with the number of its chapters and of the kommuner that they are in.",
    key: ["chapter_id"],
    columns: {
      ...columns("chapter_id"),
      name: text("Its name.", { required: true }),
      ...columns("kommune_nr", "kommune_name", "ngo_orgnr"),
      child_count: count("The active chapters directly under it. 0 if its source names no parents."),
      kommune_coverage_count: count("The kommuner of its active local chapters."),
      ...columns("is_active"),
    },
    sql: sqlFile("mart_distrikt_summary"),
    accounts: [
      {
        input: CHAPTERS,
        rules: { not_regional: "i.chapter_level <> 'regional'" },
        match: "o.chapter_id = i.chapter_id",
      },
    ],
  }),
  defineModel({
    name: "mart_activity_catalog",
    description: "Each NGO's activities, with their model-labelled kind of service and how many chapters offer them.",
    key: ["activity_id"],
    columns: {
      activity_id: text("The NGO's short name, then the activity's."),
      ...columns("ngo_orgnr"),
      canonical_name: text("The NGO's name for it.", { required: true }),
      service_category_code: text("Its kind of service. Null if it has been given none.", {
        references: "mart_ref_atlas_service_category.code",
      }),
      service_category_label_no: text("That kind's name in Norwegian."),
      is_active: typed("boolean", "Whether an active chapter offers it.", { required: true }),
      chapter_count: count("The active chapters that offer it."),
      service_category_label_en: text("Its kind's name in English."),
      ngo_slug: SLUG,
    },
    sql: sqlFile("mart_activity_catalog"),
    accounts: [{ input: "marts.dim_activity", match: "o.activity_id = i.activity_id" }],
  }),
  defineModel({
    name: "chapter_directory",
    description: "Every chapter with its NGO's short name and its activities, as the pages of NGOs show it.",
    key: ["chapter_id"],
    columns: {
      ...columns("chapter_id"),
      name: text("Its name.", { required: true }),
      ngo_slug: SLUG,
      chapter_level: text("national, regional or local.", { required: true }),
      parent_chapter_id: text("The chapter above it, which need not be listed."),
      kommune_nrs: typed("text[]", "The kommuner that it is in. Empty if they are not known.", { required: true }),
      website: text("Its page."),
      ...columns("is_active"),
      activities: typed("text[]", "Its activities, by the NGO's names for them.", { required: true }),
    },
    sql: sqlFile("chapter_directory", { activities: sqlFile("chapter_activities") }),
    accounts: [{ input: CHAPTERS, match: "o.chapter_id = i.chapter_id" }],
  }),
];
