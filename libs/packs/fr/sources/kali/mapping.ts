import { childElements, find, findAll, textAt, textOf, type XmlElement } from "../../../../base/formats/xml.ts";
import { realDate } from "../../feeds/dila/fields.ts";
import { itemsAt, joinedNotes } from "../../feeds/dila/legislation/notes.ts";

const EXTENSIONS = new Map([
  ["VIGUEUR_ETEN", "extended"],
  ["VIGUEUR_NON_ETEN", "not_extended"],
]);

/** What only collective agreements have. An article, a text and a container each keep it in their own block. */
export function agreementTags(root: XmlElement): Record<string, string | string[] | undefined> {
  const blocks = childElements(find(root, "META/META_SPEC"));
  const field = (name: string): string | undefined => blocks.map((block) => textAt(block, name)).find(Boolean);
  const list = (path: string): string[] => findAll(root, path).flatMap((item) => textOf(item) ?? []);
  return {
    bargaining_level: "sectoral",
    extension: EXTENSIONS.get(field("ETAT") ?? ""),
    extension_date: realDate(field("DATE_DEB_EXT")),
    extension_date_end: realDate(field("DATE_FIN_EXT")),
    extension_note: field("LIBELLE_EXTENSION"),
    widening_note: field("LIBELLE_ELARGISSEMENT"),
    merger_note: joinedNotes(
      field("DESCRIPTION_FUSION"),
      field("INFOS_RESTRUCTURATION_BRANCHE"),
      textAt(root, "META/META_SPEC/DESCRIPTION_FUSION"),
    ),
    nomenclature_codes: blocks.flatMap((block) => itemsAt(block, "CODES_NOMENCLATURES")),
    history: field("HISTORIQUE"),
    territory: field("APPLI_GEO"),
    sector: list("ACTS_PRO/ACT_PRO").join(" ; "),
    brochures: list("NUMS_BROCH/NUM_BROCH"),
  };
}
