import { cleanHtml } from "../../../../../base/formats/html.ts";
import { slug } from "../../../../../base/formats/text.ts";
import { attributeOf, find, findAll, textAt } from "../../../../../base/formats/xml.ts";
import type { DocumentInput } from "../../../../../contract/record.ts";
import { NO_DATE, qualityOf, realDate } from "../fields.ts";
import { corpusId } from "../ids.ts";
import { publisherEdges } from "../links.ts";
import type { LegislationFile } from "./dataset.ts";
import { itemsAt, joinedNotes, searchedText } from "./notes.ts";
import { ownerOf } from "./owner.ts";
import { transpositions } from "./transposition.ts";
import { datedValidityOf, publicationOf } from "./validity.ts";

/** Every version, oldest first. The file lists them in no order. */
function versionsOf({ root }: LegislationFile): { id: string; start: string; state: string | undefined }[] {
  return findAll(root, "VERSIONS/VERSION/LIEN_ART")
    .map((link) => ({
      id: corpusId(attributeOf(link, "id")) ?? "",
      start: attributeOf(link, "debut") ?? NO_DATE,
      state: attributeOf(link, "etat"),
    }))
    .sort((a, b) => (a.start + a.id < b.start + b.id ? -1 : 1));
}

/** One version of one article. */
export function mapArticle(file: LegislationFile): DocumentInput {
  const { dataset, root, id, context } = file;
  const fields = find(root, "META/META_SPEC/META_ARTICLE");
  const [start, end, state] = ["DATE_DEBUT", "DATE_FIN", "ETAT"].map((name) => textAt(fields, name));
  const number = textAt(fields, "NUM");
  const name = [number ? `article ${number}` : "article non numéroté", textAt(fields, "TITRE")]
    .filter(Boolean)
    .join(" — ");
  const owner = ownerOf(file, { from: realDate(start), until: realDate(end) }, (textTitle) =>
    textTitle ? `${textTitle}, ${name}` : `A${name.slice(1)}`,
  );
  const versions = versionsOf(file);
  const others = versions.filter((version) => version.id !== id && version.state !== "MODIFIE_MORT_NE");
  const { tags: timeTags, ...dates } = dataset.asPublished
    ? publicationOf(owner.published, owner.signed)
    : datedValidityOf(
        { start, end, state },
        others.map((version) => version.start),
        context,
      );
  const firstFrom = (prefix: string): string | undefined => versions.find((each) => each.id.startsWith(prefix))?.id;
  const body = cleanHtml(find(root, "BLOC_TEXTUEL/CONTENU"));
  const articleType = slug(textAt(fields, "TYPE") ?? "");
  const tags = {
    ...owner.tags,
    ...timeTags,
    content_quality: qualityOf(body),
    // Articles have no common id of their own, and a number is not a key.
    cid: firstFrom(id.slice(0, "fr.legi".length)) ?? id,
    article_number: number,
    article_type: articleType,
    document_form: articleType === "entierement_modif" ? "amendment" : "canonical_text",
    nota: joinedNotes(textAt(root, "NOTA"), textAt(root, "INFORMATIONS_COMPLEMENTAIRES")),
    summary: textAt(root, "SM"),
    keywords: [...itemsAt(fields, "MCS_ART"), ...itemsAt(fields, "CALIPSOS")],
    jorf_article_id: dataset.asPublished ? undefined : firstFrom("fr.jorf"),
    ...dataset.ownTags?.(root),
  };
  const links = publisherEdges(root, id);
  return {
    id,
    kind: "legislation",
    ...dates,
    parent_id: owner.parent_id,
    title: owner.title,
    body,
    body_search: searchedText(body, tags),
    tags,
    edges: [...links, ...transpositions(id, links)],
  };
}
