import { slug } from "../../../../../base/formats/text.ts";
import { attributeOf, childElements, find, textAt, textOf, type XmlElement } from "../../../../../base/formats/xml.ts";
import type { ContentsInput, DocumentInput, MemberInput, ParseContext } from "../../../../../contract/record.ts";
import { realDate } from "../fields.ts";
import { corpusId } from "../ids.ts";
import { enforcementStatus } from "../status.ts";
import type { LegislationFile } from "./dataset.ts";
import { searchedText } from "./notes.ts";
import { idccOf, ownerOf } from "./owner.ts";
import { publicationOf, validityOf } from "./validity.ts";

/** The name under which company agreements know an industry's agreement. */
export const idccAlias = (idcc: string): string => `fr.idcc.${idcc}`;

/** File order is reading order. Containers group their texts under nested headings that have no id. */
function membersOf(list: XmlElement | undefined, context: ParseContext, headings: string[] = []): MemberInput[] {
  return childElements(list).flatMap((link) => {
    if (link.name === "TM") return membersOf(link, context, headings.concat(textAt(link, "TITRE_TM") ?? []));
    if (!link.name.startsWith("LIEN_")) return [];
    const childId = corpusId(attributeOf(link, "id") ?? attributeOf(link, "idtxt"));
    const label = attributeOf(link, "titretxt") ?? textOf(link) ?? attributeOf(link, "num");
    if (!childId) {
      context.warn("contents_entry_without_id", label ?? link.name);
      return [];
    }
    const [start, end, state] = ["debut", "fin", "etat"].map((name) => attributeOf(link, name));
    const { tags, ...dates } = validityOf({ start, end, state }, context);
    return {
      child_id: childId,
      ...dates,
      enforcement_status: tags.enforcement_status,
      start_pending: tags.start_pending,
      label,
      headings,
    };
  });
}

/** A text's `struct` file: the top level of its contents. */
export function mapContents({ root, id, context }: LegislationFile): ContentsInput {
  return { contentsOf: id, members: membersOf(find(root, "STRUCT"), context) };
}

/** A section has no dates of its own. They are on its parent's link to it. */
export function mapSection(file: LegislationFile): DocumentInput {
  const { dataset, root, id, context } = file;
  const [owner, nota] = [ownerOf(file, {}, () => textAt(root, "TITRE_TA")), textAt(root, "COMMENTAIRE")];
  return {
    id,
    kind: "section",
    parent_id: owner.parent_id,
    title: owner.title,
    body_search: searchedText(undefined, { nota }),
    tags: {
      ...owner.tags,
      content_quality: "metadata_only",
      structure_type: dataset.structureType,
      nota,
    },
    members: membersOf(find(root, "STRUCTURE_TA"), context),
  };
}

/** A gazette issue (`JO`) or an industry's collective agreement (`IDCC`). */
export function mapContainer({ dataset, root, id, context }: LegislationFile): DocumentInput {
  const fields = find(root, "META/META_SPEC/META_CONTENEUR");
  const [number, published] = [textAt(fields, "NUM"), textAt(fields, "DATE_PUBLI")];
  const common = { id, title: textAt(fields, "TITRE"), members: membersOf(find(root, "STRUCTURE_TXT"), context) };
  const tags = {
    content_quality: "metadata_only",
    structure_type: dataset.structureType,
    nature: slug(textAt(root, "META/META_COMMUN/NATURE") ?? ""),
    date_published: realDate(published),
    ...dataset.ownTags?.(root),
  };
  if (root.name === "JO") {
    const { date, tags: timeTags } = publicationOf(published, undefined);
    return { ...common, kind: "notice", date, tags: { type: "gazette_publication", ...tags, ...timeTags, number } };
  }
  // Its only date is that of its latest publication, which says nothing of when it applied.
  const idcc = idccOf(number);
  const status = enforcementStatus(textAt(fields, "ETAT"), context);
  return {
    ...common,
    kind: "section",
    aliases: idcc ? [idccAlias(idcc)] : undefined,
    tags: { type: "collective_agreement", ...tags, idcc, enforcement_status: status },
  };
}
