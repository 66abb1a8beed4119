import { defineJurisdiction } from "../../../contract/define-jurisdiction.ts";
import { ecliAlias, isEcli } from "../../../contract/ecli.ts";
import type { Described, Jurisdiction } from "../../../contract/jurisdiction.ts";
import { applicationAlias, baseCelex, celexAlias, courtCaseAlias } from "./aliases.ts";
import { citationsIn, plainSigns } from "./citations.ts";
import { GUIDELINES } from "./guidelines.ts";
import { placeCitations } from "./placed.ts";
import { readReference } from "./references.ts";
import { SYNONYMS } from "./synonyms.ts";

const BENCHES = new Map([
  ["full_court", "the full court"],
  ["grand_bench", "the Grand Chamber"],
  ["standard_bench", "a chamber"],
  ["reduced_bench", "a committee of three judges"],
  ["single_judge", "a single judge"],
]);

/** Articles get theirs where an act is split. An Advocate General's opinion does not answer for its case. */
function aliasesOf({ kind, tags: { celex, ecli, court, type, case_number } }: Described): string[] {
  const numbers = kind === "decision" && type !== "advisory_opinion" ? [case_number ?? []].flat().map(String) : [];
  return [
    ...(typeof celex === "string" ? [celexAlias(baseCelex(celex))] : []),
    ...(typeof ecli === "string" && isEcli(ecli) ? [ecliAlias(ecli)] : []),
    ...numbers.map(court === "echr" ? applicationAlias : courtCaseAlias),
  ];
}

function authorityOf({ kind, tags }: Described): string | undefined {
  if (tags.nature === "court_opinion") return "an opinion of the Court itself, which binds the institutions";
  if (tags.nature === "advocate_general_view") return "an Advocate General's view, which does not bind the Court";
  if (tags.type === "advisory_opinion") return "an Advocate General's opinion, which does not bind the Court";
  const isConsolidated = kind === "legislation" && String(tags.celex).startsWith("0");
  return isConsolidated ? "a consolidated text, which has no legal force of its own" : undefined;
}

function describe(document: Described): Record<string, string | undefined> {
  const { tags } = document;
  return {
    authority: authorityOf(document),
    grade: tags.official_grade ? `importance ${tags.official_grade} of 4, where 1 is the highest` : undefined,
    bench: BENCHES.get(String(tags.formation_solemnity)),
    translation: tags.translation_pending ? "the publisher has no text in this language yet" : undefined,
  };
}

export const europe: Jurisdiction = defineJurisdiction({
  code: "eu",
  name: "Europe: the Union and the Convention on Human Rights",
  languages: ["fr", "en"],
  revision: 1,
  aliasesOf,
  citationsIn,
  placeCitations,
  readReference,
  referenceExamples: ["32016R0679", "article 17 RGPD", "C-131/12", "36022/97"],
  identifierTags: ["celex"],
  synonyms: SYNONYMS,
  tagSpellings: (key, value) => (key === "case_number" ? [plainSigns(value)] : []),
  describe,
  guidelines: GUIDELINES,
});
