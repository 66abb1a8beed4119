import type { AtlasDefinition } from "../../../contract/atlas.ts";

const INDICATOR = { source: "source_id", measure: "contents_code", label: "contents_label" };
const KOMMUNE = { code: "kommune_nr", name: "kommune_name" };

export const atlas: AtlasDefinition = {
  path: "/map",
  language: "nb",
  featured: {
    indicator: "ssb-08764:EUskala60",
    title: "Children in low-income households",
    description:
      "The share of children whose household has under 60% of the median income, " +
      "and where NGOs have local chapters today.",
    unit: "%",
    path: "/coverage-gap/barnefattigdom",
  },
  areas: {
    one: "kommune",
    many: "kommuner",
    path: "/kommuner",
    codeWord: "number",
    codeLength: 4,
    linkedColumn: "kommune_nr",
    sources: ["ssb-klass-fylker", "ssb-klass-kommuner"],
    table: "marts.dim_kommune",
    columns: {
      ...KOMMUNE,
      groupCode: "fylke_nr",
      groupName: "fylke_name",
      isActive: "is_active",
      isPlaceholder: "is_sentinel",
      retiredOn: "valid_to",
      successors: "current_nrs",
    },
  },
  groups: {
    one: "fylke",
    parameter: "fylke",
    prefix: { pattern: /^\d\d$/, description: "a fylke's two-digit number" },
  },
  indicators: {
    table: "api_v1.indicator_summary",
    columns: { ...INDICATOR, firstYear: "first_year", lastYear: "latest_year" },
  },
  figures: {
    table: "marts.fact_kommune_indicators",
    columns: { ...INDICATOR, ...KOMMUNE, year: "year", value: "value", mark: "status" },
    marks: { ".": "not applicable", "..": "missing", ":": "hidden by the publisher" },
  },
  boundaries: {
    source: "kartverket-kommuner",
    table: "raw.kartverket_kommuner",
    columns: { ...KOMMUNE, geometry: "geometry" },
  },
  sites: {
    one: "chapter",
    many: "chapters",
    title: "NGO chapters",
    none: "No active local chapter is listed here.",
    counted: { words: "the loaded organisations", tag: "topic:ngo-supply" },
    table: "api_v1.kommune_local_chapters",
    columns: {
      code: "kommune_nr",
      name: "chapter_name",
      organisation: "ngo_name",
      website: "website",
      activities: "activities",
      services: "service_categories",
      branchCode: "chapter_id",
      organisationCode: "ngo_slug",
    },
  },
  services: {
    caveat:
      "Only the Red Cross and Norsk Folkehjelp list their activities. The kinds of service are model-labelled, " +
      "and some activities have none. Others, such as the kommune itself, may offer the same.",
    table: "api_v1.ref_atlas_service_category",
    columns: { code: "code", name: "label_en", position: "sort_order" },
  },
  directory: {
    one: "NGO",
    many: "NGOs",
    path: "/ngos",
    sources: ["redcross-branches", "folkehjelp-chapters", "brreg-enheter"],
    organisations: {
      table: "api_v1.ngo_index",
      columns: {
        code: "slug",
        name: "name",
        website: "website_url",
        focus: "primary_focus",
        branchCount: "chapter_count",
      },
    },
    branches: {
      table: "marts.chapter_directory",
      columns: {
        code: "chapter_id",
        name: "name",
        organisationCode: "ngo_slug",
        level: "chapter_level",
        parentCode: "parent_chapter_id",
        areas: "kommune_nrs",
        website: "website",
        isActive: "is_active",
        activities: "activities",
      },
    },
    activities: {
      table: "api_v1.activity_catalog",
      columns: {
        organisationCode: "ngo_slug",
        name: "canonical_name",
        serviceCode: "service_category_code",
        branchCount: "chapter_count",
      },
    },
  },
};
