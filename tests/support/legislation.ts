import { readFileSync } from "node:fs";
import { strToU8, zipSync } from "fflate";
import { shardPath } from "../../libs/packs/fr/demo/dila-files.ts";
import { articleId, LegiText, sectionId } from "../../libs/packs/fr/demo/legislation.ts";

export const corpusId = (id) => `fr.${id.toLowerCase()}`;
export const decree = new LegiText(900, "Décret fictif n° 0222");
export const article = (serial, text = "first", owner = decree) =>
  owner.article({ id: articleId(serial), label: String(serial) }, text);

export const edited = (member, find, replacement) => ({
  ...member,
  content: member.content.replace(find, replacement),
});

export function fixtureMember(key, folder, id) {
  return {
    path: `${key}/global/${folder}${shardPath(id)}.xml`,
    content: readFileSync(`libs/packs/fr/sources/${key}/fixture/${id}.xml`, "utf8"),
  };
}

export const articleTexts = async (fleet) =>
  Object.fromEntries(
    (
      await fleet.sql("select right(id, 8)::int as serial, body from corpus.documents where id like 'fr.legiarti%'")
    ).map((row) => [row.serial, row.body]),
  );

export const zipOf = (parts) =>
  Buffer.from(
    zipSync(
      Object.fromEntries(
        Object.entries(parts).map(([name, part]) => [name, typeof part === "string" ? strToU8(part) : part]),
      ),
    ),
  );

export const paragraph = (text) => `<w:p><w:r><w:t>${text}</w:t></w:r></w:p>`;

export function docx(body, more = {}) {
  const document = `<?xml version="1.0" encoding="UTF-8"?><w:document xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"><w:body>${body}</w:body></w:document>`;
  return zipOf({ "word/document.xml": document, ...more });
}

export function odt(body) {
  const content = `<?xml version="1.0" encoding="UTF-8"?><office:document-content xmlns:office="o" xmlns:text="t" xmlns:table="b"><office:body><office:text>${body}</office:text></office:body></office:document-content>`;
  return zipOf({ mimetype: "application/vnd.oasis.opendocument.text", "content.xml": content });
}

/** Article 1, whose code and section are both renamed on a day. */
export function renamedOn(renamed, code, period = {}) {
  const member = code.article({ id: articleId(1), label: "1", ...period }, "text", {
    section: { id: sectionId(1), label: "Des portes" },
  });
  const later = `debut="${renamed}" fin="2999-01-01"`;
  const content = member.content
    .replace(/(<TITRE_T[^>]*)fin="2999-01-01"/g, `$1fin="${renamed}"`)
    .replace(
      "</TITRE_TXT>",
      `$&<TITRE_TXT c_titre_court="Code des canaux" ${later} id_txt="${code.id}">Code des canaux</TITRE_TXT>`,
    )
    .replace("</TITRE_TM>", `$&<TITRE_TM ${later} id="${sectionId(2)}">Des vannes</TITRE_TM>`);
  return { ...member, content };
}
