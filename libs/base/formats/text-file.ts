import { isUtf8 } from "node:buffer";
import { codeOf, PermanentError } from "../errors/errors.ts";
import { refuseHtmlPage } from "./html-page.ts";
import { type Contents, chunksOf } from "./local-file.ts";
import { markedEncoding, UTF8_SEQUENCE } from "./text.ts";

const BOM_BYTES = 3;
/** Bytes above ASCII, but for Windows-1252's quotes, dashes and spaces. */
const HIGH_RUN = /[\x80-\x84\x86-\x90\x98-\x9f\xa1-\xaa\xac-\xba\xbc-\xff]{5,}/g;

/** No Western word has five different accented letters in a row. Most Cyrillic, Greek and East Asian ones seem to. */
const isOtherScript = (line: string): boolean => line.match(HIGH_RUN)?.some((run) => new Set(run).size >= 5) ?? false;

/** Cuts chunks before a trailing run of non-ASCII bytes, so that no character straddles two of them. */
async function* wholeCharacters(file: Contents): AsyncGenerator<Buffer> {
  let carried: Buffer = Buffer.alloc(0);
  for await (const read of chunksOf(file)) {
    const chunk = Buffer.concat([carried, read]);
    let end = chunk.length;
    while (end > 0 && chunk.length - end < 3 && (chunk.readUInt8(end - 1) & 0xc0) === 0x80) end--;
    if (end > 0 && chunk.readUInt8(end - 1) >= 0xc0) end--;
    else end = chunk.length;
    carried = chunk.subarray(end);
    yield chunk.subarray(0, end);
  }
  yield carried;
}

/**
 * A byte-order mark decides the encoding. Without one, either the whole file is UTF-8, or none of it is and it is read
 * in `codePage` or Windows-1252.
 */
export async function detectEncoding(file: Contents, codePage?: string): Promise<string> {
  const { name } = file;
  let line = 1;
  let firstBadLine: number | undefined;
  let firstForeignLine: number | undefined;
  let hasUtf8 = false;
  let isStart = true;
  for await (const chunk of wholeCharacters({ ...file, onProgress: undefined })) {
    const marked = isStart ? markedEncoding(chunk) : undefined;
    if (marked && marked !== "utf-8") return marked;
    // If an HTML page came in place of the file, that is the fault to report, whatever its encoding.
    if (isStart) refuseHtmlPage(chunk, name, "a CSV file");
    isStart = false;
    const text = chunk.toString("latin1");
    hasUtf8 ||= marked === "utf-8" || UTF8_SEQUENCE.test(text);
    if (!isUtf8(chunk)) {
      const lines = text.split("\n");
      firstBadLine ??= line + lines.findIndex((each) => !isUtf8(Buffer.from(each, "latin1")));
      if (firstForeignLine === undefined && isOtherScript(text))
        firstForeignLine = line + lines.findIndex(isOtherScript);
    }
    for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) line++;
    if (codePage && firstBadLine !== undefined) return codePage;
    if (hasUtf8 && firstBadLine !== undefined) {
      throw new PermanentError(
        `${name}, line ${firstBadLine}: these bytes are not UTF-8, although other lines are. ` +
          "Save the whole file as UTF-8.",
      );
    }
  }
  if (firstForeignLine !== undefined)
    throw new PermanentError(
      `${name}, line ${firstForeignLine}: this is neither UTF-8 nor a Western code page. ` +
        `Save the file as UTF-8, or give the source's feed an \`encoding\`.`,
    );
  return firstBadLine === undefined ? "utf-8" : "windows-1252";
}

const changesEncoding = ({ name }: Contents, encoding: string, cause?: unknown): Error =>
  new PermanentError(`${name} starts as ${encoding} and does not go on that way. Save it again as UTF-8.`, { cause });

/** TextDecoder gives two bytes a character even for ASCII, which slows all that is done with the text. */
async function* readUtf8(file: Contents): AsyncGenerator<string> {
  let isStart = true;
  for await (const chunk of wholeCharacters(file)) {
    if (!isUtf8(chunk)) throw changesEncoding(file, "utf-8");
    yield chunk.toString("utf8", isStart && markedEncoding(chunk) === "utf-8" ? BOM_BYTES : 0);
    isStart &&= chunk.length === 0;
  }
}

/** The file's text, a piece at a time, without its byte-order mark. */
export async function* readText(file: Contents, encoding: string): AsyncGenerator<string> {
  if (encoding === "utf-8") return yield* readUtf8(file);
  const decoder = new TextDecoder(encoding, { fatal: true });
  try {
    for await (const chunk of chunksOf(file)) yield decoder.decode(chunk, { stream: true });
    yield decoder.decode();
  } catch (cause) {
    throw codeOf(cause) === "ERR_ENCODING_INVALID_ENCODED_DATA" ? changesEncoding(file, encoding, cause) : cause;
  }
}
