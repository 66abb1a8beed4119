import { defineSource } from "../../../../contract/define-source.ts";
import { CELLAR_QUIRKS, cellar } from "../../feeds/cellar/feed.ts";
import { CELLAR_FACTS, IGNORED_IN_CELLAR } from "../../feeds/cellar/record.ts";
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
  parser: {
    version: 2,
    parse: parseAct,
    ignores: {
      ...IGNORED_IN_CELLAR,
      "A consolidated version takes its dates and status from its act, whose own document has the other facts.": [
        "base/*",
        ...["date", "starts", "ends", "in_force"].map((fact) => `work/${fact}`),
      ],
    },
  },
  notes: {
    rhythm:
      "Daily. A year is listed again when its count or last change moves, " +
      "and only the acts that changed are fetched. At the publisher's pace a first load takes days.",
    checkedOn:
      "20 real pages in French, 4 in English of which 3 are abridged, and 2 real SPARQL replies. " +
      "Queries, negotiation and dates of validity only on a stand-in.",
    quirks: [
      "`--since` and `--until` select the year in the CELEX number, which a consolidated version shares with its act.",
      "Articles, annexes and sections are documents of their own. " +
        "The act's own document keeps the preamble, the closing words and the notes.",
      "Where a page has the publisher's `art_N` and `anx_N` divisions, they decide, and a heading inside one is " +
        "quoted text. Elsewhere, quotation marks and the order of the numbers tell the act's own headings.",
      "In the oldest layout, headings are found by their words, even inside a paragraph. " +
        "That was checked in French and English only.",
      "The warnings `article_gap`, `article_repeated`, `article_out_of_order`, `unreadable_heading` and " +
        "`no_articles` mark an act that may be cut wrongly. Its words are all kept. " +
        "A gap that a consolidated text marks as a deletion raises none.",
      "`article_number` has letters for Latin ordinals: `5a` is 5 bis, `5j` is 5 undecies and `5aa` is 5 octovicies " +
        "or 5 bis bis. Annexes are numbered by their place.",
      "Change markers such as ►M1 stay in bodies and are taken out of titles.",
      "A version starts on its consolidation date, but not before the act enters into force. It ends where the next " +
        "one starts, or on the day after Cellar's end of validity, which is the last day in force.",
      "`enforcement_status` follows those dates: `deferred_enforcement`, `in_force`, then `superseded` or " +
        "`repealed`. `status_changes` holds the changes to come. An act that has expired is `repealed` too.",
      "Cellar's in-force flag counts only where there is no end date: an act that has started and is out of force " +
        "is then `repealed`, yet in force by its dates.",
      "A version that only names the repealing act, or is dated after the act's last day, is `never_in_force` " +
        "and ends on the day it starts.",
      "A version with no text in a language does not end the one before it, so both are `in_force`.",
      "A saved page of the EUR-Lex site that has menus and no act is stored without text, " +
        "with the warning `page_without_text`.",
      "The CELEX type letters R, L, D and F are carried. The others are left out: common positions and joint " +
        "actions (E), ECSC acts (S, K), ECB guidelines (O), recommendations (H), opinions (A), resolutions (G), " +
        "declarations (C), rules of procedure (Q), budgets (B), merger decisions (M, J) and other documents (X, Y).",
      "An act whose legal basis is another act `implements` it. " +
        "National transposing measures, corrigenda and the treaties are not loaded.",
      ...CELLAR_QUIRKS,
    ],
  },
});
