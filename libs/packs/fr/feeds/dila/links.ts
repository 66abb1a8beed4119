import { attributeOf, findAll, textOf, type XmlElement } from "../../../../base/formats/xml.ts";
import type { EdgeInput } from "../../../../contract/record.ts";
import { corpusId } from "./ids.ts";

/**
 * Edge kind, then the types that read "source does this to cible", then the nouns that read
 * "source undergoes this by cible".
 */
const FAMILIES: [kind: string, active: string, passive?: string][] = [
  ["cites", "CITATION CITATION_JURI_LEGI"],
  ["reviews", "SUITE_PROCEDURALE"],
  ["amends", "MODIFIE", "MODIFICATION"],
  ["repeals", "ABROGE", "ABROGATION"],
  ["creates", "CREE", "CREATION"],
  ["codifies", "CODIFIE", "CODIFICATION"],
  ["corresponds_to", "CONCORDE", "CONCORDANCE"],
  ["renumbers", "TRANSFERE DEPLACE", "TRANSFERT DEPLACEMENT"],
  ["expires", "PERIME PERIME_NVCC_IDCC", "PEREMPTION PEREMPTION_NVCC_IDCC"],
  ["annuls", "ANNULE", "ANNULATION"],
  ["rectifies", "RECTIFIE", "RECTIFICATION"],
  ["extends", "ETEND ELARGIT", "EXTENSION ELARGISSEMENT"],
  ["applies", "APPLIQUE", "APPLICATION"],
  [
    "related_to",
    "RATIFIE DISJOINT ADHERE DENONCE RATTACHE",
    "RATIFICATION DISJONCTION ADHESION DENONCIATION RATTACHEMENT",
  ],
];

const LINK_TYPES = new Map<string, { kind: string; isPassive: boolean }>(
  FAMILIES.flatMap(([kind, active, passive = ""]) => [
    ...active.split(" ").map((type) => [type, { kind, isPassive: false }] as const),
    ...passive
      .split(" ")
      .filter(Boolean)
      .map((type) => [type, { kind, isPassive: true }] as const),
  ]),
);
const UNKNOWN_TYPE = { kind: "related_to", isPassive: false };

// The other end's state, as in "(V)" or "(Ab)", comes and goes between deliveries and would make a false change.
const STATE_SUFFIX = / \((?:V|VD|VT|VE|VNE|M|MMN|Ab|AbD|An|P|T|D)\)$/;

/** The `LIENS/LIEN` of an element, each turned to read actor → object. Their attributes describe the other end. */
export function publisherEdges(parent: XmlElement | undefined, ownId: string): EdgeInput[] {
  return findAll(parent, "LIENS/LIEN").flatMap((link) => {
    const type = attributeOf(link, "typelien")?.toUpperCase();
    const direction = attributeOf(link, "sens")?.toLowerCase();
    const otherId = corpusId(attributeOf(link, "id")) ?? null;
    const reference = textOf(link)?.replace(STATE_SUFFIX, "") ?? null;
    const otherCid = corpusId(attributeOf(link, "cidtexte"));
    if (!otherId && !reference && !otherCid) return [];
    const { kind, isPassive } = LINK_TYPES.get(type ?? "") ?? UNKNOWN_TYPE;
    const acts = (direction !== "cible") !== isPassive;
    return {
      source_id: acts ? ownId : otherId,
      target_id: acts ? otherId : ownId,
      kind,
      reference,
      properties: {
        extraction: "publisher_provided",
        raw_link_type: type,
        raw_direction: direction,
        [acts ? "target_cid" : "source_cid"]: otherCid,
      },
    };
  });
}
