import { defineSource } from "../../../../contract/define-source.ts";
import { CELLAR_QUIRKS, cellar } from "../../feeds/cellar/feed.ts";
import { CELLAR_FACTS } from "../../feeds/cellar/record.ts";
import { parseAct } from "./mapping.ts";

const actsOf = (year: string): string => `^[03]${year}[RLDF][0-9]{4}([(][0-9]{2}[)])?(-[0-9]{8})?$`;

export default defineSource({
  ...CELLAR_FACTS,
  key: "eurlex",
  name: "EUR-Lex",
  description:
    "The European Union's regulations, directives and decisions, as adopted and as consolidated, by article.",
  kinds: ["legislation", "section"],
  dateBounds: { mode: "permissive", earliest: "1951-01-01" },
  schedule: "40 3 * * *",
  freshnessDays: 10,
  expectedSize: { records: 220_000 },
  feed: cellar(actsOf),
  parser: { version: 1, parse: parseAct },
  notes: {
    rhythm:
      "Daily. A year is listed again when its count or last change moves, " +
      "and only the acts that changed are fetched. At the publisher's pace a first load takes days.",
    checkedOn:
      "4 real acts, one per HTML layout, three of them abridged and all in English, and 2 real SPARQL replies. " +
      "Queries and negotiation only on a stand-in.",
    quirks: [
      "`--since` and `--until` select the year in the CELEX number, which a consolidated version shares with its act.",
      "Articles, annexes and sections are documents of their own. " +
        "The act's own document keeps the preamble, the closing words and the notes.",
      "A version ends where the next consolidated one starts. " +
        "An act that is out of force with no end date is `repealed`, yet in force by its dates.",
      "An act whose legal basis is another act `implements` it. " +
        "National transposing measures, corrigenda and the treaties are not loaded.",
      ...CELLAR_QUIRKS,
    ],
  },
});
