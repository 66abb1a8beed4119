import { defineSource } from "../../../../contract/define-source.ts";
import { dilaArchives } from "../../feeds/dila/archives.ts";
import { judicialParser } from "../../feeds/dila/case-law/judicial.ts";
import { DILA_FACTS } from "../../feeds/dila/facts.ts";

export default defineSource({
  ...DILA_FACTS,
  key: "inca",
  name: "Cour de cassation, unpublished rulings",
  description: "Rulings of the Cour de cassation that are left out of its Bulletin (inédits).",
  kinds: ["decision"],
  dateBounds: { mode: "strict", earliest: "1800-01-01" },
  schedule: "20 4 * * *",
  freshnessDays: 45,
  expectedSize: { records: 388_000, bytes: 655e6 },
  idSpace: { name: "juritext", precedence: 1 },
  feed: dilaArchives("INCA"),
  parser: judicialParser,
  notes: {
    rhythm: "A diff about once a week.",
    checkedOn: "2 real decisions, of 1990 and 2004. Archives and deletion lists only on a stand-in.",
    quirks: [
      "Some first-instance judgments are reported in this fund. Filter by the `court` tag, not by source.",
      "The contested decision is a `reviews` edge. DILA gives only its court and day, " +
        "so the edge has a target only if the ruling's text gives the docket too.",
      "It shares its ids with cass and capp. A document stays for as long as one of them holds it.",
    ],
  },
});
