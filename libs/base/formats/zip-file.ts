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

/** Streams a zip's files. Nothing is written to disk, so a path is only ever a name. */
export async function* readZip(file: LocalFile): AsyncGenerator<ZipMember> {
  await refuseHtmlFile(file, "a zip archive");
  const zip = await yauzl.openPromise(file.path, { autoClose: false, validateEntrySizes: true }).catch((cause) => {
    throw damaged(file, cause);
  });
  let [compressedDone, expanded] = [0, 0];

  async function* inflate(entry: yauzl.Entry): AsyncGenerator<Buffer> {
    let [checksum, bytes] = [0, 0];
    try {
      for await (const chunk of (await zip.openReadStreamPromise(entry)) as AsyncIterable<Buffer>) {
        checksum = crc32(chunk, checksum);
        bytes += chunk.length;
        file.onProgress?.((compressedDone + (entry.compressedSize * bytes) / entry.uncompressedSize) / zip.fileSize);
        yield chunk;
      }
      if (checksum !== entry.crc32) throw new Error(`${entry.fileName} fails its checksum`);
    } catch (cause) {
      throw damaged(file, cause);
    }
  }

  try {
    for await (const entry of zip.eachEntry()) {
      expanded += entry.uncompressedSize;
      checkExpansion(file.name, expanded, zip.fileSize);
      const { fileName: path, uncompressedSize: size } = entry;
      if (!path.endsWith("/")) yield { path, size, modifiedAt: entry.getLastModDate(), read: () => inflate(entry) };
      compressedDone += entry.compressedSize;
    }
  } catch (cause) {
    throw damaged(file, cause);
  } finally {
    zip.close();
  }
}
