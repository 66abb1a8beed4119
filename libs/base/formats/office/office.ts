import { RecordError } from "../../errors/errors.ts";
import { cleanHtml } from "../html.ts";
import { isHtmlPage } from "../html-page.ts";
import { BoundedZip } from "../zip.ts";
import { odtAsHtmlTree } from "./odt.ts";
import { type OfficeOptions, OfficeReading } from "./reading.ts";
import { wordAsHtmlTree } from "./word.ts";

/** The XML parts that are read, together. Pictures are never inflated and do not count. */
export const MAX_UNZIPPED_BYTES = 16 * 2 ** 20;

/**
 * The text of a .docx or .odt as allow-listed HTML, with its automatic numbers written out and its notes at the end.
 * The bytes decide the type, whatever the file is called.
 */
export async function officeFileAsHtml(bytes: Buffer, options: OfficeOptions = {}): Promise<string | undefined> {
  if (bytes.toString("latin1", 0, 2) !== "PK")
    throw new RecordError(
      isHtmlPage(bytes) ? "it is an HTML page, not a .docx or an .odt" : "it is neither a .docx nor an .odt",
    );
  const zip = await BoundedZip.open(bytes, MAX_UNZIPPED_BYTES);
  const asHtmlTree = zip.has("content.xml") ? odtAsHtmlTree : wordAsHtmlTree;
  return cleanHtml(await asHtmlTree(zip, new OfficeReading(options)));
}
