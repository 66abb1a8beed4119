import { pipeline, Readable, type Transform } from "node:stream";
import { createBrotliDecompress, createGunzip, createInflate, createInflateRaw, type Zlib } from "node:zlib";
import { codeOf, PermanentError, TransientError } from "../errors/errors.ts";
import { messageOf } from "../errors/message.ts";
import { displayUrl } from "../log/redact.ts";
import type { Head } from "./client.ts";
import { aboutOneAddress } from "./failures.ts";

const MAX_LAYERS = 2;
const DECODERS: Record<string, (first: Buffer) => Transform & Zlib> = {
  gzip: () => createGunzip(),
  br: () => createBrotliDecompress(),
  // Some servers leave out the zlib wrapper, whose first byte names method 8.
  deflate: (first) => (((first[0] ?? 0) & 0x8f) === 8 ? createInflate() : createInflateRaw()),
};
/** Any other word, such as `UTF-8` or `none`, is a server's mistake that leaves the bytes as they are. */
const COMPRESSIONS = new Set([...Object.keys(DECODERS), "zstd", "compress"]);

/** The compressions of a reply's body, in the order in which they were applied. */
export function encodingsOf({ header }: Head): string[] {
  return (header("content-encoding") ?? "")
    .split(",")
    .map((name) => name.trim().toLowerCase().replace(/^x-/, ""))
    .filter((name) => COMPRESSIONS.has(name));
}

async function* undo(encoding: string, chunks: AsyncIterable<Buffer>, url: URL): AsyncGenerator<Buffer> {
  const damaged = (problem: string): Error =>
    aboutOneAddress(
      new TransientError(`${displayUrl(url)} sent damaged ${encoding} content: ${problem}. Try again later.`),
      `sends damaged ${encoding} content`,
    );
  const source = chunks[Symbol.asyncIterator]();
  let next = await source.next();
  if (next.done) return;
  const decoder = DECODERS[encoding]?.(next.value) as Transform & Zlib;
  let encodedBytes = 0;
  async function* counted(): AsyncGenerator<Buffer> {
    try {
      for (; !next.done; next = await source.next()) {
        encodedBytes += next.value.length;
        yield next.value;
      }
    } finally {
      await source.return?.();
    }
  }
  try {
    yield* pipeline(Readable.from(counted(), { objectMode: false }), decoder, () => {});
  } catch (cause) {
    throw /^(Z_|ERR__?(BROTLI|ERROR)_)/.test(codeOf(cause) ?? "") ? damaged(messageOf(cause)) : cause;
  }
  if (decoder.bytesWritten < encodedBytes) throw damaged("other bytes follow its end");
}

/** Moisson asks for no compression, and some servers compress all the same. The caller bounds what comes out. */
export function decode(chunks: AsyncIterable<Buffer>, reply: Head): AsyncIterable<Buffer> {
  const encodings = encodingsOf(reply);
  if (encodings.length > MAX_LAYERS || encodings.some((name) => !DECODERS[name])) {
    throw new PermanentError(
      `${displayUrl(reply.url)} compresses its answer with ${encodings.slice(0, MAX_LAYERS + 1).join(", ")}. ` +
        `Moisson reads gzip, deflate and br, in up to ${MAX_LAYERS} layers. Use a mirror that does not compress.`,
    );
  }
  return encodings.reduceRight((inner, encoding) => undo(encoding, inner, reply.url), chunks);
}
