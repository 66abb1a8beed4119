import { fhi } from "../../feeds/dimensions.ts";
import { fhiTable } from "../../feeds/indicators.ts";

export default fhiTable("fhi-befolkning", {
  table: "338",
  name: "Population by age band",
  description: "Population by sex and age band since 1990, on the kommune borders of 2024.",
  questions: ["How has the population within today's borders changed?"],
  tags: { topic: "demographics" },
  cells: 4_640_000,
  dimensions: [fhi.region, fhi.period, fhi.sex, { ...fhi.age, headline: { only: "0_120" } }, fhi.measure],
  quirks: ["Unlike SSB's tables, every year stands under today's codes."],
});
