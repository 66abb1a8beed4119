import { fhi } from "../../feeds/dimensions.ts";
import { fhiTable, percentages } from "../../feeds/indicators.ts";

export default fhiTable("fhi-innvandrere", {
  table: "175",
  name: "Immigrant background",
  description: "Immigrants and their Norwegian-born children, by age and country background.",
  questions: ["Where do people with an immigrant background live?"],
  tags: { topic: "demographics" },
  cells: 2_400_000,
  dimensions: [
    fhi.regionDownToBydel,
    fhi.period,
    { ...fhi.age, headline: { only: "0_120" } },
    fhi.background,
    fhi.measure,
    fhi.addedSex,
  ],
  ranges: percentages("RATE"),
  quirks: [
    "Background `100` is everyone with an immigrant background, so the backgrounds must not be added up.",
    "FHI added the sexes and the parts of kommuner in September 2026. Neither is asked for: all would be 27 million cells.",
  ],
});
