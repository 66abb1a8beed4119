import { ssb, ssbMeasures } from "../../feeds/dimensions.ts";
import { percentages, ssbTable } from "../../feeds/indicators.ts";

export default ssbTable({
  table: "12451",
  name: "Sick leave",
  description: "Sick leave that a doctor has certified, by sex and quarter.",
  questions: ["Where is sick leave highest?"],
  tags: { topic: "health", cadence: "quarterly" },
  freshnessDays: 200,
  ranges: percentages("Sykefraversprosent"),
  cells: 2_660_000,
  dimensions: [
    ssb.region,
    { code: "Tid", column: "period", meaning: "Quarter", format: "as in 2025K1" },
    { ...ssb.sex, headline: { only: "0" } },
    ssbMeasures(),
  ],
  quirks: [
    "The kommune fact has a measure for each quarter, such as `Sykefraversprosent_K1`.",
    "Four of its nine measures are changes since the year before.",
  ],
});
