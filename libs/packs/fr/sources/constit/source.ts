import { defineSource } from "../../../../contract/define-source.ts";
import { dilaArchives } from "../../feeds/dila/archives.ts";
import { IGNORED_IN_DECISIONS } from "../../feeds/dila/case-law/ignored.ts";
import { DILA_FACTS } from "../../feeds/dila/facts.ts";
import { parseConstit } from "./mapping.ts";

export default defineSource({
  ...DILA_FACTS,
  key: "constit",
  name: "Conseil constitutionnel",
  description: "Decisions of the Conseil constitutionnel: review of laws, priority questions and electoral disputes.",
  kinds: ["decision"],
  dateBounds: { mode: "strict", earliest: "1958-01-01" },
  schedule: "50 4 * * *",
  freshnessDays: 120,
  expectedSize: { records: 7_400, bytes: 12e6 },
  feed: dilaArchives("CONSTIT"),
  parser: { version: 2, ignores: IGNORED_IN_DECISIONS, parse: parseConstit },
  notes: {
    rhythm: "A diff about every three weeks.",
    checkedOn:
      "13 real electoral decisions and 1 transcribed review. " +
      "Priority questions, archives and deletion lists only on a stand-in.",
    quirks: [
      "DILA's title is only the subject, so the title here starts with the decision's number.",
      "Joined cases (`2022-5736/5749`, `58-90/90bis`, `67-366 à 370`) get one `case_number` each, " +
        "after the number as published. Those hidden behind `et autres` get none.",
      "The referral and the government's observations follow the decision in `body`, each under a heading.",
      "The law under review is a `cites` edge, which finds its target by the law's number.",
      "Electoral decisions name their parties.",
    ],
  },
});
