import { createReadStream } from "node:fs";
import { open } from "node:fs/promises";
import { Parser, type ReadEntry } from "tar";
import { codeOf, DamagedFileError, PermanentError } from "../errors/errors.ts";
import { messageOf } from "../errors/message.ts";
import { MAX_MEMBER_BYTES } from "./archive-limits.ts";
import { isGzip, withoutGzip } from "./gzip.ts";
import { refuseHtmlPage } from "./html-page.ts";
import type { LocalFile } from "./local-file.ts";

export { MAX_EXPANSION, MAX_MEMBER_BYTES } from "./archive-limits.ts";

/** A pax header, or an entry that holds the next one's long name. */
export const MAX_TAR_HEADER_BYTES = 2 ** 20;
export const MAX_PATH_CHARS = 4_096;
const ZERO_BLOCK = Buffer.alloc(512);
const READ_BYTES = 64 * 1024;
const REMEDY = "Get a whole copy of it, then sync again";

/** Folders are left out. Nothing is written to disk, so a path or a link is only ever a name. */
export type TarMember = { path: string; modifiedAt: Date } & (
  | { type: "file"; bytes: Buffer }
  | { type: "oversized"; size: number }
  /** A link, a device, or a file that `wanted` turned down. */
  | { type: "special" | "unwanted" }
);

/** The file's size, if it starts as a tar or a gzip does. */
async function inspect({ path, name }: LocalFile): Promise<number> {
  const handle = await open(path);
  try {
    const { buffer, bytesRead } = await handle.read(Buffer.alloc(READ_BYTES), 0, READ_BYTES, 0);
    const start = buffer.subarray(0, bytesRead);
    const hasNoMember = ZERO_BLOCK.equals(start.subarray(0, ZERO_BLOCK.length));
    if (isGzip(start) || hasNoMember || start.toString("latin1", 257, 262) === "ustar")
      return (await handle.stat()).size;
    refuseHtmlPage(start, name, "a tar.gz archive");
    const found = bytesRead === 0 ? "an empty file" : "some other kind of file";
    throw new DamagedFileError(`${name} is not a tar.gz archive but ${found}. ${REMEDY}.`);
  } finally {
    await handle.close();
  }
}

/** The parser would pass over a header that is too long, and give the next member a name cut short. */
function excessOf({ meta, path }: ReadEntry): string | undefined {
  if (meta) return `a header of over ${MAX_TAR_HEADER_BYTES} bytes`;
  return path.length > MAX_PATH_CHARS ? `a path of over ${MAX_PATH_CHARS} characters` : undefined;
}

function collect(entry: ReadEntry, wanted: (path: string) => boolean, members: TarMember[]): void {
  const header = { path: entry.path, modifiedAt: entry.mtime ?? new Date(0) };
  const isFile = entry.type === "File" || entry.type === "OldFile" || entry.type === "ContiguousFile";
  // The bytes that follow. A global pax header can make `entry.size` say otherwise.
  const size = entry.header.size ?? 0;
  if (isFile && wanted(entry.path) && size <= MAX_MEMBER_BYTES) {
    const chunks: Buffer[] = [];
    entry.on("end", () => members.push({ ...header, type: "file", bytes: Buffer.concat(chunks) }));
    entry.on("data", (chunk) => chunks.push(chunk));
    return;
  }
  if (isFile && wanted(entry.path)) members.push({ ...header, type: "oversized", size });
  else if (entry.type !== "Directory") members.push({ ...header, type: isFile ? "unwanted" : "special" });
  entry.resume();
}

/**
 * The parser drops whatever follows an end marker in the same write, so a chunk that may hold one goes block by block.
 */
function piecesOf(chunk: Buffer, bytesBefore: number): Buffer[] {
  const { length } = ZERO_BLOCK;
  let hasZeroBlock = false;
  for (let start = (length - (bytesBefore % length)) % length; start + length <= chunk.length; start += length)
    hasZeroBlock ||= chunk[start] === 0 && ZERO_BLOCK.compare(chunk, start, start + length) === 0;
  if (!hasZeroBlock) return [chunk.subarray(0, length), chunk.subarray(length)];
  return Array.from({ length: Math.ceil(chunk.length / length) }, (_, index) =>
    chunk.subarray(index * length, (index + 1) * length),
  );
}

/** Streams a tar or tar.gz. It ends normally only if the gzip trailer and the tar's end marker are both sound. */
export async function* readTar(
  file: LocalFile,
  wanted: (path: string) => boolean = () => true,
): AsyncGenerator<TarMember> {
  const size = await inspect(file);
  const raw = createReadStream(file.path, { highWaterMark: READ_BYTES });

  const members: TarMember[] = [];
  let failure: Error | undefined;
  let sawEndMarker = false;
  let expandedBytes = 0;
  // Left to itself the parser would inflate what it is given, past the limit on expansion.
  const parser = new Parser({ strict: true, zstd: false, brotli: false, maxMetaEntrySize: MAX_TAR_HEADER_BYTES });
  function onEntry(entry: ReadEntry): void {
    const excess = excessOf(entry);
    if (excess) {
      failure ??= new PermanentError(
        `${file.name} has ${excess}, which no real archive has. Check where it came from.`,
      );
      entry.resume();
    } else if (entry.ignore) members.push({ path: entry.path, modifiedAt: new Date(0), type: "special" });
    else collect(entry, wanted, members);
  }
  parser.on("entry", onEntry);
  parser.on("ignoredEntry", onEntry);
  parser.on("error", (error: Error) => {
    failure ??= error;
  });
  parser.on("eof", () => {
    sawEndMarker = true;
  });

  try {
    // The parser is fed by hand, one chunk per turn, so a slow consumer holds the file back.
    for await (const chunk of withoutGzip(raw, file.name)) {
      if (expandedBytes === 0) refuseHtmlPage(chunk, file.name, "a tar.gz archive");
      expandedBytes += chunk.length;
      for (const piece of piecesOf(chunk, expandedBytes - chunk.length)) {
        if (!sawEndMarker) parser.write(piece);
        else if (piece.some((byte) => byte !== 0)) failure ??= new Error("data follows its end marker");
      }
      if (failure) throw failure;
      file.onProgress?.(raw.bytesRead / size);
      yield* members.splice(0);
    }
    if (!sawEndMarker) failure = new Error("it stops before its end marker");
    if (failure) throw failure;
  } catch (cause) {
    if (cause instanceof PermanentError || (cause !== failure && !codeOf(cause)?.startsWith("Z_"))) throw cause;
    throw new DamagedFileError(`${file.name} is truncated or corrupt (${messageOf(cause)}). ${REMEDY}.`, { cause });
  } finally {
    raw.destroy();
  }
}
