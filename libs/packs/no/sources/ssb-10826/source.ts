import { ssb, ssbMeasures } from "../../feeds/dimensions.ts";
import { ssbTable } from "../../feeds/indicators.ts";

export default ssbTable({
  table: "10826",
  name: "Population of city districts",
  description:
    "Population on 1 January by sex and single year of age, in the districts of Oslo, Bergen, Stavanger and Trondheim.",
  questions: ["How many children live in a city district?"],
  tags: { topic: "demographics", geo: "bydel" },
  cells: 545_688,
  dimensions: [
    { ...ssb.region, format: "six digits, with an a after those of Oslo today" },
    ssb.year,
    { ...ssb.sex, headline: "sum" },
    { code: "Alder", column: "age", meaning: "Age in years", format: "000 to 104, then 105+", headline: "sum" },
    ssbMeasures(["Personer"]),
  ],
  quirks: [
    "It has no rows for kommuner, so it has no share of the kommune fact.",
    "A city's total stands beside its districts, with the `region_kind` `city_total`.",
  ],
});
