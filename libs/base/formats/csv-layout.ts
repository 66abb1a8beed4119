import { DamagedFileError, PermanentError } from "../errors/errors.ts";
import { slug } from "./text.ts";

export const DELIMITERS = [",", ";", "\t", "|"];
export const MAX_LINES_ABOVE_HEADER = 50;
export const MAX_ROW_BYTES = 4 * 2 ** 20;
/** Six times as many columns as a spreadsheet holds. */
export const MAX_ROW_FIELDS = 100_000;
export const ROW_TOO_LONG = `a row is over ${MAX_ROW_BYTES} bytes`;
const MAX_HEADER_SHOWN = 2_000;

export const damagedAt = (fileName: string, line: number, problem: string): Error =>
  new DamagedFileError(
    `${fileName}, at or just after line ${line}: ${problem}. Mend it or get a whole copy, then sync again.`,
  );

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

/** Each line with its ending. One that is past the limit comes out as soon as that is known. */
async function* linesOf(text: AsyncIterable<string>): AsyncGenerator<string> {
  let line = "";
  let followsReturn = false;
  for await (const piece of text) {
    for (const [part] of piece.matchAll(/[^\r\n]+|[\r\n]/g)) {
      if (followsReturn && part !== "\n") {
        yield line;
        line = "";
      }
      line += part;
      followsReturn = part === "\r";
      if (part === "\n" || line.length > MAX_ROW_BYTES) {
        yield line;
        line = "";
      }
    }
  }
  yield line;
}

/** The header is the line, and the separator the character, that give the most expected columns. */
export async function findLayout(
  text: AsyncIterable<string>,
  { required }: CsvColumns,
  fileName: string,
): Promise<CsvLayout> {
  const wanted = new Set(required.map(headerKey));
  let best = { score: 0, layout: { delimiter: ",", offset: 0, linesAbove: 0 } };
  let [linesAbove, offset] = [0, 0];
  for await (const line of linesOf(text)) {
    if (Buffer.byteLength(line) > MAX_ROW_BYTES) throw damagedAt(fileName, linesAbove + 1, ROW_TOO_LONG);
    for (const delimiter of DELIMITERS) {
      const score = new Set(
        line
          .split(delimiter, MAX_ROW_FIELDS)
          .map(headerKey)
          .filter((key) => wanted.has(key)),
      ).size;
      if (score > best.score) best = { score, layout: { delimiter, offset, linesAbove } };
    }
    if (best.score === wanted.size || ++linesAbove > MAX_LINES_ABOVE_HEADER) break;
    offset += line.length;
  }
  if (best.score > 0) return best.layout;
  throw new PermanentError(
    `${fileName} has no header in its first ${MAX_LINES_ABOVE_HEADER} lines. ` +
      `It needs the columns ${required.join(", ")}, separated by commas, semicolons or tabs.`,
  );
}

export interface CsvHeader {
  /** For each position, the column's name as the source spells it. Undefined for one that it does not know. */
  names: (string | undefined)[];
  unknown: string[];
  /** Those headers, by the key that their cells get. */
  unknownByKey: Record<string, string>;
  /** Optional columns that the file does not have. */
  absent: string[];
}

export const keyOfUnknown = (index: number): string => `column ${index + 1}`;

export function matchHeader(cells: string[], { required, optional = [] }: CsvColumns, place: string): CsvHeader {
  const known = new Map([...required, ...optional].map((name) => [headerKey(name), name]));
  const names = cells.map((cell) => known.get(headerKey(cell)));
  const missing = required.filter((name) => !names.includes(name));
  if (missing.length > 0) {
    throw new PermanentError(
      `${place}: the header has no "${missing.join('", "')}" column ` +
        `(found: ${cells.join(", ").slice(0, MAX_HEADER_SHOWN)}). Restore it, then sync again.`,
    );
  }
  const twice = names.find((name, index) => name && names.indexOf(name) !== index);
  if (twice) throw new PermanentError(`${place}: two columns are called "${twice}". Remove or rename one.`);
  return {
    names,
    unknown: cells.filter((cell, index) => !names[index] && cell.trim() !== ""),
    unknownByKey: Object.fromEntries(
      cells.flatMap((cell, index) => (!names[index] && cell.trim() ? [[keyOfUnknown(index), cell.trim()]] : [])),
    ),
    absent: optional.filter((name) => !names.includes(name)),
  };
}
