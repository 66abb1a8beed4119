import { ssb, ssbMeasures } from "../../feeds/dimensions.ts";
import { ssbTable } from "../../feeds/indicators.ts";

export default ssbTable({
  table: "09406",
  name: "Clear-up rate",
  description: "Investigated offences in the whole country, and the share of them that were cleared up.",
  questions: ["Which offences are least often cleared up?"],
  tags: { topic: "crime", eu_theme: "JUST", geo: "national" },
  cells: 10_000,
  dimensions: [ssb.offence, ssb.year, ssbMeasures()],
  quirks: ["It is for the whole country, so it has no share of the kommune fact."],
});
