import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";

/** A file on this machine's disk, downloaded or given by the user. */
export interface LocalFile {
  path: string;
  /** The publisher's name for it. */
  name: string;
  onProgress?(fraction: number): void;
}

/** A file, or what is packed inside one. It can be read more than once. */
export interface Contents extends LocalFile {
  unpacked?(onProgress: LocalFile["onProgress"]): AsyncIterable<Buffer>;
}

export async function* chunksOf(file: Contents): AsyncGenerator<Buffer> {
  if (file.unpacked) return yield* file.unpacked(file.onProgress);
  const [{ size }, input] = [await stat(file.path), createReadStream(file.path)];
  for await (const chunk of input) {
    file.onProgress?.(input.bytesRead / size);
    yield chunk;
  }
}

/** At least this many of its first bytes, if it has them. */
export async function startOf(file: Contents, bytes: number): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let length = 0;
  for await (const chunk of chunksOf({ ...file, onProgress: undefined })) {
    chunks.push(chunk);
    length += chunk.length;
    if (length >= bytes) break;
  }
  return Buffer.concat(chunks);
}
