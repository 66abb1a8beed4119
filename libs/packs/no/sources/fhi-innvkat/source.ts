import { fhi } from "../../feeds/dimensions.ts";
import { fhiTable, percentages } from "../../feeds/indicators.ts";

export default fhiTable("fhi-innvkat", {
  table: "932",
  name: "Immigrant category",
  description: "Immigrants and Norwegian-born children of immigrants, counted apart and together.",
  questions: ["How many in a kommune immigrated themselves?"],
  tags: { topic: "demographics" },
  cells: 900_000,
  dimensions: [
    fhi.regionDownToBydel,
    fhi.period,
    { ...fhi.age, headline: { only: "0_120" } },
    { ...fhi.immigration, codes: ["2", "3", "23"], headline: "fold" },
    fhi.background,
    fhi.measure,
    fhi.addedSex,
  ],
  ranges: percentages("RATE"),
  quirks: [
    "Category `23` is the sum of `2` and `3`.",
    "It goes on from table 650, which FHI has deleted.",
    "FHI added the sexes and the parts of kommuner in September 2026. Neither is asked for: all would be 10 million cells.",
  ],
});
