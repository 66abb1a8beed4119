import { fhi } from "../../feeds/dimensions.ts";
import { fhiTable, percentages } from "../../feeds/indicators.ts";

export default fhiTable("fhi-innvandrere", {
  table: "175",
  name: "Immigrant background",
  description: "Immigrants and their Norwegian-born children, by age and country background.",
  questions: ["Where do people with an immigrant background live?"],
  tags: { topic: "demographics" },
  cells: 2_000_000,
  dimensions: [fhi.region, fhi.period, { ...fhi.age, headline: { only: "0_120" } }, fhi.background, fhi.measure],
  ranges: percentages("RATE"),
  quirks: [
    "The kommune fact takes the band `0_120` as all ages, which no real reply of this table has confirmed. " +
      "If it is wrong, `status` says so.",
  ],
});
