import { ssb, ssbMeasures } from "../../../jurisdictions/no/dimensions.ts";
import { ssbTable } from "../../../jurisdictions/no/indicators.ts";

export default ssbTable({
  table: "12292",
  name: "Care services",
  description: "KOSTRA's figures on home care and institutions.",
  questions: ["How many people in a kommune receive care?"],
  tags: { topic: "health" },
  cells: 480_000,
  dimensions: [ssb.kostraRegion, ssb.year, ssbMeasures()],
  quirks: [
    "Measures come and go between years. A new one loads with a warning.",
    "Figures published on 15 March are revised on 15 June, and nothing marks the difference.",
  ],
});
