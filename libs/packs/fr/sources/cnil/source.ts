import { defineSource } from "../../../../contract/define-source.ts";
import { dilaArchives } from "../../feeds/dila/archives.ts";
import { DILA_FACTS } from "../../feeds/dila/facts.ts";
import { IGNORED, parseCnil } from "./mapping.ts";

export default defineSource({
  ...DILA_FACTS,
  key: "cnil",
  name: "CNIL",
  description:
    "Deliberations and decisions of the French data protection authority: " +
    "sanctions, authorisations, opinions and guidance.",
  kinds: ["decision", "legislation"],
  dateBounds: { mode: "strict", earliest: "1978-01-01" },
  schedule: "0 5 * * *",
  freshnessDays: 30,
  expectedSize: { records: 26_900, bytes: 18e6 },
  feed: dilaArchives("CNIL"),
  parser: { version: 2, ignores: IGNORED, parse: parseCnil },
  notes: {
    rhythm: "About two diffs a week.",
    checkedOn:
      "No original file: 11 files rebuilt from real text and values. Archives and deletion lists only on a stand-in.",
    quirks: [
      "Opinions, recommendations and standards are `legislation` of type `guidance`. The rest are decisions.",
      "About two files in three have no text. They are `metadata_only`.",
      "`date` is the day of the deliberation, and `date_published` the day it went online.",
    ],
  },
});
