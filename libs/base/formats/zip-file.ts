import { crc32 } from "node:zlib";
import yauzl from "yauzl";
import { DamagedFileError, PermanentError } from "../errors/errors.ts";
import { messageOf } from "../errors/message.ts";
import { checkExpansion } from "./archive-limits.ts";
import { refuseHtmlFile } from "./html-page.ts";
import type { LocalFile } from "./local-file.ts";

export interface ZipMember {
  path: string;
  size: number;
  modifiedAt: Date;
  /** Ends normally only if the member has its announced size and checksum. */
  read(): AsyncIterable<Buffer>;
}

function damaged({ name }: LocalFile, cause: unknown): Error {
  // A system error, such as a missing file, says nothing about the zip.
  if (cause instanceof PermanentError || (cause instanceof Error && "syscall" in cause)) return cause;
  return new DamagedFileError(
    `${name} is not a whole zip archive (${messageOf(cause)}). Get a whole copy of it, then sync again.`,
    { cause },
  );
}

/** From the disk, or from `bytes` if they are given. The caller closes it. */
export function openZip(file: LocalFile, bytes?: Buffer): Promise<yauzl.ZipFile> {
  const options = { autoClose: false, validateEntrySizes: true };
  return (bytes ? yauzl.fromBufferPromise(bytes, options) : yauzl.openPromise(file.path, options)).catch((cause) => {
    throw damaged(file, cause);
  });
}

type Progress = LocalFile["onProgress"];

/** Each can be read for as long as the zip is open. */
export async function* membersOf(
  zip: yauzl.ZipFile,
  file: LocalFile,
): AsyncGenerator<Omit<ZipMember, "read"> & { read(onProgress?: Progress): AsyncIterable<Buffer> }> {
  async function* inflate(entry: yauzl.Entry, before: number, onProgress: Progress): AsyncGenerator<Buffer> {
    let [checksum, bytes] = [0, 0];
    try {
      for await (const chunk of (await zip.openReadStreamPromise(entry)) as AsyncIterable<Buffer>) {
        checksum = crc32(chunk, checksum);
        bytes += chunk.length;
        onProgress?.((before + (entry.compressedSize * bytes) / entry.uncompressedSize) / zip.fileSize);
        yield chunk;
      }
      if (checksum !== entry.crc32) throw new Error(`${entry.fileName} fails its checksum`);
    } catch (cause) {
      throw damaged(file, cause);
    }
  }

  let [compressedDone, expanded] = [0, 0];
  try {
    for await (const entry of zip.eachEntry()) {
      expanded += entry.uncompressedSize;
      checkExpansion(file.name, expanded, zip.fileSize);
      const [{ fileName: path, uncompressedSize: size }, before] = [entry, compressedDone];
      const read = (onProgress?: Progress): AsyncIterable<Buffer> => inflate(entry, before, onProgress);
      if (!path.endsWith("/")) yield { path, size, modifiedAt: entry.getLastModDate(), read };
      compressedDone += entry.compressedSize;
    }
  } catch (cause) {
    throw damaged(file, cause);
  }
}

/** Streams a zip's files. Nothing is written to disk, so a path is only ever a name. */
export async function* readZip(file: LocalFile): AsyncGenerator<ZipMember> {
  await refuseHtmlFile(file, "a zip archive");
  const zip = await openZip(file);
  try {
    for await (const member of membersOf(zip, file)) yield { ...member, read: () => member.read(file.onProgress) };
  } finally {
    zip.close();
  }
}
