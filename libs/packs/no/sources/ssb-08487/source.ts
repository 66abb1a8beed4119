import { ssb, ssbMeasures } from "../../feeds/dimensions.ts";
import { ssbTable } from "../../feeds/indicators.ts";

export default ssbTable({
  table: "08487",
  name: "Reported offences by place",
  description: "Offences reported to the police, by place and group, as a yearly mean over two years.",
  questions: ["Where are most offences reported per inhabitant?"],
  tags: { topic: "crime", eu_theme: "JUST" },
  cells: 200_000,
  dimensions: [
    { ...ssb.region, code: "Gjerningssted", meaning: "Place of the offence" },
    { code: "Tid", column: "period", meaning: "Two-year window", format: "first and last year, as in 2023-2024" },
    { ...ssb.offence, headline: "fold" },
    ssbMeasures(),
  ],
  quirks: ["Only about 80 kommuner have figures.", "In the marts, `year` is a window's first year."],
});
