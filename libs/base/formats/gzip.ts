import { open } from "node:fs/promises";
import { pipeline } from "node:stream";
import { createGunzip } from "node:zlib";
import { PermanentError } from "../errors/errors.ts";
import { checkExpansion } from "./archive-limits.ts";

/** A server may compress an archive that already is, and a proxy may do so again. */
export const MAX_GZIP_LAYERS = 3;
const START_BYTES = 4_096;
const INFLATE_BYTES = 256 * 1024;

export const isGzip = (start: Buffer): boolean => start[0] === 0x1f && start[1] === 0x8b;

/** The same bytes, with a first chunk that is long enough to recognise their format. It is empty for an empty input. */
async function* withWholeStart(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let start: Buffer | undefined = Buffer.alloc(0);
  for await (const chunk of chunks) {
    const joined: Buffer = start ? Buffer.concat([start, chunk]) : chunk;
    start = start && joined.length < START_BYTES ? joined : undefined;
    if (!start) yield joined;
  }
  if (start) yield start;
}

/** What is inside every layer of gzip, if there is any. Each layer's expansion is measured against the bytes read. */
export async function* withoutGzip(chunks: AsyncIterable<Buffer>, name: string): AsyncGenerator<Buffer> {
  let storedBytes = 0;

  async function* unwrap(input: AsyncIterable<Buffer>, layers: number): AsyncGenerator<Buffer> {
    const rest = withWholeStart(input);
    const start: Buffer = (await rest.next()).value;
    async function* measured(): AsyncGenerator<Buffer> {
      let bytes = 0;
      for (let chunk: Buffer | undefined = start; chunk; chunk = (await rest.next()).value) {
        bytes += chunk.length;
        if (layers === 0) storedBytes = bytes;
        checkExpansion(name, bytes, storedBytes);
        yield chunk;
      }
    }
    try {
      if (!isGzip(start)) return yield* measured();
      if (layers === MAX_GZIP_LAYERS)
        throw new PermanentError(`${name} is gzipped more than ${MAX_GZIP_LAYERS} times. Check where it came from.`);
      // A failure destroys the last stream, which makes its reader throw it.
      const inflated = pipeline(measured(), createGunzip({ chunkSize: INFLATE_BYTES }), () => {});
      yield* unwrap(inflated, layers + 1);
    } finally {
      await rest.return(undefined);
    }
  }

  yield* unwrap(chunks, 0);
}

/**
 * The size that a gzip file's trailer gives its content. It is only a hint: it is modulo 4 GiB, and only of the last
 * member. Null for any other file.
 */
export async function announcedSizeOf(path: string): Promise<number | null> {
  const [handle, bytes] = [await open(path), Buffer.alloc(4)];
  try {
    const { size } = await handle.stat();
    await handle.read(bytes, 0, bytes.length, 0);
    if (!isGzip(bytes) || size < bytes.length) return null;
    await handle.read(bytes, 0, bytes.length, size - bytes.length);
    return bytes.readUInt32LE();
  } finally {
    await handle.close();
  }
}
