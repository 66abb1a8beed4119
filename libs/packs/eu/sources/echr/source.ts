import { defineSource } from "../../../../contract/define-source.ts";
import { hudoc } from "./feed.ts";
import { IGNORED_FIELDS } from "./items.ts";
import { parseRuling } from "./mapping.ts";

export default defineSource({
  key: "echr",
  jurisdiction: "eu",
  language: "fr",
  name: "European Court of Human Rights",
  description: "Judgments and admissibility decisions of the Strasbourg court, from HUDOC.",
  kinds: ["decision"],
  publisher: "European Court of Human Rights",
  publisherUrl: "https://hudoc.echr.coe.int/",
  license: "The Court's own terms: read them before any commercial reuse",
  licenseUrl: "https://www.echr.coe.int/copyright-and-disclaimer",
  dateBounds: { mode: "strict", earliest: "1955-01-01" },
  schedule: "50 4 * * *",
  freshnessDays: 45,
  expectedSize: { records: 120_000 },
  feed: hudoc(),
  parser: { version: 2, parse: parseRuling, ignores: IGNORED_FIELDS },
  notes: {
    rhythm: "Daily. This year and the last are listed each day, the others when their count moves and once a month.",
    checkedOn:
      "A listing of 6 items rebuilt from real values. No real text: the conversion and the queries only on a stand-in.",
    quirks: [
      "HUDOC has no official API. These are the calls of the Court's own site, and they may change.",
      "HUDOC may refuse scripts with a bot challenge, which comes and goes. " +
        "Moisson names it and tries later. `MOISSON_USER_AGENT` sets the name that it gives.",
      "A text whose conversion fails, comes back empty or stays silent for 90 s is set aside by name, " +
        "and the others load.",
      "Paging stops in silence at 10,000, so a window of dates is halved until it fits, and checked against its count.",
      "`MOISSON_ECHR_LANGUAGES` is `fr,en` by default. " +
        "A ruling with no text in a chosen language is also loaded in the Court's other official one.",
      "A placeholder is stored without text and tagged `translation_pending`. " +
        "It is asked for daily for 180 days, then monthly.",
      "`kpdate` puts the month first and `judgementdate` the day. Both are read, and ISO dates too.",
      "The Court's analysis gives the tags `violated_articles`, `non_violated_articles`, `hudoc_keywords` (the " +
        "numbers of its thesaurus), `domestic_law`, `international_law` and `application_date`. " +
        "`unofficial_translation` marks a text that the Court did not write.",
      "Advisory opinions, communicated cases, legal summaries, press releases, the former Commission's reports " +
        "and the Committee of Ministers' resolutions are left out.",
      "A corrected text is noticed only if its listed fields change. `moisson backfill echr` fetches every text again.",
      "`--from` takes saved query replies as .json, which give records without text and replace the stored ones.",
    ],
  },
});
