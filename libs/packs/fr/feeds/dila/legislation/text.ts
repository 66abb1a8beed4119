import { cleanHtml, plainTextOf } from "../../../../../base/formats/html.ts";
import { slug } from "../../../../../base/formats/text.ts";
import { attributeOf, find, textAt, type XmlElement } from "../../../../../base/formats/xml.ts";
import type { DocumentInput, EdgeInput } from "../../../../../contract/record.ts";
import { qualityOf, realDate } from "../fields.ts";
import { corpusId } from "../ids.ts";
import { publisherEdges } from "../links.ts";
import { type LegislationFile, typeOf } from "./dataset.ts";
import { itemsAt, joinedNotes, searchedText } from "./notes.ts";
import { cleanTitle } from "./titles.ts";
import { transpositions } from "./transposition.ts";
import { datedValidityOf, publicationOf } from "./validity.ts";

/** What a text has besides its articles, which are documents of their own, and the heading that each part gets. */
const BODY_PARTS = Object.entries({
  NOTICE: "Notice",
  VISAS: "Visas",
  SIGNATAIRES: "Signataires",
  "SIGNATAIRES/SIGNPATRON": "Organisations d'employeurs",
  "SIGNATAIRES/SIGNSYNDIC": "Organisations de salariés",
  "SIGNATAIRES/ORGADHERE": "Adhésions",
  "SIGNATAIRES/ORGDENONCE": "Dénonciations",
  "SIGNATAIRES/SIGNEXT": "Signataires de l'extension",
  "SIGNATAIRES/EXECUTION": "Exécution",
  TP: "Travaux préparatoires",
  ABRO: "Abrogations",
  RECT: "Rectificatifs",
});

function bodyOf(root: XmlElement): string {
  const parts = BODY_PARTS.map(([path, heading]) => {
    const html = cleanHtml(find(root, `${path}/CONTENU`));
    return html ? `<h2>${heading}</h2>${html}` : "";
  });
  return parts.join("");
}

/** A consolidated law or decree is known across its versions by the id of its publication. */
function originalOf(id: string, cid: string): EdgeInput[] {
  if (cid === id || !cid.startsWith("fr.jorftext")) return [];
  return [{ source_id: id, target_id: cid, kind: "source_text", properties: { extraction: "id_resolved" } }];
}

const unlessZero = (number: string | undefined): string | undefined => (number === "0" ? undefined : number);

/** The gazette marks the texts that lay duties on businesses, with the days from which they do. */
function businessTags(block: XmlElement | undefined): Record<string, boolean | string[] | undefined> {
  return {
    concerns_businesses: attributeOf(block, "texte_entreprise") === "oui" || undefined,
    business_effect_dates: itemsAt(block, "DATES_EFFET").flatMap((day) => realDate(day) ?? []),
    business_domains: itemsAt(block, "DOMAINES"),
  };
}

/** A text's `version` file. Its `struct` file is another record, so that neither erases the other. */
export function mapText({ dataset, root, id, context }: LegislationFile): DocumentInput {
  const chronicle = find(root, "META/META_SPEC/META_TEXTE_CHRONICLE");
  const fields = find(root, "META/META_SPEC/META_TEXTE_VERSION");
  const [published, signed] = [textAt(chronicle, "DATE_PUBLI"), textAt(chronicle, "DATE_TEXTE")];
  const [start, end, state] = ["DATE_DEBUT", "DATE_FIN", "ETAT"].map((name) => textAt(fields, name));
  const laterStarts = itemsAt(chronicle, "VERSIONS_A_VENIR");
  const { tags: timeTags, ...dates } = dataset.asPublished
    ? publicationOf(published, signed)
    : datedValidityOf({ start, end, state }, laterStarts, context);
  const nature = slug(textAt(root, "META/META_COMMUN/NATURE") ?? "");
  const cid = corpusId(textAt(chronicle, "CID")) ?? id;
  // An order's TITRE is only its date.
  const title = cleanTitle(textAt(fields, "TITREFULL") ?? textAt(fields, "TITRE"), nature);
  const body = bodyOf(root);
  const tags = {
    type: typeOf(dataset, nature),
    content_quality: qualityOf(body),
    ...timeTags,
    nature,
    cid,
    text_id: cid,
    structure_type: dataset.structureType,
    code: nature === "code" ? title : undefined,
    number: textAt(chronicle, "NUM"),
    nor: textAt(chronicle, "NOR"),
    date_published: realDate(published),
    text_date: realDate(signed),
    publication_reference: textAt(chronicle, "ORIGINE_PUBLI"),
    publication_sequence: unlessZero(textAt(chronicle, "NUM_SEQUENCE")),
    publication_page: unlessZero(textAt(chronicle, "PAGE_DEB_PUBLI")),
    eli: textAt(root, "META/META_COMMUN/ID_ELI"),
    eli_aliases: itemsAt(root, "META/META_COMMUN/ELI_ALIAS"),
    ministere: textAt(fields, "MINISTERE"),
    authority: textAt(fields, "AUTORITE"),
    keywords: itemsAt(fields, "MCS_TXT"),
    summary: textAt(root, "SM"),
    nota: joinedNotes(
      textAt(root, "NOTA"),
      ...[fields, root].map((part) => textAt(part, "INFORMATIONS_COMPLEMENTAIRES")),
    ),
    ...businessTags(find(root, "ENTREPRISE")),
    ...dataset.ownTags?.(root),
  };
  const [links, notice] = [publisherEdges(fields, id), plainTextOf(cleanHtml(find(root, "NOTICE/CONTENU")) ?? "")];
  return {
    id,
    kind: dataset.textKind,
    ...dates,
    title,
    body,
    body_search: searchedText(body, tags),
    tags,
    edges: [...links, ...originalOf(id, cid), ...transpositions(id, links, { title, notice })],
  };
}
