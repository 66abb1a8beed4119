// A workbook stores dates, and codes with leading zeros, as numbers. Only the cell's format tells them apart.

import { DAY_MS } from "../dates.ts";

/** The built-in formats, as `#<number>#`. Those from 27 on are East Asian dates. */
const BUILT_IN: [RegExp, string][] = [
  [/^#(?:1[4-7]|22|2[7-9]|3[0146]|5[0-478])#$/, "yyyy"],
  [/^#(?:1[89]|2[01]|3[23]|4[57])#$/, "hh"],
  [/^#46#$/, "[h]"],
  [/^#\d+#$/, ""],
];
const DAYS_TO_1970 = 25_569;
const DAYS_TO_1904 = 1_462;
/** A spreadsheet shows no more digits, and those past them are the noise of binary fractions. */
const DIGITS = 15;
const LAST_DAY = 2_958_465;

const kinds = new Map<string, string>();

/** `date`, `time`, the zeros that pad a code, or nothing. */
function kindOf(format: string): string {
  const code = (BUILT_IN.find(([pattern]) => pattern.test(format))?.[1] ?? format).slice(0, 255).split(";")[0] ?? "";
  if (/\[(?:h+|m+|s+)\]/i.test(code)) return "";
  const bare = code.replace(/"[^"]*"|\[[^[\]]*\]|[\\_*].|general/gi, "");
  if (/^0{2,}$/.test(bare)) return bare;
  if (/[dy]/i.test(bare)) return "date";
  return /[hs]/i.test(bare) ? "time" : /m/i.test(bare) ? "date" : "";
}

/** A number, or the text of a date, a time or a padded code. */
export function shownAs(stored: string, format: string, startsIn1904: boolean): string | number {
  if (!kinds.has(format)) kinds.size > 1_000 ? kinds.clear() : kinds.set(format, kindOf(format));
  const [kind, value] = [kinds.get(format) ?? kindOf(format), Number(stored)];
  if (!Number.isFinite(value) || /^-?\d{16,}$/.test(stored)) return stored;
  if (kind.startsWith("0") && /^\d+$/.test(stored)) return stored.padStart(kind.length, "0");
  if (!/^[dt]/.test(kind) || value < 0 || value > LAST_DAY) return Number(value.toPrecision(DIGITS));
  // The calendar of 1900 has a 29 February that never was.
  const days = startsIn1904 ? value + DAYS_TO_1904 : value + Number(value < 60);
  const written = new Date(Math.round((days - DAYS_TO_1970) * DAY_MS)).toISOString().replace(/(?:\.000)?Z$/, "");
  return kind === "time" && value < 1 ? written.slice(11) : written.replace("T00:00:00", "");
}
