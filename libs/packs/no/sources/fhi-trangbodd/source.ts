import { fhi } from "../../feeds/dimensions.ts";
import { fhiTable, percentages } from "../../feeds/indicators.ts";

export default fhiTable("fhi-trangbodd", {
  table: "794",
  name: "Crowded housing",
  description: "Persons who live in crowded homes, by age and education.",
  questions: ["Where do most people live in crowded homes?"],
  tags: { topic: "housing" },
  cells: 1_104_300,
  dimensions: [
    fhi.region,
    fhi.period,
    { ...fhi.age, headline: { only: "0_120" } },
    fhi.education,
    {
      code: "BODD",
      column: "housing_status",
      meaning: "Housing",
      format: "trangt (crowded) or uoppgitt (unknown)",
      codes: ["trangt", "uoppgitt"],
      headline: { only: "trangt" },
    },
    fhi.measure,
  ],
  ranges: percentages("RATE"),
  quirks: ["The kommune fact has crowded homes, for all ages and educations."],
});
