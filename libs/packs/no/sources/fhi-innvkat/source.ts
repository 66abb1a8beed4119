import { fhi } from "../../feeds/dimensions.ts";
import { fhiTable, percentages } from "../../feeds/indicators.ts";

export default fhiTable("fhi-innvkat", {
  table: "650",
  name: "Immigrant category",
  description: "Immigrants and Norwegian-born children of immigrants, counted apart and together.",
  questions: ["How many in a kommune immigrated themselves?"],
  tags: { topic: "demographics" },
  cells: 750_000,
  dimensions: [
    fhi.region,
    fhi.period,
    { ...fhi.age, headline: { only: "0_120" } },
    { ...fhi.immigration, codes: ["2", "3", "23"], headline: "fold" },
    fhi.background,
    fhi.measure,
  ],
  ranges: percentages("RATE"),
  quirks: [
    "Category `23` is the sum of `2` and `3`.",
    "The kommune fact takes the band `0_120` as all ages, which no real reply of this table has confirmed. " +
      "If it is wrong, `status` says so.",
  ],
});
