import { textAt } from "../../../../base/formats/xml.ts";
import type { Entry } from "../../../../contract/feed.ts";
import type { DocumentInput, ParseContext } from "../../../../contract/record.ts";
import { readDecision } from "../../feeds/dila/case-law/decision.ts";
import { gradeTags } from "../../law/grades.ts";
import { administrativeTags } from "../../law/rulings/administrative.ts";
import { appealEdges } from "../../law/rulings/appealed.ts";

export function parseJade(entry: Entry, context: ParseContext): DocumentInput {
  const { common, details, court, document } = readDecision(entry, "ADMIN", context);
  const formation = textAt(details, "FORMATION");
  const grade = gradeTags(textAt(details, "PUBLI_RECUEIL")?.toUpperCase());
  if (grade.official_grade && !grade.importance_level) context.warn("unknown_grade", grade.official_grade);
  return {
    ...document,
    tags: {
      ...document.tags,
      ...administrativeTags({
        court: court.court,
        nature: String(document.tags.nature),
        number: textAt(common, "NUMERO"),
        ecli: textAt(details, "ECLI"),
        formation,
        body: document.body ?? undefined,
      }),
      ...grade,
      formation,
      procedure: textAt(details, "TYPE_REC")?.toLowerCase(),
      commissaire: textAt(details, "COMMISSAIRE_GVT"),
    },
    edges: [...(document.edges ?? []), ...appealEdges(document.id, court.court, document.body)],
  };
}
