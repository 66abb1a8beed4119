import { cleanHtml } from "../../../../base/formats/html.ts";
import { attributeOf, find, textAt, textOf, type XmlElement } from "../../../../base/formats/xml.ts";
import type { Entry } from "../../../../contract/feed.ts";
import type { DocumentInput, EdgeInput, ParseContext } from "../../../../contract/record.ts";
import { readDecision } from "../../feeds/dila/case-law/decision.ts";
import { qualityOf, realDate } from "../../feeds/dila/fields.ts";
import { defaultImportance } from "../../law/grades.ts";
import { caseNumberTags } from "../../law/names/case-numbers.ts";
import { constitutionalCases } from "./case-numbers.ts";

const REVIEWS = new Set(["dc", "qpc", "lp", "lom", "l", "fnr", "rip"]);
const ANNEXES = { SAISINES: "Saisines", OBSERVATIONS: "Observations" };

function typeOf(nature: string, subject: string): string {
  if (REVIEWS.has(nature)) return "constitutional_review";
  // Its opinions on emergency powers are filed under article 16 of the Constitution.
  return /^(?:avis|art?_?16)$/.test(nature) || /^avis\b/i.test(subject) ? "advisory_opinion" : "judgment";
}

function reviewedLaw(law: XmlElement | undefined, id: string): EdgeInput[] {
  const number = attributeOf(law, "num");
  const nor = attributeOf(law, "nor")?.replace(/^SUPPRIME$/, "");
  const reference = textOf(law) ?? (number ? `loi n° ${number}` : nor);
  const date = realDate(attributeOf(law, "date"));
  if (!reference) return [];
  const properties = { extraction: "publisher_provided", raw_link_type: "LOI_DEF", number, nor, date };
  return [{ source_id: id, target_id: null, kind: "cites", reference, properties }];
}

export function parseConstit(entry: Entry, context: ParseContext): DocumentInput {
  const { root, common, details, document } = readDecision(entry, "CONSTIT", context);
  const number = textAt(common, "NUMERO");
  const nature = String(document.tags.nature);
  const annexes = Object.entries(ANNEXES).map(([name, heading]) => {
    const html = cleanHtml(find(root, `TEXTE/${name}/CONTENU`));
    return html ? `<h2>${heading}</h2>${html}` : "";
  });
  const body = (document.body ?? "") + annexes.join("");
  const label = number && `Décision n° ${number} ${nature.toUpperCase()}`.trim();
  return {
    ...document,
    title: [label, document.title].filter(Boolean).join(" — "),
    body,
    tags: {
      ...document.tags,
      type: typeOf(nature, document.title ?? ""),
      content_quality: qualityOf(body),
      ...caseNumberTags(constitutionalCases(number)),
      ...defaultImportance("medium_importance"),
      nor: textAt(details, "NOR"),
      qualified_nature: textAt(details, "NATURE_QUALIFIEE"),
      publication_reference: textAt(details, "TITRE_JO"),
      url: textAt(details, "URL_CC"),
    },
    edges: [...(document.edges ?? []), ...reviewedLaw(find(details, "LOI_DEF"), document.id)],
  };
}
