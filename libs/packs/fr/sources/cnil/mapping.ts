import { cleanHtml } from "../../../../base/formats/html.ts";
import { slug } from "../../../../base/formats/text.ts";
import { find, textAt } from "../../../../base/formats/xml.ts";
import type { Entry } from "../../../../contract/feed.ts";
import type { DocumentInput, IgnoredFields, ParseContext } from "../../../../contract/record.ts";
import { frenchDate, openDilaXml, qualityOf, realDate } from "../../feeds/dila/fields.ts";
import { IGNORED_IN_ALL } from "../../feeds/dila/ignored.ts";
import { publisherEdges } from "../../feeds/dila/links.ts";
import { enforcementStatus } from "../../feeds/dila/status.ts";
import { caseNumberTags, joinedCases } from "../../law/names/case-numbers.ts";

export const IGNORED: IgnoredFields = {
  ...IGNORED_IN_ALL,
  "It is the start of the full title, and is read only where that is missing.": ["META_CNIL/TITRE"],
};

const ENFORCEMENT = /sanction|mise_en_demeure|avertissement|injonction|astreinte/;
const GUIDANCE: [RegExp, string][] = [
  [/(^|_)avis(_|$)/, "opinion"],
  [/recommandation|lignes_directrices/, "recommendation"],
  [
    /referentiel|norme|methodologie|reglement_type|dispense|autorisation_unique|reglementaire_unique/,
    "reference_guide",
  ],
];

export function parseCnil(entry: Entry, context: ParseContext): DocumentInput {
  const { root, id } = openDilaXml(entry, ["TEXTE_CNIL"], context);
  const fields = find(root, "META/META_SPEC/META_CNIL");

  const category = slug(textAt(fields, "NATURE_DELIB") ?? "");
  const guidance = GUIDANCE.find(([pattern]) => pattern.test(category))?.[1];
  const decisionType = ENFORCEMENT.test(category) ? "enforcement_decision" : "administrative_decision";
  const body = cleanHtml(find(root, "BLOC_TEXTUEL/CONTENU"));
  return {
    id,
    kind: guidance ? "legislation" : "decision",
    title: textAt(fields, "TITREFULL") ?? textAt(fields, "TITRE"),
    date: frenchDate(textAt(fields, "DATE_TEXTE")),
    body,
    tags: {
      type: guidance ? "guidance" : decisionType,
      content_quality: qualityOf(body),
      guidance_subtype: guidance,
      court: "cnil",
      nature: slug(textAt(root, "META/META_COMMUN/NATURE") ?? ""),
      category,
      ...caseNumberTags(joinedCases(textAt(fields, "NUMERO"))),
      nor: textAt(fields, "NOR"),
      date_published: realDate(textAt(fields, "DATE_PUBLI")),
      enforcement_status: enforcementStatus(textAt(fields, "ETAT_JURIDIQUE"), context),
    },
    edges: publisherEdges(root, id),
  };
}
