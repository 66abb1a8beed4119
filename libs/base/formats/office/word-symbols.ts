import { codePoint } from "dingbat-to-unicode";
import type { OfficeReading } from "./reading.ts";

const SYMBOL_FONT = /^(?:Symbol|Webdings|Wingdings(?: [23])?)$/i;
/** Word moves the characters of symbol fonts up by this much, into a private area of Unicode. */
const PRIVATE_OFFSET = 0xf000;

/** The character that a font shows for a code. */
export function symbolOf(font: string, code: number, reading: OfficeReading): string {
  const plain = code >= PRIVATE_OFFSET && code <= PRIVATE_OFFSET + 0xff ? code - PRIVATE_OFFSET : code;
  if (plain === 0x20) return " ";
  const isOrdinary = plain === code && code > 0x20 && code < 0xd800 && (code > 0xff || !SYMBOL_FONT.test(font));
  const symbol = isOrdinary ? String.fromCharCode(code) : codePoint(font.slice(0, 40), plain)?.string;
  if (!symbol) reading.leaveOut(`a symbol of the font "${font.slice(0, 40)}"`);
  return symbol ?? " ";
}

/** A run's text as its font shows it: in Wingdings, "þ" is a ticked box. */
export function shownText(text: string, font: string, reading: OfficeReading): string {
  const symbols = SYMBOL_FONT.test(font) ? /[!-~\xa1-\xff\uf000-\uf0ff]/g : /[\uf000-\uf0ff]/g;
  return text.replace(symbols, (char) => symbolOf(font, char.charCodeAt(0), reading));
}
