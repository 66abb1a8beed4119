import { defineSource } from "../../../../contract/define-source.ts";
import { FRENCH_OPEN_DATA } from "../../feeds/open-licence.ts";
import { judilibreApi } from "./feed.ts";
import { IGNORED } from "./ignored.ts";
import { parseDecision } from "./mapping.ts";

export default defineSource({
  ...FRENCH_OPEN_DATA,
  key: "judilibre",
  name: "Judilibre",
  description:
    "Decisions of the Cour de cassation, the courts of appeal, the judicial tribunals and the commercial courts.",
  kinds: ["decision"],
  publisher: "Cour de cassation",
  publisherUrl: "https://www.courdecassation.fr/",
  dateBounds: { mode: "strict", earliest: "1790-01-01" },
  schedule: "5 */6 * * *",
  freshnessDays: 7,
  expectedSize: { records: 2_200_000 },
  subSources: [
    { key: "judilibre_cc", name: "Cour de cassation" },
    { key: "judilibre_ca", name: "Courts of appeal" },
    { key: "judilibre_tj", name: "Judicial tribunals" },
    { key: "judilibre_tcom", name: "Commercial courts" },
  ],
  feed: judilibreApi,
  parser: { version: 2, ignores: IGNORED, parse: parseDecision },
  notes: {
    rhythm:
      "Changes all day. The first refresh scans every court, year by year. " +
      "Later ones follow the transaction history, with 15 minutes of overlap.",
    checkedOn:
      "11 real decisions, the publisher's 3 examples and its 351 location keys. " +
      "The API only on a stand-in, whose requests are checked against the publisher's OpenAPI file.",
    quirks: [
      "Set either the API key, or the client id and secret.",
      "Texts are masked again after publication, and decisions are withdrawn. " +
        "Both reach the corpus, so keep the source scheduled.",
      "A listed decision that answers 404 is set aside and asked for again at each refresh. " +
        "Only a deletion in the history, or the mark `to_be_deleted`, removes one.",
      "On HTTP 423 the account is blocked, and the run stops at once.",
      "`zones` are offsets into the publisher's text, " +
        "which is `body` with `<br>` for line breaks and `&`, `<` and `>` escaped.",
      "`court_location` is the seat as the other sources spell it, and `location_code` is the publisher's key. " +
        "A new key raises `unknown_location`. Labour courts are skipped as `other_court`.",
      "`summary` and `headnote_classification` hold every headnote. `partial` is true if only extracts are published.",
      "`case_number` has every joined case, and is missing where the publisher gives none.",
      "The contested decision is a `reviews` edge, and the tags `contested_court` and `contested_date`. The edge " +
        "finds it by court, day and number in any source, or else by its id. With neither, it has no target.",
      "Other steps of the case (`timeline`) are `related_to` edges. " +
        "A later ruling's edge has a source only if the publisher gives its id.",
      "`files` lists the attached reports and notices, which are not fetched. " +
        "`portalis` is the case's national number, and `publication_reference` its place in the Bulletin.",
      "`backfill` selects by the date of the decision. `--from` takes saved decisions or replies as .json files.",
    ],
  },
});
