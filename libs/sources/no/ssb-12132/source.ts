import { ssb, ssbMeasures } from "../../../jurisdictions/no/dimensions.ts";
import { ssbTable } from "../../../jurisdictions/no/indicators.ts";

export default ssbTable({
  table: "12132",
  name: "Social assistance rules",
  description: "KOSTRA's figures on how kommuner count other income when they set social assistance.",
  questions: ["Does a kommune count child benefit as income?"],
  tags: { topic: "welfare" },
  cells: 60_000,
  dimensions: [ssb.kostraRegion, ssb.year, ssbMeasures()],
  quirks: [
    "Measures come and go between years. A new one loads with a warning.",
    "Figures published on 15 March are revised on 15 June, and nothing marks the difference.",
  ],
});
