import { fhi } from "../../feeds/dimensions.ts";
import { fhiTable, percentages } from "../../feeds/indicators.ts";

export default fhiTable("fhi-bor-alene", {
  table: "187",
  name: "Living alone",
  description: "Persons aged 16 and over who live alone, by age.",
  questions: ["Where do most old people live alone?"],
  tags: { topic: "demographics" },
  cells: 200_000,
  dimensions: [fhi.region, fhi.period, { ...fhi.age, headline: { only: "16_120" } }, fhi.measure],
  ranges: percentages("RATE"),
  quirks: ["The kommune fact has the band `16_120`."],
});
