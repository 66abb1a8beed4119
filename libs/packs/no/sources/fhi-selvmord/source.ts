import { fhi } from "../../feeds/dimensions.ts";
import { fhiTable } from "../../feeds/indicators.ts";

export default fhiTable("fhi-selvmord", {
  table: "344",
  name: "Suicide",
  description: "Deaths by suicide, in windows of five years.",
  questions: ["How does the suicide rate differ between regions?"],
  tags: { topic: "health" },
  cells: 1_900_000,
  dimensions: [
    fhi.region,
    fhi.period,
    fhi.sex,
    { ...fhi.age, headline: "fold" },
    { code: "AARSAK", column: "cause", meaning: "Cause of death", format: "always SELVMORD", headline: "fold" },
    fhi.measure,
  ],
  quirks: [
    "Only about 21 kommuner have figures. The others are hidden, and never zero.",
    "The kommune fact has a measure for each age band, and `0_120` is all ages.",
  ],
});
