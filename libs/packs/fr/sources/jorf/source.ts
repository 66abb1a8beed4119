import { defineSource } from "../../../../contract/define-source.ts";
import { dilaArchives } from "../../feeds/dila/archives.ts";
import { DILA_FACTS } from "../../feeds/dila/facts.ts";
import { legislationLayout } from "../../feeds/dila/legislation/layout.ts";
import { legislationParser } from "../../feeds/dila/legislation/parser.ts";

export default defineSource({
  ...DILA_FACTS,
  key: "jorf",
  name: "Journal officiel",
  description: "Issues of the official gazette, and their texts and articles as first published.",
  kinds: ["legislation", "section", "notice"],
  dateBounds: { mode: "permissive", earliest: "1539-01-01" },
  schedule: "30 2,22 * * *",
  freshnessDays: 5,
  expectedSize: { records: 1_240_000, bytes: 1.67e9 },
  feed: dilaArchives("JORF", legislationLayout),
  parser: legislationParser({
    origin: "jorf",
    structureType: "official_journal",
    textKind: "legislation",
    asPublished: true,
  }),
  notes: {
    rhythm: "Two diffs a day: the new issue after midnight, corrections and links in the evening.",
    checkedOn: "3 real files of 2026 and 3 abridged ones of 2015. Deletion lists only on a stand-in.",
    quirks: [
      "The count above is of texts. Their articles and sections come on top.",
      "Documents are dated by their publication and tagged `as_published`. " +
        "`corpus.in_force` leaves them out, since legi has the wording that applies.",
      "A new text arrives with its citations only. Its other links come in later diffs.",
      "Old texts can have no articles, and appointment notices name people.",
      "JORFSIMPLE is another dataset in another format, and is not read.",
    ],
  },
});
