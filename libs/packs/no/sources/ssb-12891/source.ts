import { ssb, ssbMeasures } from "../../feeds/dimensions.ts";
import { ssbTable } from "../../feeds/indicators.ts";

export default ssbTable({
  table: "12891",
  name: "Surnames",
  description: "How many people bear each surname.",
  questions: ["How common is a surname?"],
  tags: { topic: "demographics", geo: "national" },
  cells: 29_648,
  dimensions: [
    { code: "Etternavn", keepsLabel: true, column: "surname", meaning: "Surname", format: "SSB's code for it" },
    ssb.year,
    ssbMeasures(["Personer"]),
  ],
  quirks: [
    "It is for the whole country, so it has no share of the kommune fact.",
    "Only names borne by 200 or more have a figure. The others are `.`, and never zero.",
  ],
});
