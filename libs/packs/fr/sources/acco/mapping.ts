import { messageOf } from "../../../../base/errors/message.ts";
import { officeFileAsHtml } from "../../../../base/formats/office.ts";
import { slug } from "../../../../base/formats/text.ts";
import { find, findAll, textAt, textOf } from "../../../../base/formats/xml.ts";
import type { Entry } from "../../../../contract/feed.ts";
import type { AttachmentInput, DocumentInput, EdgeInput, ParseContext } from "../../../../contract/record.ts";
import { openDilaXml, realDate, reportUnknownFields } from "../../feeds/dila/fields.ts";
import { fileNameOf } from "../../feeds/dila/ids.ts";
import { idccOf } from "../../feeds/dila/legislation/owner.ts";
import { idccAlias } from "../../feeds/dila/legislation/structure.ts";
import { attachmentAt, attachmentIn } from "./layout.ts";

// The signatories' codes have no published meaning, and addresses are often filler. Both are left out.
const KNOWN_FIELDS =
  "TITRE_TXT DOCUMENT_BUREAUTIQUE NUMERO SIRET CODE_UNITE_SIGNATAIRE " +
  "DATE_MAJ DATE_DEPOT DATE_TEXTE DATE_EFFET DATE_FIN " +
  "DATE_DIFFUSION CODE_APE CODE_IDCC RAISON_SOCIALE CONFORME_VERSION_INTEGRALE " +
  "SECTEUR THEMES SYNDICATS SIGNATAIRES ADRESSES_POSTALES";

/**
 * An employer's odd file is no change of format, so it is a warning. It still replaces the text that came before it.
 */
async function parseOfficeFile(attachment: string, bytes: Buffer, context: ParseContext): Promise<AttachmentInput> {
  const body = await officeFileAsHtml(bytes).catch((error) => context.warn("unreadable_attachment", messageOf(error)));
  return { attachment, body: body ?? null };
}

function industryEdge(id: string, idcc: string): EdgeInput {
  const properties = { extraction: "publisher_provided" };
  return {
    source_id: id,
    target_id: null,
    target_alias: idccAlias(idcc),
    kind: "applies",
    reference: `IDCC ${idcc}`,
    properties,
  };
}

function parseRecord(entry: Entry, context: ParseContext): DocumentInput {
  const { root, id } = openDilaXml(entry, ["TEXTE_ACCO"], context);
  const fields = find(root, "META/META_SPEC/META_ACCO");
  reportUnknownFields(fields, KNOWN_FIELDS, context);
  const [filed, signed, effective, published, expires] = ["DEPOT", "TEXTE", "EFFET", "DIFFUSION", "FIN"].map((name) =>
    realDate(textAt(fields, `DATE_${name}`)),
  );
  const labels = (path: string): string[] =>
    findAll(fields, path).flatMap((item) => textAt(item, "LIBELLE") ?? textOf(item) ?? []);
  const [siret, file, complete] = ["SIRET", "DOCUMENT_BUREAUTIQUE", "CONFORME_VERSION_INTEGRALE"].map((name) =>
    textAt(fields, name),
  );
  const idcc = idccOf(textAt(fields, "CODE_IDCC"));
  return {
    id,
    kind: "legislation",
    title: textAt(fields, "TITRE_TXT"),
    date: filed ?? signed ?? effective ?? published,
    date_end: expires,
    tags: {
      type: "collective_agreement",
      content_quality: "metadata_only",
      bargaining_level: "enterprise",
      nature: slug(textAt(root, "META/META_COMMUN/NATURE") ?? ""),
      attachment: file && attachmentAt(file),
      number: textAt(fields, "NUMERO"),
      idcc,
      siret,
      siren: siret?.match(/^\d{9}/)?.[0],
      company_name: textAt(fields, "RAISON_SOCIALE"),
      activity_code: textAt(fields, "CODE_APE"),
      sector: textAt(fields, "SECTEUR"),
      themes: labels("THEMES/THEME"),
      unions: labels("SYNDICATS/SYNDICAT"),
      is_complete_version: complete && complete.toLowerCase() === "true",
      filing_date: filed,
      text_date: signed,
      effective_date: effective,
      publication_date: published,
      expiration_date: expires,
    },
    edges: idcc ? [industryEdge(id, idcc)] : [],
  };
}

export function parseAcco(entry: Entry, context: ParseContext): DocumentInput | Promise<AttachmentInput> {
  const isLooseOfficeFile = /\.(docx|odt)$/i.test(entry.name);
  const attachment = attachmentIn(entry.name) ?? (isLooseOfficeFile ? attachmentAt(fileNameOf(entry.name)) : undefined);
  return attachment ? parseOfficeFile(attachment, entry.bytes, context) : parseRecord(entry, context);
}
