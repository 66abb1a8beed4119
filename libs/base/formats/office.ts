import { RecordError } from "../errors/errors.ts";
import { cleanHtml, parseHtml } from "./html.ts";
import { isHtmlPage } from "./html-page.ts";
import { asHtmlTree, OPEN_DOCUMENT, WORD } from "./office-markup.ts";
import { decodeText, markedEncoding } from "./text.ts";
import { checkXmlDepth, parseXml } from "./xml.ts";
import { BoundedZip } from "./zip.ts";

/** The XML parts that are read, together. Pictures are never inflated and do not count. */
export const MAX_UNZIPPED_BYTES = 16 * 2 ** 20;
/** mammoth builds a whole DOM, at about 2 kB an element. A longer .docx gives its paragraphs and tables only. */
export const MAX_MAMMOTH_ELEMENTS = 80_000;

class TooLongForMammoth extends Error {}

function countTags(xml: Buffer): number {
  let count = 0;
  for (let at = xml.indexOf("<"); at >= 0; at = xml.indexOf("<", at + 1)) if (xml[at + 1] !== 0x2f) count++;
  return count;
}

async function docxAsHtml(zip: BoundedZip): Promise<string> {
  const { default: mammoth } = await import("mammoth");
  let tags = 0;
  // mammoth also takes any object that reads parts, which keeps its reads within the budget.
  const file = {
    exists: (name: string): boolean => zip.has(name),
    async read(name: string): Promise<string> {
      const part = await zip.read(name);
      tags += countTags(part);
      if (tags > MAX_MAMMOTH_ELEMENTS) throw new TooLongForMammoth();
      const xml = decodeText(part, markedEncoding(part) ?? "utf-8");
      checkXmlDepth(xml);
      return xml;
    },
  };
  const convertImage = mammoth.images.imgElement(async () => ({ src: "" }));
  const options = { convertImage, includeEmbeddedStyleMap: false, externalFileAccess: false };
  return (await mammoth.convertToHtml({ file } as never, options)).value;
}

/** The text of a .docx or .odt as allow-listed HTML. The bytes decide the type, whatever the file is called. */
export async function officeFileAsHtml(bytes: Buffer): Promise<string | undefined> {
  if (bytes.toString("latin1", 0, 2) !== "PK")
    throw new RecordError(
      isHtmlPage(bytes) ? "it is an HTML page, not a .docx or an .odt" : "it is neither a .docx nor an .odt",
    );
  const zip = await BoundedZip.open(bytes, MAX_UNZIPPED_BYTES);
  if (zip.has("content.xml")) return cleanHtml(asHtmlTree(parseXml(await zip.read("content.xml")), OPEN_DOCUMENT));
  try {
    return cleanHtml(parseHtml(await docxAsHtml(zip)));
  } catch (error) {
    if (!(error instanceof TooLongForMammoth)) throw error;
    const again = await BoundedZip.open(bytes, MAX_UNZIPPED_BYTES);
    return cleanHtml(asHtmlTree(parseXml(await again.read("word/document.xml")), WORD));
  }
}
