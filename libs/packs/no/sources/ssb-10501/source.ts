import { ssb, ssbMeasures } from "../../feeds/dimensions.ts";
import { ssbTable } from "../../feeds/indicators.ts";

export default ssbTable({
  table: "10501",
  name: "First names",
  description: "How many people bear each first name.",
  questions: ["How common is a first name?"],
  tags: { topic: "demographics", geo: "national" },
  cells: 27_976,
  dimensions: [
    {
      code: "Fornavn",
      keepsLabel: true,
      column: "first_name",
      meaning: "First name",
      format: "1 for a woman or 2 for a man, then the name",
    },
    ssb.year,
    ssbMeasures(["Personer"]),
  ],
  quirks: [
    "It is for the whole country, so it has no share of the kommune fact.",
    "Only names borne by 200 or more have a figure. The others are `.`, and never zero.",
  ],
});
