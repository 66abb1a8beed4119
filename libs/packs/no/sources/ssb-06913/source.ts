import { ssb, ssbMeasures } from "../../feeds/dimensions.ts";
import { ssbTable } from "../../feeds/indicators.ts";

export default ssbTable({
  table: "06913",
  name: "Population and its changes",
  description: "Population on 1 January, births, deaths and migration, since 1951.",
  questions: ["Is a kommune growing, and by births or by migration?"],
  tags: { topic: "demographics" },
  cells: 783_104,
  dimensions: [
    ssb.region,
    ssb.year,
    ssbMeasures([
      "Folkemengde",
      "Levende",
      "Dode",
      "Fodselsoverskudd",
      "Innflyttinger",
      "Utflyttinger",
      "Nettoinnflytting",
      "Folketilvekst",
    ]),
  ],
  checkedOn: "Two real replies. The API only on a stand-in.",
  quirks: ["Region codes are bare, as in `0301`. Prefixed ones belong to summing code lists, which are not used."],
});
