import { ssb, ssbMeasures } from "../../feeds/dimensions.ts";
import { ssbTable } from "../../feeds/indicators.ts";

export default ssbTable({
  table: "06083",
  name: "Families by type",
  description: "Families by their composition and the age of their youngest child.",
  questions: ["How many lone parents with small children live in a kommune?"],
  tags: { topic: "demographics" },
  cells: 198_639,
  dimensions: [
    ssb.region,
    ssb.year,
    {
      code: "FamilieType",
      column: "family_type",
      meaning: "Type of family",
      format: "001 to 009",
      codes: ["001", "002", "003", "004", "005", "006", "007", "008", "009"],
      labels: "ref_ssb_family_type",
      headline: "fold",
    },
    ssbMeasures(["Familier"]),
  ],
  quirks: ["There is no total among the types, so the kommune fact has a measure for each, such as `Familier_001`."],
});
