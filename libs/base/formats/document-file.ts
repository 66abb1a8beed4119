import { RecordError } from "../errors/errors.ts";
import { messageOf } from "../errors/message.ts";
import { cleanHtml, paragraphsOf, parseHtml } from "./html.ts";
import { isHtmlPage } from "./html-page.ts";
import { officeFileAsHtml } from "./office/office.ts";
import { decodeText, decodeWebPage, squeeze } from "./text.ts";
import { childElements, textOf, type XmlElement } from "./xml.ts";

export const MAX_PDF_PAGES = 5_000;

export interface FileText {
  title?: string;
  /** Allow-listed HTML. */
  body: string | undefined;
}

function firstNamed(element: XmlElement, name: string): XmlElement | undefined {
  for (const child of childElements(element)) {
    const found = child.name === name ? child : firstNamed(child, name);
    if (found) return found;
  }
  return undefined;
}

const withoutMenus = (element: XmlElement): XmlElement => ({
  ...element,
  children: element.children.flatMap((child): XmlElement["children"] =>
    typeof child === "string" ? [child] : child.name === "nav" ? [] : [withoutMenus(child)],
  ),
});

function readPage(bytes: Buffer): FileText {
  const declared = /<meta[^<>]{0,200}charset=["']?([\w-]{1,30})/i.exec(bytes.toString("latin1", 0, 2_048))?.[1];
  const isWestern = !declared || /^(?:utf|iso-8859-1$|windows-1252|latin|us-ascii)/i.test(declared);
  const page = parseHtml(isWestern ? decodeWebPage(bytes) : decodeText(bytes, declared), { mayBeXhtml: true });
  const title = textOf(firstNamed(page, "title")) ?? textOf(firstNamed(page, "h1"));
  return { title, body: cleanHtml(firstNamed(page, "main")) ?? cleanHtml(withoutMenus(page)) };
}

/** A PDF has lines and no paragraphs. A line is taken to go on unless it ends a sentence or is short. */
function joinLines(page: string): string {
  const lines = page.split("\n").map(squeeze);
  const full = 0.7 * lines.reduce((longest, line) => Math.max(longest, line.length), 0);
  const endOf = (line: string): string =>
    line.length < full || /[.:!?]$/.test(line) ? "\n" : /\p{L}-$/u.test(line) ? "" : " ";
  return lines.map((line) => line + endOf(line)).join("");
}

async function readPdf(bytes: Buffer): Promise<FileText> {
  const { extractText, getDocumentProxy, getMeta } = await import("unpdf");
  const refuse = (cause: unknown): never => {
    throw new RecordError(`it cannot be read as a PDF (${messageOf(cause)})`);
  };
  const pdf = await getDocumentProxy(new Uint8Array(bytes), { verbosity: 0 }).catch(refuse);
  try {
    if (pdf.numPages > MAX_PDF_PAGES) throw new RecordError(`it has over ${MAX_PDF_PAGES} pages, which is the limit`);
    const [{ text }, { info }] = await Promise.all([extractText(pdf), getMeta(pdf)]).catch(refuse);
    const body = paragraphsOf(text.map(joinLines).join("\n"));
    if (!body) throw new RecordError("it is a PDF with no text, such as a scan. Run it through OCR first");
    return { title: typeof info.Title === "string" ? squeeze(info.Title) : undefined, body };
  } finally {
    await pdf.loadingTask.destroy();
  }
}

/** A PDF, a .docx, an .odt, a web page or plain text. The bytes decide which. */
export async function readDocumentFile(bytes: Buffer, name: string): Promise<FileText> {
  const start = bytes.toString("latin1", 0, 5);
  if (start === "%PDF-") return readPdf(bytes);
  if (start.startsWith("PK\x03")) return { body: await officeFileAsHtml(bytes) };
  if (isHtmlPage(bytes) || /\.x?html?$/i.test(name)) return readPage(bytes);
  const text = decodeWebPage(bytes);
  if (text.includes("\0")) throw new RecordError("it is not text, a web page, a PDF, a .docx or an .odt");
  return { title: /^# (.{1,300})/.exec(text)?.[1], body: paragraphsOf(text) };
}
