import { literal } from "../../../base/db/literal.ts";
import { defineModel, type Model } from "../../../contract/model.ts";
import { measureOf } from "./fact.ts";
import { type CubeSource, headlineOf, indicatorOf } from "./indicators.ts";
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

function populationByAge(): Model {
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
    owner: "ssb-07459",
    key: ["kommune_nr", "year"],
    columns: {
      ...columns("kommune_nr", "kommune_name", "fylke_nr", "fylke_name", "year"),
      ...Object.fromEntries(described),
    },
    sql: sqlFile("mart_kommune_befolkning_alder", { bands: sums.join(", ") }),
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
  ...(sources.some(({ key }) => key === "ssb-07459") ? [populationByAge()] : []),
  unknownRegionCodes(sources),
  unattributedTotals(sources),
];
