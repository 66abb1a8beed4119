import { cleanHtml } from "../../../../base/formats/html.ts";
import { attributeOf, find, textAt, textOf, type XmlElement } from "../../../../base/formats/xml.ts";
import type { Entry } from "../../../../contract/feed.ts";
import type { DocumentInput, EdgeInput, ParseContext } from "../../../../contract/record.ts";
import { readDecision } from "../../feeds/dila/case-law/decision.ts";
import { qualityOf, realDate } from "../../feeds/dila/fields.ts";
import { defaultImportance } from "../../law/grades.ts";
import { caseNumberTags } from "../../law/names/case-numbers.ts";

const CONSTITUTIONAL = { name: "CONSTIT", knownFields: "NOR NATURE_QUALIFIEE LOI_DEF TITRE_JO URL_CC ECLI" };
const REVIEWS = new Set(["dc", "qpc", "lp", "lom", "l", "fnr", "rip"]);
const ANNEXES = { SAISINES: "Saisines", OBSERVATIONS: "Observations" };

/** `2022-5736/5749` is two cases of 2022. In `2017-5126/2018-5625`, each has its own year. */
function joinedCases(number: string | undefined): (string | undefined)[] {
  const years = [...(number ?? "").matchAll(/(?:^|\/)(\d+)-(\d+(?:\/\d+(?![\d-]))*)/g)];
  return [
    number,
    ...years.flatMap(([, year, serials = ""]) => serials.split("/").map((serial) => `${year}-${serial}`)),
  ];
}

function reviewedLaw(law: XmlElement | undefined, id: string): EdgeInput[] {
  const number = attributeOf(law, "num");
  const nor = attributeOf(law, "nor")?.replace(/^SUPPRIME$/, "");
  const reference = textOf(law) ?? (number ? `loi n° ${number}` : nor);
  if (!reference) return [];
  const date = realDate(attributeOf(law, "date"));
  const properties = { extraction: "publisher_provided", raw_link_type: "LOI_DEF", number, nor, date };
  return [{ source_id: id, target_id: null, kind: "cites", reference, properties }];
}

export function parseConstit(entry: Entry, context: ParseContext): DocumentInput {
  const { root, details, number, document } = readDecision(entry, CONSTITUTIONAL, context);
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
      type: REVIEWS.has(nature) ? "constitutional_review" : "judgment",
      content_quality: qualityOf(body),
      ...caseNumberTags(joinedCases(number)),
      ...defaultImportance("medium_importance"),
      nor: textAt(details, "NOR"),
      qualified_nature: textAt(details, "NATURE_QUALIFIEE"),
      publication_reference: textAt(details, "TITRE_JO"),
      url: textAt(details, "URL_CC"),
    },
    edges: [...(document.edges ?? []), ...reviewedLaw(find(details, "LOI_DEF"), document.id)],
  };
}
