import { PermanentError } from "../errors/errors.ts";
import { slug } from "./text.ts";

const DELIMITERS = [",", ";", "\t", "|"];
const MAX_LINES_ABOVE_HEADER = 50;

export interface CsvColumns {
  required: readonly string[];
  optional?: readonly string[];
}

export interface CsvLayout {
  delimiter: string;
  /** Characters and lines before the header. */
  offset: number;
  linesAbove: number;
}

/** Case, accents, spacing and punctuation do not tell two headers apart. */
export const headerKey = (name: string): string => slug(name).replaceAll("_", "");

/** The header is the line, and the separator the character, that give the most expected columns. */
export function findLayout(start: string, { required }: CsvColumns, fileName: string): CsvLayout {
  const wanted = new Set(required.map(headerKey));
  let best = { score: 0, layout: { delimiter: ",", offset: 0, linesAbove: 0 } };
  let linesAbove = 0;
  for (const { 1: line = "", index: offset } of start.matchAll(/([^\r\n]*)(?:\r\n?|\n|$)/g)) {
    for (const delimiter of DELIMITERS) {
      const score = new Set(
        line
          .split(delimiter)
          .map(headerKey)
          .filter((key) => wanted.has(key)),
      ).size;
      if (score > best.score) best = { score, layout: { delimiter, offset, linesAbove } };
    }
    if (best.score === wanted.size || ++linesAbove > MAX_LINES_ABOVE_HEADER) break;
  }
  if (best.score > 0) return best.layout;
  throw new PermanentError(
    `${fileName} has no header in its first ${MAX_LINES_ABOVE_HEADER} lines. It needs the columns ${required.join(", ")}, separated by commas, semicolons or tabs.`,
  );
}

export interface CsvHeader {
  /** For each position, the column's name as the source spells it. Undefined for one that it does not know. */
  names: (string | undefined)[];
  unknown: string[];
  /** Optional columns that the file does not have. */
  absent: string[];
}

export function matchHeader(cells: string[], { required, optional = [] }: CsvColumns, place: string): CsvHeader {
  const known = new Map([...required, ...optional].map((name) => [headerKey(name), name]));
  const names = cells.map((cell) => known.get(headerKey(cell)));
  const missing = required.filter((name) => !names.includes(name));
  if (missing.length > 0) {
    throw new PermanentError(
      `${place}: the header has no "${missing.join('", "')}" column (found: ${cells.join(", ")}). Restore it, then sync again.`,
    );
  }
  const twice = names.find((name, index) => name && names.indexOf(name) !== index);
  if (twice) throw new PermanentError(`${place}: two columns are called "${twice}". Remove or rename one.`);
  return {
    names,
    unknown: cells.filter((cell, index) => !names[index] && cell.trim() !== ""),
    absent: optional.filter((name) => !names.includes(name)),
  };
}
