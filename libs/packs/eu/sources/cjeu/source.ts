import { defineSource } from "../../../../contract/define-source.ts";
import { CELLAR_QUIRKS, cellar } from "../../feeds/cellar/feed.ts";
import { CELLAR_FACTS } from "../../feeds/cellar/record.ts";
import { parseRuling } from "./mapping.ts";

export const rulingsOf = (year: string): string => `^6${year}[CTF][JOC][0-9]{4}([(][0-9]{2}[)])?$`;

export default defineSource({
  ...CELLAR_FACTS,
  key: "cjeu",
  name: "Court of Justice of the European Union",
  description: "Judgments and orders of the Union's three courts, and the opinions of the Advocates General.",
  kinds: ["decision"],
  dateBounds: { mode: "strict", earliest: "1952-01-01" },
  schedule: "10 4 * * *",
  // The courts rest from mid-July to September.
  freshnessDays: 55,
  expectedSize: { records: 50_000 },
  feed: cellar(rulingsOf),
  parser: { version: 1, parse: parseRuling },
  notes: {
    rhythm:
      "Daily. A year is listed again when its count or last change moves, " +
      "and only the rulings that changed are fetched.",
    checkedOn: "2 real excerpts of judgments and 1 real SPARQL reply. Queries and negotiation only on a stand-in.",
    quirks: [
      "`--since` and `--until` select the year in which the case was lodged, not that of the ruling.",
      "Official Journal notices and the `_RES` and `_EXT` variants are left out.",
      "Cellar does not say which rulings are reported, so there is a bench and no `official_grade`.",
      ...CELLAR_QUIRKS,
    ],
  },
});
