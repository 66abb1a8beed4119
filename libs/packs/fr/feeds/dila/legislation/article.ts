import { cleanHtml } from "../../../../../base/formats/html.ts";
import { slug } from "../../../../../base/formats/text.ts";
import { attributeOf, find, findAll, textAt } from "../../../../../base/formats/xml.ts";
import type { DocumentInput } from "../../../../../contract/record.ts";
import { NO_DATE, qualityOf, realDate, reportUnknownFields } from "../fields.ts";
import { corpusId } from "../ids.ts";
import { publisherEdges } from "../links.ts";
import type { LegislationFile } from "./dataset.ts";
import { ownerOf } from "./owner.ts";
import { publicationOf, validityOf } from "./validity.ts";

const KNOWN_PARTS = "META CONTEXTE VERSIONS NOTA SM BLOC_TEXTUEL LIENS INFORMATIONS_COMPLEMENTAIRES";
const KNOWN_FIELDS = "NUM TITRE ETAT DATE_DEBUT DATE_FIN TYPE MCS_ART CALIPSOS HISTORIQUE DATE_DEB_EXT DATE_FIN_EXT";

/** Every version's id, oldest first. The file lists them in no order. */
function versionsOf({ root }: LegislationFile): string[] {
  return findAll(root, "VERSIONS/VERSION/LIEN_ART")
    .map((link) => ({ id: corpusId(attributeOf(link, "id")) ?? "", start: attributeOf(link, "debut") ?? NO_DATE }))
    .sort((a, b) => (a.start + a.id < b.start + b.id ? -1 : 1))
    .map(({ id }) => id);
}

/** One version of one article. */
export function mapArticle(file: LegislationFile): DocumentInput {
  const { dataset, root, id, context } = file;
  const fields = find(root, "META/META_SPEC/META_ARTICLE");
  reportUnknownFields(root, KNOWN_PARTS, context);
  reportUnknownFields(fields, KNOWN_FIELDS, context);

  const start = textAt(fields, "DATE_DEBUT");
  const owner = ownerOf(file, realDate(start));
  const { tags: timeTags, ...dates } = dataset.asPublished
    ? publicationOf(owner.published, owner.signed)
    : validityOf(start, textAt(fields, "DATE_FIN"), textAt(fields, "ETAT"), context);
  const number = textAt(fields, "NUM");
  const name = [number ? `article ${number}` : "article non numéroté", textAt(fields, "TITRE")]
    .filter(Boolean)
    .join(" — ");
  const body = cleanHtml(find(root, "BLOC_TEXTUEL/CONTENU"));
  const versions = versionsOf(file);
  const articleType = slug(textAt(fields, "TYPE") ?? "");
  return {
    id,
    kind: "legislation",
    ...dates,
    parent_id: owner.parentId,
    title: owner.shortTitle ? `${owner.shortTitle}, ${name}` : `A${name.slice(1)}`,
    body,
    tags: {
      ...owner.tags,
      ...timeTags,
      content_quality: qualityOf(body),
      // Articles have no common id of their own, and a number is not a key.
      cid: versions.find((version) => version.startsWith(id.slice(0, "fr.legi".length))) ?? id,
      article_number: number,
      article_type: articleType,
      document_form: articleType === "entierement_modif" ? "amendment" : "canonical_text",
      nota: textAt(root, "NOTA") ?? textAt(root, "INFORMATIONS_COMPLEMENTAIRES"),
      summary: textAt(root, "SM"),
      jorf_article_id: dataset.asPublished ? undefined : versions.find((version) => version.startsWith("fr.jorf")),
      ...dataset.ownTags?.(root),
    },
    edges: publisherEdges(root, id),
  };
}
