import { defineModel, type Model } from "../../../contract/model.ts";
import { columns, sqlFile, text, typed } from "./vocabulary.ts";

const FACT = "marts.fact_kommune_indicators";
const LATEST_POVERTY_YEAR = sqlFile("latest_poverty_year");

export const MART_MODELS: Model[] = [
  defineModel({
    name: "mart_coverage_gap_barnefattigdom",
    description: "Children in low-income households in each kommune of today, in the latest year of SSB's table 08764.",
    owner: "ssb-08764",
    key: ["kommune_nr"],
    columns: {
      ...columns("kommune_nr", "kommune_name", "fylke_name", "year"),
      value_pct: typed(
        "numeric",
        "Percentage of children in households below 60% of the median income, on the EU scale.",
        { range: [0, 100] },
      ),
      personer: typed("numeric", "All persons under 18.", { range: [0, 2e6] }),
      barn_i_lavinntekt: typed(
        "integer",
        "Estimated number of children in such households: personer × value_pct / 100, rounded.",
      ),
    },
    sql: sqlFile("mart_coverage_gap_barnefattigdom", { latestYear: LATEST_POVERTY_YEAR }),
    accounts: [
      {
        input: FACT,
        rules: {
          other_source: "i.source_id <> 'ssb-08764'",
          other_year: `i.year is distinct from ${LATEST_POVERTY_YEAR}`,
          retired_kommune: "not i.kommune_is_active",
        },
        match: "o.kommune_nr = i.kommune_nr",
      },
    ],
  }),
  defineModel({
    name: "mart_kommune_local_chapters",
    description: "Each kommune's active local chapters, with their NGO and activities.",
    key: ["kommune_nr", "chapter_id"],
    columns: {
      ...columns("kommune_nr", "kommune_name", "chapter_id"),
      chapter_name: text("The chapter's name.", { required: true }),
      ...columns("ngo_orgnr"),
      ngo_name: text("The NGO's name.", { required: true }),
      website: text("The chapter's page."),
      activities: typed("text[]", "Its activities, by the NGO's names for them.", { required: true }),
      service_categories: typed("text[]", "The kinds of service of those activities that have one. Model-labelled.", {
        required: true,
      }),
      ngo_slug: text("The NGO's short name.", { required: true }),
    },
    sql: sqlFile("mart_kommune_local_chapters", { activities: sqlFile("chapter_activities") }),
    accounts: [
      {
        input: "marts.dim_chapter",
        rules: {
          inactive: "not i.is_active",
          not_local: "i.chapter_level <> 'local'",
          no_kommune_matched: "i.kommune_nr is null",
        },
        match: "o.chapter_id = i.chapter_id",
      },
    ],
  }),
];
