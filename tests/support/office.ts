import { officeFileAsHtml } from "../../libs/base/formats/office/office.ts";

/** The HTML of an office file, and the warnings that reading it gave. */
export async function readOffice(bytes, language = "fr") {
  const warnings = [];
  const html = await officeFileAsHtml(bytes, { language, warn: (code, detail) => warnings.push(`${code}: ${detail}`) });
  return { html, warnings };
}

/** Its paragraphs, joined by a bar. */
export const linesOf = (html) => html.replace(/<\/(p|h\d)><(p|h\d)>/g, " | ").replace(/^<(p|h\d)>|<\/(p|h\d)>$/g, "");
