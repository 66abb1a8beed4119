import { RecordError } from "../../../../base/errors/errors.ts";
import { cleanHtml, parseHtml } from "../../../../base/formats/html.ts";
import { decodeText, markedEncoding, slug } from "../../../../base/formats/text.ts";
import { attributeOf, find, findAll, parseXml, textAt, textOf, type XmlElement } from "../../../../base/formats/xml.ts";
import type { Entry } from "../../../../contract/feed.ts";
import type { DocumentInput, EdgeInput, ParseContext, Parsed } from "../../../../contract/record.ts";
import { frenchDate } from "../../feeds/dila/fields.ts";
import { bodyName, documentId, placeOf, referredId } from "./paths.ts";
import { isTreeNode, parseTreeNode } from "./tree.ts";

const SUBTYPES: [RegExp, string][] = [
  [/commentaire/, "commentary"],
  [/bareme/, "rate_table"],
  [/formulaire/, "form"],
  [/lettre|modele/, "template"],
  [/carto/, "map"],
  [/annexe/, "annex"],
];

function edgesOf(id: string, core: XmlElement | undefined): EdgeInput[] {
  return findAll(core, "dc:relation").map((relation) => {
    const type = attributeOf(relation, "type") ?? "";
    const reference = textOf(relation) ?? null;
    const other = referredId(reference ?? undefined) ?? null;
    const kind = /referenc/i.test(type) ? "cites" : /requir/i.test(type) ? "requires" : "related_to";
    const ends = /^is.*By$/i.test(type) ? { source_id: other, target_id: id } : { source_id: id, target_id: other };
    return { ...ends, kind, reference, properties: { extraction: "publisher_provided", raw_link_type: type } };
  });
}

function parseMetadata(root: XmlElement, context: ParseContext): DocumentInput {
  const [core, own] = [find(root, "dc:dublincore"), find(root, "bofip:bodgfip")];
  const identifiers = findAll(core, "dc:identifier").flatMap((identifier) => textOf(identifier) ?? []);
  const pgp = identifiers.find((identifier) => /^\d+-PGP$/.test(identifier));
  if (!pgp) throw new RecordError("it has no dc:identifier such as 4309-PGP");
  const category = slug(textAt(own, "bofip:contenu_type") ?? "");
  const subtype = SUBTYPES.find(([pattern]) => pattern.test(category))?.[1];
  if (!subtype) context.warn("unknown_type", `"${category}" gets no guidance_subtype`);
  const [series, division, ...otherSubjects] = findAll(core, "dc:subject").map(textOf);
  const citation = textAt(own, "bofip:contenu_id")?.replaceAll(" ", "");
  const date = frenchDate(textAt(core, "dc:date"));
  return {
    id: documentId(pgp),
    kind: "legislation",
    date,
    title: textAt(core, "dc:title"),
    tags: {
      type: "guidance",
      content_quality: "metadata_only",
      attachment: bodyName({ pgp }),
      guidance_subtype: subtype,
      importance_level: "high_importance",
      category,
      series,
      division,
      other_subjects: otherSubjects.flatMap((subject) => subject ?? []),
      drafting_office: textAt(core, "dc:creator"),
      number: citation?.replace(/-\d{8}$/, ""),
      version_number: citation,
      url: identifiers.find((identifier) => /^https?:/.test(identifier)),
    },
    edges: edgesOf(documentId(pgp), core),
  };
}

export function parseBofip(entry: Entry, context: ParseContext): Parsed {
  if (isTreeNode(entry)) return parseTreeNode(entry);
  if (entry.name.endsWith(".html")) {
    const place = placeOf(entry.name);
    if (!place)
      throw new RecordError("a text is known only by its folder, such as Contenu/Commentaire/BA/4309-PGP/2026-08-05/");
    return {
      attachment: bodyName(place),
      body: cleanHtml(parseHtml(decodeText(entry.bytes, markedEncoding(entry.bytes) ?? "utf-8"))) ?? null,
    };
  }
  const root = parseXml(entry.bytes);
  return (attributeOf(root, "type") ?? "Contenu") === "Contenu"
    ? parseMetadata(root, context)
    : { skip: "not_a_document" };
}
