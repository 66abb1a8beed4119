import { fhi } from "../../feeds/dimensions.ts";
import { fhiTable, percentages } from "../../feeds/indicators.ts";

export default fhiTable("fhi-mobbing", {
  table: "377",
  name: "Bullying at school",
  description: "Pupils in the 7th and 10th grades who say that they are bullied.",
  questions: ["Where is bullying most common?"],
  tags: { topic: "education" },
  cells: 25_000,
  dimensions: [
    fhi.region,
    fhi.period,
    fhi.sex,
    {
      code: "TRINN",
      column: "grade",
      meaning: "School grade",
      format: "7 or 10",
      codes: ["7", "10"],
      headline: "fold",
    },
    { code: "SPM_ID", column: "question_id", meaning: "Survey question", format: "FHI's id for it", headline: "fold" },
    fhi.measure,
  ],
  ranges: percentages("RATE"),
  quirks: ["Figures are means of three years. There are no counts."],
});
