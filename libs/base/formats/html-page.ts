import { DamagedFileError } from "../errors/errors.ts";
import { type Contents, startOf } from "./local-file.ts";
import { markedEncoding } from "./text.ts";

const START_BYTES = 4_096;
const PAGE_START = /^<(?:!doctype\s{1,9}html|html|head|body|title|meta|script|style|h1|div|center)[\s>]/i;
/** An XML declaration and comments, by how they open and close. */
const PREAMBLES = [
  ["<?", "?>"],
  ["<!--", "-->"],
] as const;

/** Whether the bytes start as a web page does. A cell or a string that holds HTML does not make one. */
export function isHtmlPage(bytes: Uint8Array): boolean {
  let text = new TextDecoder(markedEncoding(bytes)).decode(bytes.subarray(0, START_BYTES)).trimStart();
  for (;;) {
    const [, closing] = PREAMBLES.find(([opening]) => text.startsWith(opening)) ?? [];
    if (!closing || !text.includes(closing)) return PAGE_START.test(text);
    text = text.slice(text.indexOf(closing) + closing.length).trimStart();
  }
}

/** `expected` is what the file should be, as in "a CSV file". */
export function refuseHtmlPage(start: Uint8Array, name: string, expected: string): void {
  if (!isHtmlPage(start)) return;
  throw new DamagedFileError(
    `${name} is an HTML page, not ${expected}. ` +
      "The publisher may be down or may have moved the file: check its address, then sync again.",
  );
}

export async function refuseHtmlFile(file: Contents, expected: string): Promise<void> {
  refuseHtmlPage(await startOf(file, START_BYTES), file.name, expected);
}
