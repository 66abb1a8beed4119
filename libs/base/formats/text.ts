import { isUtf8 } from "node:buffer";
import { codeOf, RecordError } from "../errors/errors.ts";

/** What Windows-1252 shows for the bytes 0x80 to 0x9f, where Latin-1 has control characters. */
export const WINDOWS_1252_HIGH = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** The encoding that the first bytes prove: a byte-order mark, or the zero bytes of UTF-16. */
export function markedEncoding(bytes: Uint8Array): string | undefined {
  const [first, second, third] = bytes;
  if (first === 0xef && second === 0xbb && third === 0xbf) return "utf-8";
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return "utf-16be";
  return undefined;
}

const UTF8 = new TextDecoder();

export function decodeText(bytes: Uint8Array, encoding: string): string {
  if (encoding.toLowerCase() === "utf-8" && isUtf8(bytes)) return UTF8.decode(bytes);
  try {
    const decoder = new TextDecoder(encoding, { fatal: true });
    // Node 20's one-shot decoder reads Windows-1252 as Latin-1. The streaming one is right.
    return decoder.encoding === "utf-8"
      ? decoder.decode(bytes)
      : decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch (cause) {
    const problem =
      codeOf(cause) === "ERR_ENCODING_NOT_SUPPORTED" ? "is an unknown encoding" : "does not match its bytes";
    throw new RecordError(`the file's encoding, ${encoding}, ${problem}. Save it as UTF-8, or declare the right one`, {
      cause,
    });
  }
}

/** An accented letter or a typographic sign in UTF-8, as its bytes read in Latin-1. */
export const UTF8_SEQUENCE = /\xc3[\x80-\xbf]|\xe2\x80[\x80-\xbf]/;

/** A page may not say what it is. One stray byte in a UTF-8 page must not garble the others. */
export function decodeWebPage(bytes: Uint8Array): string {
  const marked = markedEncoding(bytes);
  if (marked || isUtf8(bytes)) return decodeText(bytes, marked ?? "utf-8");
  const text = Buffer.from(bytes).toString("latin1");
  if (!UTF8_SEQUENCE.test(text)) return repairControls(text);
  return text.replace(
    /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\x9f]/g,
    (run) => (run.length === 1 ? repairControls(run) : Buffer.from(run, "latin1").toString()),
  );
}

/** Publishers write Windows-1252 codes as character references: `&#128;` for the euro sign. */
export function repairControls(text: string): string {
  if (!/[\x80-\x9f]/.test(text)) return text;
  return text.replace(/[\x80-\x9f]/g, (char) => WINDOWS_1252_HIGH.charAt(char.charCodeAt(0) - 0x80));
}

/** One line: runs of white space become one space. No-break spaces are kept inside it. */
export function squeeze(text: string): string {
  return text.replace(/[ \t\r\n\u2028\u2029]{2,}|[\t\r\n\u2028\u2029]/g, " ").trim();
}

export function foldAccents(text: string): string {
  if (!/[^ -~]/.test(text)) return text.toLowerCase();
  return text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase().replaceAll("œ", "oe").replaceAll("æ", "ae");
}

export function slug(text: string): string {
  return foldAccents(text)
    .replace(/[^a-z0-9]+/g, "_")
    .replace(/^_|_$/g, "");
}
