import { createReadStream } from "node:fs";
import { open } from "node:fs/promises";
import { pipeline, type Readable } from "node:stream";
import { createGunzip } from "node:zlib";
import { Parser, type ReadEntry } from "tar";
import { codeOf, DamagedFileError, PermanentError } from "../errors/errors.ts";
import { messageOf } from "../errors/message.ts";
import type { LocalFile } from "../source/feed.ts";

export const MAX_MEMBER_BYTES = 32 * 2 ** 20;
export const MAX_EXPANSION = 500;
// Small archives of repetitive text compress very well, and can do no harm.
const EXPANSION_FREE_BYTES = 128 * 2 ** 20;
const ZERO_BLOCK = Buffer.alloc(512);
const READ_BYTES = 64 * 1024;
const INFLATE_BYTES = 256 * 1024;
const REMEDY = "Get a whole copy of it, then sync again";

/** Folders are left out. Nothing is written to disk, so a path or a link is only ever a name. */
export type TarMember = { path: string; modifiedAt: Date } & (
  | { type: "file"; bytes: Buffer }
  | { type: "oversized"; size: number }
  /** A link, a device, or a file that `wanted` turned down. */
  | { type: "special" | "unwanted" }
);

async function inspect({ path, name }: LocalFile): Promise<{ size: number; gzipped: boolean }> {
  const handle = await open(path);
  try {
    const { buffer, bytesRead } = await handle.read(Buffer.alloc(512), 0, 512, 0);
    const gzipped = buffer[0] === 0x1f && buffer[1] === 0x8b;
    if (gzipped || buffer.toString("latin1", 257, 262) === "ustar")
      return { size: (await handle.stat()).size, gzipped };
    const isHtml = /<(!doctype|html|head|body)/i.test(buffer.toString("latin1"));
    const found = bytesRead === 0 ? "an empty file" : isHtml ? "an HTML page" : "some other kind of file";
    throw new DamagedFileError(`${name} is not a tar.gz archive but ${found}. ${REMEDY}.`);
  } finally {
    await handle.close();
  }
}

function collect(entry: ReadEntry, wanted: (path: string) => boolean, members: TarMember[]): void {
  const header = { path: entry.path, modifiedAt: entry.mtime ?? new Date(0) };
  const isFile = entry.type === "File" || entry.type === "OldFile" || entry.type === "ContiguousFile";
  if (isFile && wanted(entry.path) && entry.size <= MAX_MEMBER_BYTES) {
    const chunks: Buffer[] = [];
    entry.on("end", () => members.push({ ...header, type: "file", bytes: Buffer.concat(chunks) }));
    entry.on("data", (chunk) => chunks.push(chunk));
    return;
  }
  if (isFile && wanted(entry.path)) members.push({ ...header, type: "oversized", size: entry.size });
  else if (entry.type !== "Directory") members.push({ ...header, type: isFile ? "unwanted" : "special" });
  entry.resume();
}

/** The parser drops whatever follows an end marker in the same write, so a chunk that may hold one goes block by block. */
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
  const { size, gzipped } = await inspect(file);
  const raw = createReadStream(file.path, { highWaterMark: READ_BYTES });
  // A failure destroys the last stream, which makes the loop below throw it.
  const input: Readable = gzipped ? pipeline(raw, createGunzip({ chunkSize: INFLATE_BYTES }), () => {}) : raw;

  const members: TarMember[] = [];
  let failure: Error | undefined;
  let sawEndMarker = false;
  let expandedBytes = 0;
  const parser = new Parser({ strict: true, onReadEntry: (entry) => collect(entry, wanted, members) });
  parser.on("ignoredEntry", ({ path }: ReadEntry) => members.push({ path, modifiedAt: new Date(0), type: "special" }));
  parser.on("error", (error: Error) => {
    failure ??= error;
  });
  parser.on("eof", () => {
    sawEndMarker = true;
  });

  try {
    // The parser is fed by hand, one chunk per turn, so a slow consumer holds the file back.
    for await (const chunk of input as AsyncIterable<Buffer>) {
      expandedBytes += chunk.length;
      if (expandedBytes > EXPANSION_FREE_BYTES && expandedBytes > raw.bytesRead * MAX_EXPANSION) {
        throw new PermanentError(
          `${file.name} expands more than ${MAX_EXPANSION} times, which no real archive does. Check where it came from.`,
        );
      }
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
    if (cause !== failure && !codeOf(cause)?.startsWith("Z_")) throw cause;
    throw new DamagedFileError(`${file.name} is truncated or corrupt (${messageOf(cause)}). ${REMEDY}.`, { cause });
  } finally {
    raw.destroy();
  }
}
