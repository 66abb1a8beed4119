import { defineSource } from "../../../../contract/define-source.ts";
import { dilaArchives } from "../../feeds/dila/archives.ts";
import { DILA_FACTS } from "../../feeds/dila/facts.ts";
import { legislationLayout } from "../../feeds/dila/legislation/layout.ts";
import { legislationParser } from "../../feeds/dila/legislation/parser.ts";
import { agreementTags } from "./mapping.ts";

export default defineSource({
  ...DILA_FACTS,
  key: "kali",
  name: "Industry-wide collective agreements",
  description:
    "National collective agreements by IDCC number, with their attached texts and every version of their articles.",
  kinds: ["legislation", "section"],
  dateBounds: { mode: "permissive", earliest: "1850-01-01" },
  schedule: "15 22 * * *",
  freshnessDays: 21,
  expectedSize: { records: 440_000, bytes: 173e6 },
  feed: dilaArchives("KALI", legislationLayout),
  parser: legislationParser({
    origin: "kali",
    structureType: "labor",
    textKind: "section",
    type: "collective_agreement",
    ownTags: agreementTags,
  }),
  notes: {
    rhythm: "About four diffs a week.",
    checkedOn: "7 real files. Sections and deletion lists only on a stand-in.",
    quirks: [
      "Articles are `legislation`. Agreements, their texts and their sections are `section` rows.",
      "`extension` tells an article that binds the whole industry (`extended`) " +
        "from one that binds only its signatories. Both are `in_force`.",
      "A text does not name its agreement, so it has no `parent_id` or `idcc`. " +
        "`corpus.memberships` gives the link. Articles have both.",
      "An agreement has no dates, only `enforcement_status`. Some have no IDCC number.",
    ],
  },
});
