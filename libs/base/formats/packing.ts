// What a file is, by its bytes, and what is inside it. Nothing is written to disk.

import type yauzl from "yauzl";
import { codeOf, DamagedFileError, PermanentError } from "../errors/errors.ts";
import { messageOf } from "../errors/message.ts";
import { isGzip, withoutGzip } from "./gzip.ts";
import { isHtmlPage } from "./html-page.ts";
import { type Contents, chunksOf, startOf } from "./local-file.ts";
import { markedEncoding } from "./text.ts";
import { membersOf, openZip } from "./zip-file.ts";

/** A workbook, a Parquet file or a zip is read out of order. Inside a gzip or a zip, it must therefore fit in memory. */
export const MAX_NESTED_BYTES = 256 * 2 ** 20;
export const MAX_ZIP_MEMBERS = 100_000;
const MAX_ZIP_DEPTH = 2;
const START_BYTES = 4_096;

export type Format = "text" | "json" | "xml" | "html" | "xlsx" | "parquet" | "pdf" | "docx" | "odt";

/** A file that is no archive. */
export interface Part extends Contents {
  format: Format | "unreadable";
  /** For one that is unreadable, what it is. */
  what?: string;
  /** Its path in a zip. */
  member?: string;
}

const UNREAD = {
  "\xd0\xcf\x11\xe0": "an old Office file (.xls or .doc), or one with a password",
  "7z\xbc\xaf": "a 7z archive",
  "Rar!": "a RAR archive",
  BZh9: "a bzip2 file",
  "\xfd7zXZ": "an xz file",
  "\x28\xb5\x2f\xfd": "a Zstandard file",
  "SQLite format": "a SQLite database",
  "{\\rtf": "an RTF file",
};
/** What systems and editors leave beside people's files. */
export const isLitter = (path: string): boolean => /(?:^|\/)(?:\.|~\$|__MACOSX\/|Thumbs\.db$|desktop\.ini$)/.test(path);

