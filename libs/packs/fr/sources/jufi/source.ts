import { defineSource } from "../../../../contract/define-source.ts";
import { DILA_FACTS } from "../../feeds/dila/facts.ts";
import { jufiApi } from "./feed.ts";
import { IGNORED } from "./ignored.ts";
import { parseDecision } from "./mapping.ts";

export default defineSource({
  ...DILA_FACTS,
  key: "jufi",
  name: "Financial courts",
  description:
    "Decisions of the Cour des comptes, the regional audit chambers, " +
    "the budget discipline court and the financial court of appeal.",
  kinds: ["decision"],
  dateBounds: { mode: "strict", earliest: "1800-01-01" },
  schedule: "30 5 * * *",
  freshnessDays: 120,
  expectedSize: { records: 3_500 },
  feed: jufiApi,
  parser: { version: 2, ignores: IGNORED, parse: parseDecision },
  notes: {
    rhythm:
      "A few decisions a month, often late. " +
      "Each refresh lists every id, and reads again each month whose ids have changed.",
    checkedOn: "1 real decision, shortened, and 1 real search reply. Paging and login only on a stand-in.",
    quirks: [
      "The API does not signal corrections. Run `moisson backfill jufi` now and then to get them.",
      "A listed id that answers 400 is set aside with that reason until a backfill reads its month.",
      "A decision that leaves the listing is withdrawn, unless it was the only one of its month.",
      "Grade C means unpublished, and gives no `official_grade`.",
      "Where the reply has them, `president`, `lawyers`, `advocate_general`, `nor`, `date_published`, " +
        "`headnote_classification` and `related_case_law` are tags. No real reply with them has been seen.",
      "A contested decision is a `reviews` edge with no target, and the tags `contested_court` and `contested_date`.",
      "`--from` takes saved `/consult/juri` replies as .json files.",
    ],
  },
});
