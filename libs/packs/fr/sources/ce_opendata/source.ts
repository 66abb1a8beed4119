import { defineSource } from "../../../../contract/define-source.ts";
import { FRENCH_OPEN_DATA } from "../../feeds/open-licence.ts";
import { monthlyZips } from "./feed.ts";
import { IGNORED, parseDecision } from "./mapping.ts";

export default defineSource({
  ...FRENCH_OPEN_DATA,
  key: "ce_opendata",
  name: "Administrative courts, all decisions",
  description:
    "Every decision of the Conseil d'État since 2021, " +
    "and of the administrative courts of appeal and tribunals since 2022.",
  kinds: ["decision"],
  publisher: "Conseil d'État",
  publisherUrl: "https://opendata.justice-administrative.fr/",
  dateBounds: { mode: "strict", earliest: "2000-01-01" },
  schedule: "20 5 * * *",
  freshnessDays: 14,
  expectedSize: { records: 918_000 },
  subSources: [
    { key: "ce_opendata_ce", name: "Conseil d'État", expectedSize: { records: 35_000 } },
    { key: "ce_opendata_caa", name: "Administrative courts of appeal", expectedSize: { records: 109_000 } },
    { key: "ce_opendata_ta", name: "Administrative tribunals", expectedSize: { records: 774_000 } },
  ],
  feed: monthlyZips,
  parser: { version: 3, ignores: IGNORED, parse: parseDecision },
  notes: {
    rhythm:
      "The current month's zips change from Tuesday to Saturday, and old ones now and then. " +
      "Each refresh asks about every month.",
    checkedOn:
      "487 real decisions of 2021 in a rebuilt zip, 1 real file of 2025 and 9 rebuilt ones. " +
      "The site only on a stand-in.",
    quirks: [
      "A decision that its month's zip no longer holds is withdrawn. A zip that disappears withdraws nothing.",
      "Ids carry the court's code, since tribunals share case numbers: `fr.ceod_ta95_orta_2520143_20251205`.",
      "`nature` is the publisher's label, which is `decision` for many orders and opinions.",
      "`type` and `formation_solemnity` follow the ECLI and the words that open the operative part, as in jade. " +
        "An order is a `single_judge`'s unless it says otherwise.",
      "`case_number` also has the joined cases that the text introduces (`2° Sous le n° …`).",
      "The judgment that an appeal asks to annul is read from the ruling's opening, and is a `reviews` edge.",
      "A malformed ECLI is dropped with a warning.",
      "Many of these decisions are also in jade, under other ids.",
    ],
  },
});
