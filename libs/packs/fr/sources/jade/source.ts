import { defineSource } from "../../../../contract/define-source.ts";
import { dilaArchives } from "../../feeds/dila/archives.ts";
import { IGNORED_IN_DECISIONS } from "../../feeds/dila/case-law/ignored.ts";
import { DILA_FACTS } from "../../feeds/dila/facts.ts";
import { parseJade } from "./mapping.ts";

export default defineSource({
  ...DILA_FACTS,
  key: "jade",
  name: "Administrative courts",
  description:
    "Decisions of the Conseil d'État, the administrative courts of appeal, " +
    "the Tribunal des conflits and some administrative tribunals.",
  kinds: ["decision"],
  dateBounds: { mode: "strict", earliest: "1800-01-01" },
  schedule: "40 4 * * *",
  freshnessDays: 14,
  expectedSize: { records: 574_000, bytes: 1.2e9 },
  feed: dilaArchives("JADE"),
  parser: { version: 3, ignores: IGNORED_IN_DECISIONS, parse: parseJade },
  notes: {
    rhythm: "A diff on most working days. Diffs overlap, and what they repeat is not written again.",
    checkedOn:
      "2 real decisions of 2025, transcribed. Courts of appeal, archives and deletion lists only on a stand-in.",
    quirks: [
      "Court names come in over a hundred spellings. " +
        "`court` and `court_location` are normalised; `court_name` is DILA's.",
      "`type` and `formation_solemnity` follow the ECLI and the words that open the operative part, " +
        "as in ce_opendata. An order is a `single_judge`'s unless it says otherwise.",
      "`case_number` also has the joined cases that the text introduces (`2° Sous le n° …`).",
      "The judgment that an appeal asks to annul is read from the ruling's opening, and is a `reviews` edge.",
      "A base holds a few dozen ids twice. The copy under `publie/` wins.",
      "Headnotes with mangled accents (`rÃ©sulte`) are repaired.",
      "About 10,000 old decisions have a headnote and no text. They are `metadata_only`.",
    ],
  },
});
