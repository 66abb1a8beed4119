import { ssb, ssbMeasures } from "../../../jurisdictions/no/dimensions.ts";
import { ssbTable } from "../../../jurisdictions/no/indicators.ts";

export default ssbTable({
  table: "13995",
  name: "Recipients of social assistance",
  description: "KOSTRA's figures on who receives social assistance, and for how long.",
  questions: ["How many people in a kommune live on social assistance?"],
  tags: { topic: "welfare" },
  cells: 121_000,
  dimensions: [ssb.kostraRegion, ssb.year, ssbMeasures()],
  quirks: [
    "Measures come and go between years. A new one loads with a warning.",
    "Figures published on 15 March are revised on 15 June, and nothing marks the difference.",
  ],
});
