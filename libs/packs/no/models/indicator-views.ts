import { literal } from "../../../base/db/literal.ts";
import { defineModel, type Model } from "../../../contract/model.ts";
import { measureOf } from "./fact.ts";
import { type CubeSource, hasColumn, headlineOf, indicatorOf } from "./indicators.ts";
import { columns, sqlFile, text, typed } from "./vocabulary.ts";

/** The measures that count people, households or cases. Shares and medians cannot be added up. */
const COUNTS = [
  ...["TELLER", "Personer", "Personer1", "Familier", "AntallHushold", "Sykefraversdagsverk"],
  ...["Folkemengde", "Levende", "Dode", "Innflyttinger", "Utflyttinger"],
];
/** 105 stands for all who are older. */
const AGE_BANDS: Record<string, [youngest: number, oldest: number]> = {
  alder_0_5: [0, 5],
  alder_6_15: [6, 15],
  alder_16_17: [16, 17],
  alder_18_66: [18, 66],
  alder_67_79: [67, 79],
  alder_80_plus: [80, 105],
  befolkning_total: [0, 105],
  alder_0_17: [0, 17],
  alder_67_plus: [67, 105],
};

const unionOf = (queries: string[]): string => queries.map((sql) => `union all ${sql}`).join("\n");

/** One row of SQL for each source: its facts, and the length of the periods that start in each year. */
function factsOf(source: CubeSource): string {
  const { key, name, publisher, tags = {}, cube } = source;
  const windows = hasColumn(cube, "period")
    ? `(select jsonb_object_agg(year, window_years)
        from (select year, max(window_years) as window_years from ${indicatorOf(source)} group by 1) as windows)`
    : "null::jsonb";
  const pairs = Object.entries<string | undefined>(tags);
  const [theme, tagList] = [pairs.find(([space]) => space === "eu_theme")?.[1], pairs.map((pair) => pair.join(":"))];
  const texts = [key, name, publisher, theme].map((fact) => (fact ? literal(fact) : "null"));
  return `select ${texts.join(", ")}, array[${tagList.map(literal).join(", ")}]::text[], ${windows}`;
}

export const indicatorSummary = (sources: readonly CubeSource[]): Model =>
  defineModel({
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
      kommuner_with_null: typed("integer", "How many kommuner of today have a mark in its place that year.", {
        required: true,
      }),
      source_title: text("The source's name.", { required: true }),
      publisher: text("Who to credit.", { required: true }),
      eu_theme: text("The source's theme in the European Union's list, such as SOCI."),
      tags: typed("text[]", "The source's tags, each as namespace:value."),
      latest_window_years: typed("integer", "How many years the latest figures cover, from latest_year on."),
    },
    sql: sqlFile("mart_indicator_summary", { unionOfEachSource: unionOf(sources.map(factsOf)) }),
    accounts: [
      {
        input: "marts.fact_kommune_indicators",
        match: "o.source_id = i.source_id and o.contents_code = i.contents_code",
      },
    ],
  });

const LATEST_VALUES = defineModel({
  name: "mart_indicator_latest_values",
  description: "Each measure's figure for the kommuner of today, in the latest year in which the measure has figures.",
  key: ["source_id", "contents_code", "kommune_nr"],
  columns: columns("source_id", "contents_code", "kommune_nr", "kommune_name", "fylke_name", "value", "status", "year"),
  sql: sqlFile("mart_indicator_latest_values"),
});

const MISSING_KOMMUNER = defineModel({
  name: "mart_indicator_missing_kommuner",
  description: "The kommuner of today that have no figure in a measure's latest year: hidden, missing or not listed.",
  key: ["source_id", "contents_code", "kommune_nr"],
  columns: columns("source_id", "contents_code", "kommune_nr", "kommune_name"),
  sql: sqlFile("mart_indicator_missing_kommuner"),
});

/** Until SSB's table has run there is no indicator model of it, and the view is empty. */
const NO_POPULATION = `(
  select null::text as kommune_nr, null::text as contents_code, null::text as sex, 0 as year, 0 as age_min, 0 as value
  where false)`;

function populationByAge(population: CubeSource | undefined): Model {
  const bands = Object.entries(AGE_BANDS);
  const sums = bands.map(([name, [youngest, oldest]]) => {
    const inBand = `filter (where age_min between ${youngest} and ${oldest})`;
    return `case when count(value) ${inBand} = ${2 * (oldest - youngest + 1)} then sum(value) ${inBand} end as ${name}`;
  });
  const described = bands.map(([name, [youngest, oldest]]) => [
    name,
    typed(
      "integer",
      `Persons aged ${youngest} ${oldest < 105 ? `to ${oldest}` : "or more"}. Null if an age is missing.`,
    ),
  ]);
  return defineModel({
    name: "mart_kommune_befolkning_alder",
    description: "The population of each kommune of today by age, for the years in which it has had its number.",
    owner: population?.key,
    key: ["kommune_nr", "year"],
    columns: {
      ...columns("kommune_nr", "kommune_name", "fylke_nr", "fylke_name", "year"),
      ...Object.fromEntries(described),
    },
    sql: sqlFile("mart_kommune_befolkning_alder", {
      bands: sums.join(", "),
      population: population ? indicatorOf(population) : NO_POPULATION,
    }),
  });
}

function unknownRegionCodes(sources: readonly CubeSource[]): Model {
  const parts = sources.map(
    (source) => `select source_id, region_code from ${indicatorOf(source)} where region_kind = 'unknown'`,
  );
  return defineModel({
    name: "mart_unknown_region_codes",
    description: "The region codes of no known level. Their figures are in the indicator models, and in no kommune's.",
    key: ["source_id", "region_code"],
    columns: {
      ...columns("source_id", "region_code"),
      row_count: typed("bigint", "How many rows have it.", { required: true }),
    },
    sql: sqlFile("mart_unknown_region_codes", { unionOfEachSource: unionOf(parts) }),
  });
}

function unattributedTotals(sources: readonly CubeSource[]): Model {
  const parts = sources.map((source) =>
    sqlFile("unattributed_figures", {
      indicator: indicatorOf(source),
      measure: measureOf(source).code,
      isHeadline: headlineOf(source.cube),
      counts: COUNTS.map(literal).join(", "),
    }),
  );
  return defineModel({
    name: "mart_unattributed_totals",
    description: "The part of a count that has no kommune, and so is missing from a sum over kommuner.",
    key: ["relation", "measure", "reason", "source_id", "year"],
    columns: {
      relation: text("The table or view by kommune that lacks it."),
      measure: text("What is counted."),
      reason: text(
        "A region_kind that is no kommune, former_holder_of_number, no_kommune_matched, no_kommune or not_a_kommune_of_today.",
      ),
      ...columns("source_id"),
      year: typed("integer", "The figure's year. For a register, this year."),
      unattributed_value: typed("numeric", "The part that has no kommune.", { required: true }),
      total_value: typed("numeric", "The whole. For a table of figures, the publisher's figure for the country."),
      unattributed_share_pct: typed("numeric", "The part as a percentage of the whole."),
    },
    sql: sqlFile("mart_unattributed_totals", { unionOfEachSource: unionOf(parts) }),
  });
}

/** For the tables of figures that have regions. */
export const indicatorViews = (sources: readonly CubeSource[]): Model[] => [
  LATEST_VALUES,
  MISSING_KOMMUNER,
  populationByAge(sources.find(({ key }) => key === "ssb-07459")),
  unknownRegionCodes(sources),
  unattributedTotals(sources),
];
