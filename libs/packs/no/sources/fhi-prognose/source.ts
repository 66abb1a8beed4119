import { fhi } from "../../feeds/dimensions.ts";
import { fhiTable } from "../../feeds/indicators.ts";

export default fhiTable("fhi-prognose", {
  table: "171",
  name: "Population projection",
  description: "Projected population by sex and age band.",
  questions: ["How many old people will a kommune have in twenty years?"],
  tags: { topic: "demographics" },
  cells: 2_970_000,
  dimensions: [
    fhi.region,
    fhi.period,
    fhi.sex,
    { ...fhi.age, headline: { only: "0_120" } },
    {
      code: "PROGNOSEAAR",
      column: "projection_year",
      meaning: "Year projected to",
      format: "four digits",
      headline: "fold",
    },
    fhi.measure,
  ],
  quirks: ["`period` is the base year. The year projected to is `projection_year`."],
});
