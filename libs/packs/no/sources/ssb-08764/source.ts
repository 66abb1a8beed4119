import { ssb, ssbMeasures } from "../../feeds/dimensions.ts";
import { percentages, ssbTable } from "../../feeds/indicators.ts";

export default ssbTable({
  table: "08764",
  name: "Children in low-income households",
  description: "Persons under 18 in households below 50% or 60% of median income, on the EU and OECD scales.",
  questions: [
    "In which kommuner do most children grow up in low-income households?",
    "Is child poverty rising or falling in a kommune?",
  ],
  tags: { topic: "income" },
  cells: 103_600,
  dimensions: [
    ssb.region,
    ssb.year,
    ssbMeasures(
      ["Personer", "EUskala50", "EUskala60", "OECDskala50", "OECDskala60"],
      "Personer is all children, not those on low incomes. The others are percentages.",
    ),
  ],
  ranges: percentages("EUskala50", "EUskala60", "OECDskala50", "OECDskala60"),
  quirks: ["`Personer` counts all children. The map uses `EUskala60`."],
});
