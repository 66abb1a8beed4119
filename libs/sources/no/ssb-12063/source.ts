import { ssb, ssbMeasures } from "../../../jurisdictions/no/dimensions.ts";
import { ssbTable } from "../../../jurisdictions/no/indicators.ts";

export default ssbTable({
  table: "12063",
  name: "Municipal leisure services",
  description: "KOSTRA's figures on youth clubs and support for voluntary associations.",
  questions: ["Which kommuner run leisure centres?"],
  tags: { topic: "leisure" },
  cells: 147_000,
  dimensions: [ssb.kostraRegion, ssb.year, ssbMeasures()],
  quirks: [
    "Measures come and go between years. A new one loads with a warning.",
    "Figures published on 15 March are revised on 15 June, and nothing marks the difference.",
  ],
});