function formatOf(start: Buffer): Pick<Part, "format" | "what"> {
  const marks = start.toString("latin1", 0, 262);
  if (marks.startsWith("%PDF-")) return { format: "pdf" };
  if (marks.startsWith("PAR1") && start.includes(0)) return { format: "parquet" };
  const known = Object.entries(UNREAD).find(([mark]) => marks.startsWith(mark))?.[1];
  if (known || marks.slice(257) === "ustar") return { format: "unreadable", what: known ?? "a tar archive" };
  if (isHtmlPage(start)) return { format: "html" };
  const text = new TextDecoder(markedEncoding(start)).decode(start.subarray(0, START_BYTES)).trimStart();
  // biome-ignore lint/suspicious/noControlCharactersInRegex: they are what tells binary data from text
  if ((text.match(/[\0-\x08\x0e-\x19]/g)?.length ?? 0) > Math.max(1, text.length / 100))
    return { format: "unreadable", what: "binary data of an unknown kind" };
  if (/^(?:\{\s*["}]|\[\s*[{[\]"\d])/.test(text)) return { format: "json" };
  return { format: /^<[?!a-z_]/i.test(text) ? "xml" : "text" };
}

export async function wholeOf(file: Contents, maxBytes: number = MAX_NESTED_BYTES): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let length = 0;
  for await (const chunk of chunksOf({ ...file, onProgress: undefined })) {
    length += chunk.length;
    if (length > maxBytes)
      throw new PermanentError(`${file.name} is over ${maxBytes / 2 ** 20} MiB, the limit for it. Give it unpacked.`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** The caller closes it. */
export const zipOf = async (file: Contents): Promise<yauzl.ZipFile> =>
  openZip(file, file.unpacked ? await wholeOf(file) : undefined);

const OFFICE_PARTS: [RegExp, Pick<Part, "format" | "what">][] = [
  [/^xl\/workbook\.xml$/, { format: "xlsx" }],
  [/^xl\/workbook\.bin$/, { format: "unreadable", what: "a binary workbook (.xlsb)" }],
  [/^word\/document\d?\.xml$/, { format: "docx" }],
  [/^ppt\/presentation\.xml$/, { format: "unreadable", what: "a presentation" }],
];

async function* partsOfZip(file: Contents, start: Buffer, depth: number): AsyncGenerator<Part> {
  const openDocument = /opendocument\.([a-z]+)/.exec(start.toString("latin1", 30, 120))?.[1];
  if (openDocument?.startsWith("text")) return yield { ...file, format: "odt" };
  if (openDocument) return yield { ...file, format: "unreadable", what: `an OpenDocument ${openDocument}` };
  const zip = await zipOf(file);
  try {
    if (zip.entryCount > MAX_ZIP_MEMBERS)
      throw new PermanentError(`${file.name} holds over ${MAX_ZIP_MEMBERS} files, which is the limit. Split it.`);
    const members = [];
    for await (const member of membersOf(zip, file)) members.push(member);
    const paths = members.map(({ path }) => path);
    const office = OFFICE_PARTS.find(([pattern]) => paths.some((path) => pattern.test(path)))?.[1];
    if (office) return yield { ...file, ...office };
    if (paths.includes("content.xml") && paths.includes("mimetype")) return yield { ...file, format: "odt" };
    if (depth === MAX_ZIP_DEPTH) return yield { ...file, format: "unreadable", what: "a zip in a zip in a zip" };
    for (const { path, read } of members.filter(({ path }) => !isLitter(path))) {
      const inner = { ...file, name: `${file.name}/${path}`, unpacked: read };
      for await (const part of partsOf(inner, depth + 1))
        yield { ...part, member: part.member ? `${path}/${part.member}` : path };
    }
  } finally {
    zip.close();
  }
}

async function* inflated(file: Contents): AsyncGenerator<Buffer> {
  try {
    yield* withoutGzip(chunksOf(file), file.name);
  } catch (cause) {
    if (!codeOf(cause)?.startsWith("Z_")) throw cause;
    throw new DamagedFileError(`${file.name} is truncated or corrupt (${messageOf(cause)}). Get a whole copy of it.`);
  }
}

/** The file itself or, through gzip and zip, each that it holds. A part can be read until the next is asked for. */
export async function* partsOf(given: Contents, depth = 0): AsyncGenerator<Part> {
  const file: Contents = isGzip(await startOf(given, 2))
    ? { ...given, unpacked: (onProgress) => inflated({ ...given, onProgress }) }
    : given;
  const start = await startOf(file, START_BYTES);
  // biome-ignore lint/suspicious/noControlCharactersInRegex: a zip's mark
  if (/^PK(?:\x03\x04|\x05\x06)/.test(start.toString("latin1", 0, 4))) yield* partsOfZip(file, start, depth);
  else yield { ...file, ...formatOf(start) };
}

export const FORMAT_NAMES: Record<Format, string> = {
  text: "delimited text",
  json: "JSON",
  xml: "XML",
  html: "an HTML page",
  xlsx: "an Excel workbook",
  parquet: "a Parquet file",
  pdf: "a PDF",
  docx: "a Word document",
  odt: "an OpenDocument text",
};
export const describePart = ({ format, what }: Part): string =>
  format === "unreadable" ? (what ?? "") : FORMAT_NAMES[format];

/** For a reader of one table in text: the file, what its gzip holds, or its zip's only table. */
export async function onlyTextIn(file: Contents): Promise<Contents> {
  if (file.unpacked) return file;
  const parts: Part[] = [];
  for await (const part of partsOf(file)) parts.push(part);
  const tables = parts.filter(({ member }) => /\.[ct]sv(?:\.gz)?$/i.test(member ?? ""));
  const [only, another] = tables.length > 0 ? tables : parts;
  if (!only || another)
    throw new PermanentError(
      `${file.name} is a zip of ${parts.length} files, where one table is expected. Unpack it, or use \`moisson add\`.`,
    );
  if (!["text", "json", "xml", "html"].includes(only.format))
    throw new PermanentError(
      `${only.name} is ${describePart(only)}, not a CSV file. Save it as CSV, or see whether \`moisson add\` reads it.`,
    );
  if (!only.member) return only;
  async function* unpacked(onProgress: Contents["onProgress"]): AsyncGenerator<Buffer> {
    for await (const part of partsOf(file)) if (part.member === only?.member) yield* chunksOf({ ...part, onProgress });
  }
  return { ...only, unpacked };
}
