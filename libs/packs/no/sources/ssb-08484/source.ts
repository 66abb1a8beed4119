import { ssb, ssbMeasures } from "../../feeds/dimensions.ts";
import { ssbTable } from "../../feeds/indicators.ts";

export default ssbTable({
  table: "08484",
  name: "Reported offences",
  description: "Offences reported to the police in the whole country, by type.",
  questions: ["Which offences are reported more often than before?"],
  tags: { topic: "crime", eu_theme: "JUST", geo: "national" },
  cells: 10_000,
  dimensions: [ssb.offence, ssb.year, ssbMeasures()],
  quirks: ["It is for the whole country, so it has no share of the kommune fact."],
});
