import { fhi } from "../../feeds/dimensions.ts";
import { fhiTable, percentages } from "../../feeds/indicators.ts";

export default fhiTable("fhi-vgs-gjennomforing", {
  table: "360",
  name: "Finishing upper secondary school",
  description: "Pupils who finish upper secondary school, by sex and their parents' education.",
  questions: ["Where do most pupils drop out?"],
  tags: { topic: "education" },
  cells: 269_940,
  dimensions: [
    fhi.region,
    fhi.period,
    fhi.sex,
    { ...fhi.education, column: "parents_education", meaning: "Parents' education" },
    { ...fhi.immigration, headline: { only: "0" } },
    fhi.measure,
  ],
  ranges: percentages("RATE"),
  quirks: ["Figures are means of three years, so counts can have decimals."],
});
