import { defineSource } from "../../../../contract/define-source.ts";
import { dilaArchives } from "../../feeds/dila/archives.ts";
import { judicialParser } from "../../feeds/dila/case-law/judicial.ts";
import { DILA_FACTS } from "../../feeds/dila/facts.ts";

export default defineSource({
  ...DILA_FACTS,
  key: "capp",
  name: "Courts of appeal",
  description: "A selection of civil and criminal decisions of the courts of appeal, and a few of first instance.",
  kinds: ["decision"],
  dateBounds: { mode: "strict", earliest: "1790-01-01" },
  schedule: "30 4 * * *",
  freshnessDays: 120,
  expectedSize: { records: 73_000, bytes: 279e6 },
  idSpace: { name: "juritext", precedence: 2 },
  feed: dilaArchives("CAPP"),
  parser: judicialParser,
  notes: {
    rhythm: "A diff about every three weeks.",
    checkedOn: "642 real decisions, mostly of 2017, in a rebuilt archive. Deletion lists only on a stand-in.",
    quirks: [
      "The courts grade nothing, so `importance_level` is `low_importance`, marked by `_importance_level_default`.",
      "A later cassation ruling is a `reviews` edge from that ruling.",
      "The contested decision is a `reviews` edge. DILA gives only its court and day, " +
        "so the edge has a target only if the ruling's text gives the docket too.",
      "DILA adds a figure to some dockets (`15/000427` for `15/00042`). " +
        "If the text bears the true one, it comes first in `case_number` and the title. Both find the decision.",
      "Some orders are labelled as judgments. `type` follows the decision's own heading, and `nature` is DILA's label.",
      "Appeals that a ruling joins only in its text are not in `case_number`.",
      "A few dates are impossible, such as the year 201. Those documents load with no date and a warning.",
      "Surnames are masked, but first names and birth dates often are not.",
      "It shares its ids with cass and inca. A document stays for as long as one of them holds it.",
    ],
  },
});
