import { ssb, ssbMeasures } from "../../feeds/dimensions.ts";
import { ssbTable } from "../../feeds/indicators.ts";

export default ssbTable({
  table: "07459",
  name: "Population by sex and age",
  description: "Population on 1 January by sex and single year of age.",
  questions: ["How many children, or people over 80, live in a kommune?"],
  tags: { topic: "demographics" },
  cells: 8_640_000,
  dimensions: [
    ssb.region,
    ssb.year,
    { ...ssb.sex, headline: "sum" },
    { code: "Alder", column: "age", meaning: "Age in years", format: "000 to 104, then 105+", headline: "sum" },
    ssbMeasures(["Personer1"]),
  ],
  quirks: ["It has no totals, so the kommune fact adds up the sexes and ages. A sum with a missing figure is missing."],
});
