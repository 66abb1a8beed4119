import type { XmlElement } from "../../../../../base/formats/xml.ts";
import type { Entry } from "../../../../../contract/feed.ts";
import type { ParseContext } from "../../../../../contract/record.ts";

/** How LEGI, JORF and KALI differ. Their files have the same shapes. */
export interface Dataset {
  /** The first four letters of its ids, in lower case. */
  origin: "legi" | "jorf" | "kali";
  structureType: "legislation" | "official_journal" | "labor";
  /** The wording as first published, dated by its publication, with no later history. */
  asPublished?: boolean;
  textKind: "legislation" | "section";
  /** The `type` of all its documents. Otherwise it follows each text's nature. */
  type?: string;
  /** Tags that only this dataset has. */
  ownTags?(root: XmlElement): Record<string, string | string[] | undefined>;
}

/** One file being mapped. */
export interface LegislationFile {
  dataset: Dataset;
  entry: Entry;
  root: XmlElement;
  id: string;
  context: ParseContext;
}

const TYPES = new Map(
  Object.entries({
    statute: "code loi loi_organique loi_programme constitution declaration",
    constitutional_amendment: "loi_constit",
    decree: "decret decret_loi",
    ordinance: "ordonnance",
    order: "arrete",
    circular: "circulaire",
    instruction: "instruction",
    regulation: "reglement reglementeuropeen",
    collective_agreement: "accord_fonction_publique",
  }).flatMap(([type, natures]) => natures.split(" ").map((nature) => [nature, type] as const)),
);

export function typeOf(dataset: Dataset, nature: string): string {
  return dataset.type ?? TYPES.get(nature) ?? "normative_document";
}
