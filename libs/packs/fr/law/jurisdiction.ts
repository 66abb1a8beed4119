import { defineJurisdiction } from "../../../contract/define-jurisdiction.ts";
import type { Jurisdiction } from "../../../contract/jurisdiction.ts";
import { onlyEuropean } from "../../eu/law/citations.ts";
import { placeCitations } from "./checker/placed.ts";
import { citationsIn } from "./citations/scan.ts";
import { describe } from "./display.ts";
import { GUIDELINES } from "./guidelines.ts";
import { weightOf } from "./hierarchy.ts";
import { aliasesOf, isProofOfIdentity } from "./names/aliases.ts";
import { normaliseCaseNumber } from "./names/case-numbers.ts";
import { renumberingsOf } from "./names/renumbering.ts";
import { readReference } from "./references.ts";
import { outcomeOf } from "./rulings/outcome.ts";
import { SYNONYMS } from "./synonyms.ts";

function tagSpellings(key: string, value: string): string[] {
  if (key === "court" && value.toLowerCase() === "cassation") return ["cour_cassation"];
  if (key === "article_number")
    return [value.replace(/^([a-z]{1,2})\.? ?(?=[\d*])/i, (_, letter) => letter.toUpperCase())];
  if (key === "case_number_normalized") return [normaliseCaseNumber(value)];
  if (key === "idcc") return [value.replace(/^0+/, "")];
  if (key === "activity_code") return [value.replace(".", "")];
  // DILA writes a cassation number with or without its dot.
  return key === "case_number" ? [value.replace(".", ""), value.replace(/^(\d\d-\d\d)(\d{3})$/, "$1.$2")] : [];
}

export const france: Jurisdiction = defineJurisdiction({
  code: "fr",
  name: "France",
  languages: ["fr"],
  revision: 1,
  aliasesOf,
  citationsIn,
  readsFor: { eu: { fr: (text, citing) => onlyEuropean(citationsIn(text, citing)) } },
  placeCitations,
  outcomeOf,
  readReference,
  renumberingsOf,
  referenceExamples: ["article 1240 du code civil", "loi n° 78-17", "19-15.165", "CE n° 412345", "IDCC 3239"],
  overlaps: [
    ["judilibre", "cass", "inca", "capp"],
    ["ce_opendata", "jade"],
  ],
  isProofOfIdentity,
  replacedBy: { jorf: "legi" },
  synonyms: { fr: SYNONYMS },
  identifierTags: ["legi_text_id", "nor", "siren", "siret"],
  listedTags: ["idcc"],
  tagSpellings,
  weightOf,
  describe,
  guidelines: GUIDELINES,
});
