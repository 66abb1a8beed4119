import type { Account, Model } from "../../../contract/model.ts";
import { type CubeSource, hasColumn, headlineOf, indicatorOf, PART_OF_YEAR } from "./indicators.ts";
import { columns, sqlFile, typed } from "./vocabulary.ts";

/** On a row `i` of an indicator model: its measure in the fact, where each part of a year is one of its own. */
export function measureOf({ cube }: CubeSource): { code: string; label: string } {
  const folded = cube.dimensions.filter(({ headline }) => headline === "fold");
  const part = hasColumn(cube, "period") ? [PART_OF_YEAR] : [];
  const names = folded.map(({ column, labels, keepsLabel }) =>
    labels || keepsLabel ? `coalesce(i.${column}_label${labels ? "_no" : ""}, i.${column})` : `i.${column}`,
  );
  return {
    code: `concat_ws('_', ${["i.contents_code", ...folded.map(({ column }) => `i.${column}`), ...part].join(", ")})`,
    label: `concat_ws(', ', ${["i.contents_label", ...names, ...part].join(", ")})`,
  };
}

function factPart(source: CubeSource): { sql: string; account: Account } {
  const { cube } = source;
  const input = indicatorOf(source);
  const { code, label } = measureOf(source);
  const isHeadline = `i.kommune_nr is not null and ${headlineOf(cube)}`;
  const sameFigure = ["source_id", "kommune_nr", "year"].map((column) => `o.${column} = i.${column}`);
  return {
    sql: cube.dimensions.some(({ headline }) => headline === "sum")
      ? `select source_id, kommune_nr, year, ${code}, min(${label}),
           case when count(value) = count(*) then sum(value) end, min(status), max(updated_at)
         from ${input} i
         where ${isHeadline}
         group by 1, 2, 3, 4`
      : `select source_id, kommune_nr, year, ${code}, ${label}, value, status, updated_at
         from ${input} i
         where ${isHeadline}`,
    account: {
      input,
      rules: { not_a_kommune: "i.kommune_nr is null", outside_headline: `not ${headlineOf(cube)}` },
      match: [...sameFigure, `o.contents_code = ${code}`].join(" and "),
    },
  };
}

export function factModel(sources: readonly CubeSource[]): Model {
  const parts = sources.map(factPart);
  return {
    name: "fact_kommune_indicators",
    description: "Every source's headline figures, by kommune, year and measure.",
    key: ["source_id", "kommune_nr", "year", "contents_code"],
    columns: {
      ...columns(
        "source_id",
        "kommune_nr",
        "kommune_name",
        "fylke_nr",
        "fylke_name",
        "year",
        "contents_code",
        "contents_label",
        "value",
        "status",
      ),
      kommune_is_active: typed("boolean", "Whether the kommune's number is in use today.", { required: true }),
      ...columns("updated_at"),
    },
    waitsFor: "ssb-klass-kommuner",
    sql: sqlFile("fact_kommune_indicators", {
      unionOfEachSource: parts.map(({ sql }) => `union all ${sql}`).join("\n"),
    }),
    accounts: parts.map(({ account }) => account),
  };
}
