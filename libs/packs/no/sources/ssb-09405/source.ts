import { ssb, ssbMeasures } from "../../feeds/dimensions.ts";
import { ssbTable } from "../../feeds/indicators.ts";

export default ssbTable({
  table: "09405",
  name: "Investigated offences by outcome",
  description: "Investigated offences in the whole country, by type and by the police's decision.",
  questions: ["How do cases of an offence end?"],
  tags: { topic: "crime", eu_theme: "JUST", geo: "national" },
  cells: 50_000,
  dimensions: [
    ssb.offence,
    {
      code: "PolitiAvgjorelse",
      keepsLabel: true,
      column: "police_decision",
      meaning: "The police's decision",
      format: "SSB's code for it",
    },
    ssb.year,
    ssbMeasures(),
  ],
  quirks: ["It is for the whole country, so it has no share of the kommune fact."],
});
