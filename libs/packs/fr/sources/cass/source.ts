import { defineSource } from "../../../../contract/define-source.ts";
import { dilaArchives } from "../../feeds/dila/archives.ts";
import { judicialParser } from "../../feeds/dila/case-law/judicial.ts";
import { DILA_FACTS } from "../../feeds/dila/facts.ts";

export default defineSource({
  ...DILA_FACTS,
  key: "cass",
  name: "Cour de cassation, published rulings",
  description: "Rulings of the Cour de cassation that appear in its Bulletin, with their headnotes.",
  kinds: ["decision"],
  dateBounds: { mode: "strict", earliest: "1750-01-01" },
  schedule: "10 4 * * *",
  freshnessDays: 45,
  expectedSize: { records: 145_000, bytes: 248e6 },
  idSpace: { name: "juritext", precedence: 0 },
  feed: dilaArchives("CASS"),
  parser: judicialParser,
  notes: {
    rhythm: "A diff about once a week.",
    checkedOn: "92 real decisions of 2023, in a rebuilt archive. Deletion lists only on a stand-in.",
    quirks: [
      "`official_grade` is `bulletin` or `diffuse`: the files carry no finer grade.",
      "The files name the chamber only. A `reduced_bench` is read from the ruling's heading (`F-B`).",
      "`case_number` is written as in the file (`21-25274`); `case_number_normalized` keeps only letters and digits.",
      "The texts that the court lists as applied become `cites` edges " +
        "with a `reference` and no target, since DILA gives no id.",
      "The contested decision is a `reviews` edge. DILA gives only its court and day, " +
        "so the edge has a target only if the ruling's text gives the docket too.",
      "Old rulings have no ECLI. `publication_reference` is the place in the Bulletin, where the file gives it.",
      "It shares its ids with inca and capp. A document stays for as long as one of them holds it.",
    ],
  },
});
