import { defineSource } from "../../../../contract/define-source.ts";
import { FRENCH_OPEN_DATA } from "../../feeds/open-licence.ts";
import { bofipArchives } from "./feed.ts";
import { IGNORED } from "./ignored.ts";
import { parseBofip } from "./mapping.ts";

export default defineSource({
  ...FRENCH_OPEN_DATA,
  key: "bofip",
  name: "BOFiP tax guidance",
  description: "The tax administration's current guidance, with its classification tree and cross-references.",
  kinds: ["legislation", "section"],
  publisher: "Direction générale des finances publiques",
  publisherUrl: "https://bofip.impots.gouv.fr/",
  dateBounds: { mode: "permissive", earliest: "2000-01-01" },
  schedule: "40 5 * * *",
  freshnessDays: 45,
  expectedSize: { records: 6_400, bytes: 117e6 },
  hasAttachments: true,
  feed: bofipArchives,
  parser: { version: 2, ignores: IGNORED, parse: parseBofip },
  notes: {
    rhythm: "A full stock each month and a flux each week, each checked against its MD5.",
    checkedOn:
      "3 real documents in a rebuilt archive. " +
      "The listing and the classification tree only on a stand-in: no real tree was available.",
    quirks: [
      "Only the current version of each document is kept. A flux never replaces it with an older one.",
      "Some fluxes have a wrong year in their name, " +
        "so every listed flux is read once, even one that looks older than the stock.",
      "A document's metadata and its text are two files, and each counts as a record read.",
      "The articles that a title or a text cites become `cites` edges, which lead to legi's version in force on the " +
        "document's date. An article that was repealed by then keeps its `reference` and has no target.",
      "Those edges are made when the two files are joined, so `moisson parse` does not show the text's.",
      "`drafting_office` is the code of the office that wrote the document. " +
        "`other_subjects` has any subject after its `series` and `division`.",
      "A withdrawn commentary often stays, as a short version that says so. Real removals show with the next stock.",
      "`corpus.contents('fr.bofip_plan', current_date)` gives the classification tree.",
    ],
  },
});
