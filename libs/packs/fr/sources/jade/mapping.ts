import { textAt } from "../../../../base/formats/xml.ts";
import type { Entry } from "../../../../contract/feed.ts";
import type { DocumentInput, ParseContext } from "../../../../contract/record.ts";
import { readDecision } from "../../feeds/dila/case-law/decision.ts";
import { administrativeBench, gradeTags } from "../../law/grades.ts";
import { caseNumberTags } from "../../law/names/case-numbers.ts";

// DEMANDEUR and DEFENDEUR name the parties and are left out.
const ADMINISTRATIVE = {
  name: "ADMIN",
  knownFields: "FORMATION TYPE_REC PUBLI_RECUEIL DEMANDEUR DEFENDEUR PRESIDENT AVOCATS RAPPORTEUR COMMISSAIRE_GVT ECLI",
};

/** NATURE is always "Texte" here, so the type comes from the ECLI or the bench. */
function typeOf(ecli: string | undefined, formation: string | undefined): string {
  if (ecli?.startsWith("ECLI:FR:CEORD:") || /juge des r[ée]f[ée]r[ée]s|ordonnance/i.test(formation ?? ""))
    return "order";
  return /^avis\b/i.test(formation ?? "") ? "advisory_opinion" : "judgment";
}

export function parseJade(entry: Entry, context: ParseContext): DocumentInput {
  const { details, number, document } = readDecision(entry, ADMINISTRATIVE, context);
  const formation = textAt(details, "FORMATION");
  const grade = gradeTags(textAt(details, "PUBLI_RECUEIL")?.toUpperCase());
  if (grade.official_grade && !grade.importance_level) context.warn("unknown_grade", grade.official_grade);
  return {
    ...document,
    tags: {
      ...document.tags,
      type: typeOf(textAt(details, "ECLI"), formation),
      ...caseNumberTags(number?.split(/[,;]|(?<=\d{4}) (?=\d{2})/) ?? []),
      ...grade,
      formation,
      formation_solemnity: administrativeBench(formation),
      procedure: textAt(details, "TYPE_REC")?.toLowerCase(),
      commissaire: textAt(details, "COMMISSAIRE_GVT"),
    },
  };
}
