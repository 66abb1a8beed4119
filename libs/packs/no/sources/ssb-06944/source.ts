import { ssb, ssbMeasures } from "../../feeds/dimensions.ts";
import { ssbTable } from "../../feeds/indicators.ts";

export default ssbTable({
  table: "06944",
  name: "Household income",
  description: "Median income before and after tax, and the number of households, by type of household.",
  questions: ["What does the median household earn in a kommune?"],
  tags: { topic: "income" },
  cells: 984_900,
  dimensions: [
    ssb.region,
    ssb.year,
    {
      code: "HusholdType",
      column: "household_type",
      meaning: "Type of household",
      format: "0000 for all, else 0001 to 0004",
      codes: ["0000", "0001", "0002", "0003", "0004"],
      labels: "ref_ssb_household_type",
      headline: { only: "0000" },
    },
    ssbMeasures(
      ["SamletInntekt", "InntSkatt", "AntallHushold"],
      "InntSkatt is the median after tax. Medians do not add up.",
    ),
  ],
  quirks: ["Most of its regions are parts of kommuner. Those that are no bydel have the `region_kind` unknown."],
});
