import { ssb, ssbMeasures } from "../../../jurisdictions/no/dimensions.ts";
import { ssbTable } from "../../../jurisdictions/no/indicators.ts";

export default ssbTable({
  table: "12131",
  name: "Social assistance rates",
  description: "KOSTRA's figures on the monthly rates of social assistance.",
  questions: ["What does a kommune pay a single person on social assistance?"],
  tags: { topic: "welfare" },
  cells: 60_000,
  dimensions: [ssb.kostraRegion, ssb.year, ssbMeasures()],
  quirks: [
    "Measures come and go between years. A new one loads with a warning.",
    "Figures published on 15 March are revised on 15 June, and nothing marks the difference.",
  ],
});
