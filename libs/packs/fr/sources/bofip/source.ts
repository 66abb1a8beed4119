import { defineSource } from "../../../../contract/define-source.ts";
import { FRENCH_OPEN_DATA } from "../../feeds/open-licence.ts";
import { bofipArchives } from "./feed.ts";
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
  parser: { version: 1, parse: parseBofip },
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
      "A withdrawn commentary often stays, as a short version that says so. Real removals show with the next stock.",
      "`corpus.contents('fr.bofip_plan', current_date)` gives the classification tree.",
    ],
  },
});
