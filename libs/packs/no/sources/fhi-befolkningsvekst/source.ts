import { fhi } from "../../feeds/dimensions.ts";
import { fhiTable } from "../../feeds/indicators.ts";

export default fhiTable("fhi-befolkningsvekst", {
  table: "185",
  name: "Population growth",
  description: "Yearly growth of the population, as a number and a rate.",
  questions: ["Which kommuner are shrinking?"],
  tags: { topic: "demographics" },
  cells: 20_000,
  dimensions: [fhi.region, fhi.period, fhi.sex, { ...fhi.age, headline: "fold" }, fhi.measure],
  quirks: ["Age has one band, `0_120`, whose code has changed before, so it is folded into the measure."],
});
