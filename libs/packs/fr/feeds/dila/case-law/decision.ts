import { cleanHtml } from "../../../../../base/formats/html.ts";
import { repairMojibake } from "../../../../../base/formats/mojibake.ts";
import { repairControls, slug, squeeze } from "../../../../../base/formats/text.ts";
import { find, findAll, rawTextOf, textAt, type XmlElement } from "../../../../../base/formats/xml.ts";
import type { Entry } from "../../../../../contract/feed.ts";
import type { DocumentInput, ParseContext } from "../../../../../contract/record.ts";
import { type CourtTags, identifyCourt } from "../../../law/names/courts.ts";
import { frenchDate, openDilaXml, qualityOf, reportUnknownFields } from "../fields.ts";
import { publisherEdges } from "../links.ts";

/** What the judicial, administrative and constitutional files have in common. */
export interface Decision {
  root: XmlElement;
  /** The family's own block of fields. */
  details: XmlElement | undefined;
  number: string | undefined;
  court: Partial<CourtTags>;
  document: DocumentInput;
}

export interface DecisionFamily {
  /** `JUDI` for the root `TEXTE_JURI_JUDI` and the block `META_JURI_JUDI`. */
  name: string;
  /** The block's fields that are mapped, or left out on purpose. */
  knownFields: string;
}

function headnotes(root: XmlElement, name: "SCT" | "ANA"): string[] {
  // Repaired before white space is squeezed, since a mangled "à" ends in a space.
  const texts = findAll(root, `TEXTE/SOMMAIRE/${name}`).map((note) =>
    squeeze(repairMojibake(repairControls(rawTextOf(note)))),
  );
  return [...new Set(texts.filter(Boolean))];
}

function courtOf(name: string | undefined, context: ParseContext): Partial<CourtTags> {
  const known = identifyCourt(name ?? "");
  if (!known) context.warn("unknown_court", `"${name ?? ""}" gets no court_level`);
  return known ?? { court: slug(name ?? "") };
}

export function readDecision(entry: Entry, family: DecisionFamily, context: ParseContext): Decision {
  const { root, id } = openDilaXml(entry, [`TEXTE_JURI_${family.name}`], context);
  const common = find(root, "META/META_SPEC/META_JURI");
  const details = find(root, `META/META_SPEC/META_JURI_${family.name}`);
  reportUnknownFields(root, "META TEXTE LIENS", context);
  reportUnknownFields(find(root, "TEXTE"), "BLOC_TEXTUEL SOMMAIRE CITATION_JP SAISINES OBSERVATIONS", context);
  reportUnknownFields(common, "TITRE DATE_DEC JURIDICTION NUMERO SOLUTION", context);
  reportUnknownFields(details, family.knownFields, context);

  const courtName = textAt(common, "JURIDICTION");
  const court = courtOf(courtName, context);
  const body = cleanHtml(find(root, "TEXTE/BLOC_TEXTUEL/CONTENU"));
  const document: DocumentInput = {
    id,
    kind: "decision",
    title: textAt(common, "TITRE"),
    date: frenchDate(textAt(common, "DATE_DEC")),
    body,
    tags: {
      type: "judgment",
      content_quality: qualityOf(body),
      ...court,
      court_name: courtName,
      nature: slug(textAt(root, "META/META_COMMUN/NATURE") ?? ""),
      solution: textAt(common, "SOLUTION"),
      ecli: textAt(details, "ECLI"),
      president: textAt(details, "PRESIDENT"),
      rapporteur: textAt(details, "RAPPORTEUR"),
      lawyers: textAt(details, "AVOCATS"),
      summary: headnotes(root, "ANA").join("\n\n"),
      headnote_classification: headnotes(root, "SCT"),
      related_case_law: repairMojibake(textAt(root, "TEXTE/CITATION_JP") ?? ""),
    },
    edges: publisherEdges(root, id),
  };
  return { root, details, number: textAt(common, "NUMERO"), court, document };
}
