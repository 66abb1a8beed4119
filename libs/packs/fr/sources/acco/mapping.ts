import { messageOf } from "../../../../base/errors/message.ts";
import { officeFileAsHtml } from "../../../../base/formats/office/office.ts";
import { slug } from "../../../../base/formats/text.ts";
import { find, findAll, textAt, textOf } from "../../../../base/formats/xml.ts";
import type { Entry } from "../../../../contract/feed.ts";
import type { AttachmentInput, DocumentInput, EdgeInput, ParseContext } from "../../../../contract/record.ts";
import { openDilaXml } from "../../feeds/dila/fields.ts";
import { fileNameOf } from "../../feeds/dila/ids.ts";
import { idccOf } from "../../feeds/dila/legislation/owner.ts";
import { idccAlias } from "../../feeds/dila/legislation/structure.ts";
import { datesOf } from "./dates.ts";
import { describeEmployer, employerEdges, employerOf } from "./employer.ts";
import { attachmentAt, attachmentIn } from "./layout.ts";

/**
 * An employer's odd file is no change of format, so it is a warning. It still replaces the text that came before it.
 */
async function parseOfficeFile(attachment: string, bytes: Buffer, context: ParseContext): Promise<AttachmentInput> {
  const options = { language: "fr", warn: (code: string, detail: string) => context.warn(code, detail) };
  const body = await officeFileAsHtml(bytes, options).catch((error) =>
    context.warn("unreadable_attachment", messageOf(error)),
  );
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
  const { tags: dates, ...period } = datesOf(fields, context);
  const employer = employerOf(fields);
  const labels = (path: string): string[] =>
    findAll(fields, path).flatMap((item) => textAt(item, "LIBELLE") ?? textOf(item) ?? []);
  const [file, complete] = ["DOCUMENT_BUREAUTIQUE", "CONFORME_VERSION_INTEGRALE"].map((name) => textAt(fields, name));
  const themes = labels("THEMES/THEME");
  const idcc = idccOf(textAt(fields, "CODE_IDCC"));
  return {
    id,
    kind: "legislation",
    title: textAt(fields, "TITRE_TXT"),
    ...period,
    tags: {
      type: "collective_agreement",
      content_quality: "metadata_only",
      bargaining_level: "enterprise",
      nature: slug(textAt(root, "META/META_COMMUN/NATURE") ?? ""),
      attachment: file && attachmentAt(file),
      number: textAt(fields, "NUMERO"),
      idcc,
      ...employer,
      activity_code: textAt(fields, "CODE_APE"),
      sector: textAt(fields, "SECTEUR"),
      themes,
      // A summary is searched beside the text, and so whether the office file has come or not.
      summary: [describeEmployer(employer), ...themes]
        .filter(Boolean)
        .map((part) => `${part}.`)
        .join(" "),
      unions: labels("SYNDICATS/SYNDICAT"),
      is_complete_version: complete && complete.toLowerCase() === "true",
      ...dates,
    },
    edges: [...(idcc ? [industryEdge(id, idcc)] : []), ...employerEdges(id, employer)],
  };
}

export function parseAcco(entry: Entry, context: ParseContext): DocumentInput | Promise<AttachmentInput> {
  const isLooseOfficeFile = /\.(docx|odt)$/i.test(entry.name);
  const attachment = attachmentIn(entry.name) ?? (isLooseOfficeFile ? attachmentAt(fileNameOf(entry.name)) : undefined);
  return attachment ? parseOfficeFile(attachment, entry.bytes, context) : parseRecord(entry, context);
}
