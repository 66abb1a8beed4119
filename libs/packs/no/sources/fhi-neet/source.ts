import { fhi } from "../../feeds/dimensions.ts";
import { fhiTable, percentages } from "../../feeds/indicators.ts";

export default fhiTable("fhi-neet", {
  table: "809",
  name: "Not in work or education",
  description: "Young people who are in neither work, education nor training.",
  questions: ["Where are most young people outside work and school?"],
  tags: { topic: "education" },
  cells: 2_400_000,
  dimensions: [fhi.region, fhi.period, fhi.sex, { ...fhi.age, headline: "fold" }, fhi.education, fhi.measure],
  ranges: percentages("RATE"),
  quirks: [
    "The kommune fact has a measure for each age band. The usual one is `15_29`.",
    "FHI does not say whose education is meant: the person's or the parents'.",
  ],
});
