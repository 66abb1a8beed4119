import { cleanHtml } from "../../../../../base/formats/html.ts";
import { slug } from "../../../../../base/formats/text.ts";
import { find, findAll, textAt, textOf, type XmlElement } from "../../../../../base/formats/xml.ts";
import type { DocumentInput, EdgeInput } from "../../../../../contract/record.ts";
import { qualityOf, realDate, reportUnknownFields } from "../fields.ts";
import { corpusId } from "../ids.ts";
import { publisherEdges } from "../links.ts";
import { type LegislationFile, typeOf } from "./dataset.ts";
import { publicationOf, validityOf } from "./validity.ts";

const KNOWN_PARTS = "META NOTICE VISAS SIGNATAIRES TP NOTA ABRO RECT SM ENTREPRISE";
const KNOWN_FIELDS =
  "TITRE TITREFULL ETAT DATE_DEBUT DATE_FIN AUTORITE MINISTERE " +
  "LIENS MCS_TXT APPLI_GEO CODES_NOMENCLATURES LIBELLE_EXTENSION " +
  "LIBELLE_ELARGISSEMENT INFOS_RESTRUCTURATION_BRANCHE DESCRIPTION_FUSION INFORMATIONS_COMPLEMENTAIRES";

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

/** A text's `version` file. Its `struct` file is another record, so that neither erases the other. */
export function mapText({ dataset, root, id, context }: LegislationFile): DocumentInput {
  const chronicle = find(root, "META/META_SPEC/META_TEXTE_CHRONICLE");
  const fields = find(root, "META/META_SPEC/META_TEXTE_VERSION");
  reportUnknownFields(root, KNOWN_PARTS, context);
  reportUnknownFields(fields, KNOWN_FIELDS, context);

  const [published, signed] = [textAt(chronicle, "DATE_PUBLI"), textAt(chronicle, "DATE_TEXTE")];
  const { tags: timeTags, ...dates } = dataset.asPublished
    ? publicationOf(published, signed)
    : validityOf(textAt(fields, "DATE_DEBUT"), textAt(fields, "DATE_FIN"), textAt(fields, "ETAT"), context);
  const nature = slug(textAt(root, "META/META_COMMUN/NATURE") ?? "");
  const cid = corpusId(textAt(chronicle, "CID")) ?? id;
  // An order's TITRE is only its date.
  const title = textAt(fields, "TITREFULL") ?? textAt(fields, "TITRE");
  const body = bodyOf(root);
  return {
    id,
    kind: dataset.textKind,
    ...dates,
    title,
    body,
    tags: {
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
      eli: textAt(root, "META/META_COMMUN/ID_ELI"),
      ministere: textAt(fields, "MINISTERE"),
      authority: textAt(fields, "AUTORITE"),
      keywords: findAll(fields, "MCS_TXT/MC").flatMap((keyword) => textOf(keyword) ?? []),
      summary: textAt(root, "SM"),
      nota: textAt(root, "NOTA") ?? textAt(fields, "INFORMATIONS_COMPLEMENTAIRES"),
      ...dataset.ownTags?.(root),
    },
    edges: [...publisherEdges(fields, id), ...originalOf(id, cid)],
  };
}
