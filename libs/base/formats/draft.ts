import { RecordError, UsageError } from "../errors/errors.ts";
import { cleanHtml, parseHtml, plainTextOf } from "./html.ts";
import { isHtmlPage } from "./html-page.ts";
import { officeFileAsHtml } from "./office/office.ts";
import { decodeWebPage } from "./text.ts";

/** A Word file with a few pictures. */
export const MAX_DRAFT_BYTES = 8 * 2 ** 20;

const UNREAD_FORMATS = { "%PDF": "a PDF", "\xd0\xcf\x11\xe0": "an old .doc", "{\\rtf": "an RTF file" };

async function read(bytes: Buffer): Promise<string> {
  if (bytes.length > MAX_DRAFT_BYTES) throw new RecordError(`it is over ${MAX_DRAFT_BYTES / 2 ** 20} MiB`);
  const start = bytes.toString("latin1", 0, 5);
  const unread = Object.entries(UNREAD_FORMATS).find(([mark]) => start.startsWith(mark))?.[1];
  if (unread) throw new RecordError(`it is ${unread}`);
  if (start.startsWith("PK\x03")) return plainTextOf((await officeFileAsHtml(bytes)) ?? "");
  const text = decodeWebPage(bytes);
  if (text.includes("\0")) throw new RecordError("it is not text");
  return isHtmlPage(bytes) ? plainTextOf(cleanHtml(parseHtml(text)) ?? "") : text;
}

/** The words of something that a person wrote: plain text, Markdown, HTML, .docx or .odt. The bytes decide which. */
export function textOfDraft(bytes: Buffer, name: string): Promise<string> {
  return read(bytes).catch((cause) => {
    if (!(cause instanceof RecordError)) throw cause;
    throw new UsageError(`${name} cannot be read: ${cause.message}. Give it as plain text, .docx or .odt.`, { cause });
  });
}
