import { ssb, ssbMeasures } from "../../feeds/dimensions.ts";
import { percentages, ssbTable } from "../../feeds/indicators.ts";

export default ssbTable({
  table: "09429",
  name: "Level of education",
  description: "Persons aged 16 and over by their highest completed education and sex.",
  questions: ["What share of adults in a kommune has only basic schooling?"],
  tags: { topic: "education" },
  cells: 1_900_000,
  dimensions: [
    ssb.region,
    ssb.year,
    {
      code: "Nivaa",
      column: "education_level",
      meaning: "Highest education",
      format: "00 for all, else codes such as 02a",
      codes: ["00", "01", "02a", "11", "03a", "04a", "09a"],
      labels: "ref_ssb_nivaa",
      headline: "fold",
    },
    { ...ssb.sex, headline: { only: "0" } },
    ssbMeasures(["Personer", "PersonerProsent"]),
  ],
  ranges: percentages("PersonerProsent"),
  quirks: ["The kommune fact has a measure for each level, such as `Personer_02a`."],
});
