import { ssb, ssbMeasures } from "../../feeds/dimensions.ts";
import { percentages, ssbTable } from "../../feeds/indicators.ts";

export default ssbTable({
  table: "12944",
  name: "Persistent low income",
  description: "Persons whose household income stayed below 60% of the median over three years, by age.",
  questions: ["Where does low income last?"],
  tags: { topic: "income" },
  cells: 149_184,
  dimensions: [
    ssb.region,
    { code: "Tid", column: "period", meaning: "Three-year window", format: "first and last year, as in 2022-2024" },
    {
      code: "Alder",
      column: "age_group",
      meaning: "Age band",
      format: "999A for all, else as in 00-17",
      headline: { only: "999A" },
    },
    ssbMeasures(["PersonerSeksti", "EUskalaSeksti"]),
  ],
  ranges: percentages("EUskalaSeksti"),
  quirks: ["In the marts, `year` is a window's first year."],
});
