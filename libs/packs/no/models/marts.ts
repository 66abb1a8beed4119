import type { Model } from "../../../contract/model.ts";
import { columns, text, typed } from "./vocabulary.ts";

const FACT = "marts.fact_kommune_indicators";
const LATEST_POVERTY_YEAR = `(select max(year) from ${FACT} where source_id = 'ssb-08764' and contents_code = 'EUskala60' and value is not null)`;

export const MART_MODELS: Model[] = [
  {
    name: "mart_indicator_summary",
    description: "Each source's measures, with their spread among kommuner in the latest year that has figures.",
    key: ["source_id", "contents_code"],
    columns: {
      ...columns("source_id", "contents_code", "contents_label"),
      first_year: typed("integer", "The first year with a figure."),
      latest_year: typed("integer", "The latest year with a figure. Null if there is none."),
      kommuner_with_value: typed("integer", "How many kommuner have a figure in that year.", { required: true }),
      min_value: typed("numeric", "The lowest of them."),
      max_value: typed("numeric", "The highest of them."),
      ...columns("updated_at"),
    },
    sql: `
      select source_id, contents_code, max(contents_label) as contents_label, first_year, latest_year, max(updated_at) as updated_at,
        count(value) filter (where year = latest_year) as kommuner_with_value,
        min(value) filter (where year = latest_year) as min_value, max(value) filter (where year = latest_year) as max_value
      from ${FACT} join (
        select source_id, contents_code, min(year) filter (where value is not null) as first_year, max(year) filter (where value is not null) as latest_year
        from ${FACT} group by 1, 2
      ) as years using (source_id, contents_code) group by source_id, contents_code, first_year, latest_year`,
    accounts: [{ input: FACT, match: "o.source_id = i.source_id and o.contents_code = i.contents_code" }],
  },
  {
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
    sql: `
      select *, round(personer * value_pct / 100) as barn_i_lavinntekt from (
        select kommune_nr, kommune_name, fylke_name, year,
          max(value) filter (where contents_code = 'EUskala60') as value_pct, max(value) filter (where contents_code = 'Personer') as personer
        from ${FACT} where source_id = 'ssb-08764' and kommune_is_active and year = ${LATEST_POVERTY_YEAR} group by 1, 2, 3, 4
      ) as figures`,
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
  },
  {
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
    },
    sql: `
      select k.kommune_nr, k.kommune_name, c.chapter_id, c.name as chapter_name, c.ngo_orgnr, ngo.name as ngo_name, c.website,
        array(select a.name from marts.fact_chapter_activities f join marts.dim_activity a using (activity_id)
              where f.chapter_id = c.chapter_id order by a.name collate "C") as activities
      from marts.dim_chapter c join marts.dim_ngo ngo on ngo.orgnr = c.ngo_orgnr join marts.dim_kommune k on k.kommune_nr = any(c.kommune_nrs)
      where c.is_active and c.chapter_level = 'local'`,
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
  },
];
