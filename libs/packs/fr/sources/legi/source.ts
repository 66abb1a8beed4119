import { defineSource } from "../../../../contract/define-source.ts";
import { dilaArchives } from "../../feeds/dila/archives.ts";
import { DILA_FACTS } from "../../feeds/dila/facts.ts";
import { legislationParser } from "../../feeds/dila/legislation/parser.ts";
import { legiLayout } from "./folders.ts";

export default defineSource({
  ...DILA_FACTS,
  key: "legi",
  name: "Consolidated codes, laws and regulations",
  description:
    "Every version of every article of the French codes, laws, decrees and orders, with their contents and links.",
  kinds: ["legislation", "section"],
  dateBounds: { mode: "permissive", earliest: "1539-01-01" },
  schedule: "0 22 * * *",
  freshnessDays: 7,
  expectedSize: { records: 2_130_000, bytes: 1.17e9 },
  feed: dilaArchives("LEGI", legiLayout),
  parser: legislationParser({ origin: "legi", structureType: "legislation", textKind: "legislation" }),
  notes: {
    rhythm: "A diff almost every evening, weekends included.",
    checkedOn:
      "About 20 real files of 2017 to 2026 and two real deletion lists, in rebuilt archives. No whole archive.",
    quirks: [
      "Most deletions are moves of a repealed text to another tree. " +
        "A listed folder whose text arrives elsewhere keeps everything, " +
        "even files that the same diff lists and does not send again. The next base settles those.",
      "A base holds some 15,000 ids twice. " +
        "The file with the newer time is shown, and the other returns if only the winner is deleted.",
      "An article that only amends other texts has no dates and a stub for a body " +
        "(`document_form` is `amendment`). Its wording is in jorf, under `jorf_article_id`.",
      "DILA's state can be stale or early, so `enforcement_status` follows the dates. `raw_state` keeps DILA's.",
      "A code's name loses the full stop and the abbreviation that DILA puts after it.",
      "The `eli/` folder and symbolic links are skipped, under the rules `eli_index` and `link`.",
    ],
  },
});
