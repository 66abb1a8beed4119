import { ssb, ssbMeasures } from "../../feeds/dimensions.ts";
import { percentages, ssbTable } from "../../feeds/indicators.ts";

export default ssbTable({
  table: "06947",
  name: "Persons in low-income households",
  description: "Persons of all ages in households below 50% or 60% of median income, on the EU and OECD scales.",
  questions: ["How common are low incomes in a kommune?"],
  tags: { topic: "income" },
  cells: 103_600,
  dimensions: [
    ssb.region,
    ssb.year,
    ssbMeasures(
      ["Personer", "EUskala50", "EUskala60", "OECDskala50", "OECDskala60"],
      "Personer is everyone, not those on low incomes. The others are percentages.",
    ),
  ],
  ranges: percentages("EUskala50", "EUskala60", "OECDskala50", "OECDskala60"),
  quirks: ["`Personer` counts everyone."],
});
