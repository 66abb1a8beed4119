import { cleanHtml } from "../../../../../base/formats/html.ts";
import { repairMojibake } from "../../../../../base/formats/mojibake.ts";
import { repairControls, slug, squeeze } from "../../../../../base/formats/text.ts";
import { find, findAll, rawTextOf, textAt, type XmlElement } from "../../../../../base/formats/xml.ts";
import type { Entry } from "../../../../../contract/feed.ts";
import type { DocumentInput, ParseContext } from "../../../../../contract/record.ts";
import { type CourtTags, identifyCourt } from "../../../law/names/courts.ts";
import { frenchDate, openDilaXml, qualityOf } from "../fields.ts";
import { publisherEdges } from "../links.ts";

/** What the judicial, administrative and constitutional files have in common. */
export interface Decision {
  root: XmlElement;
  /** The block of fields that the families share. */
  common: XmlElement | undefined;
  /** The family's own block of fields. */
  details: XmlElement | undefined;
  court: Partial<CourtTags>;
  document: DocumentInput;
}

function headnotes(root: XmlElement, name: "SCT" | "ANA"): string[] {
  // Repaired before white space is squeezed, since a mangled "à" ends in a space.
  const texts = findAll(root, `TEXTE/SOMMAIRE/${name}`).map((note) =>
    squeeze(repairMojibake(repairControls(rawTextOf(note)))),
  );
  return [...new Set(texts.filter(Boolean))];
}

/** Old files put the role before the name: "Président : M. X". */
export function namesAt(details: XmlElement | undefined, role: string): string | undefined {
  return textAt(details, role)?.replace(
    /^(?:pr[ée]sident|rapporteur|avocat g[ée]n[ée]ral|avocat(?:s|\(s\))?)\s?:\s?/i,
    "",
  );
}

function courtOf(name: string | undefined, context: ParseContext): Partial<CourtTags> {
  const known = identifyCourt(name ?? "");
  if (!known) context.warn("unknown_court", `"${name ?? ""}" gets no court_level`);
  return known ?? { court: slug(name ?? "") };
}

/** `family` is `JUDI` for the root `TEXTE_JURI_JUDI` and the block `META_JURI_JUDI`. */
export function readDecision(entry: Entry, family: string, context: ParseContext): Decision {
  const { root, id } = openDilaXml(entry, [`TEXTE_JURI_${family}`], context);
  const common = find(root, "META/META_SPEC/META_JURI");
  const details = find(root, `META/META_SPEC/META_JURI_${family}`);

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
      president: namesAt(details, "PRESIDENT"),
      rapporteur: namesAt(details, "RAPPORTEUR"),
      lawyers: namesAt(details, "AVOCATS"),
      summary: headnotes(root, "ANA").join("\n\n"),
      headnote_classification: headnotes(root, "SCT"),
      related_case_law: repairMojibake(textAt(root, "TEXTE/CITATION_JP") ?? ""),
    },
    edges: publisherEdges(root, id),
  };
  return { root, common, details, court, document };
}
