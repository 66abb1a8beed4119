import { createHash } from "node:crypto";
import { createReadStream, createWriteStream } from "node:fs";
import { pipeline } from "node:stream/promises";
import { PermanentError } from "../errors/errors.ts";
import { MAX_EXPANSION, MAX_MEMBER_BYTES } from "../formats/tar.ts";
import { displayUrl } from "../log/redact.ts";
import type { Head } from "./client.ts";
import { sizeOf } from "./download-note.ts";
import { decode, encodingsOf } from "./encoding.ts";

const GZIP_NAME = /\.t?gz("|;|$)/i;

/** Apache labels a stored .tar.gz as a compressed answer. Its gzip layer is then part of the file, and stays. */
export async function isStoredAsGzip(path: string, reply: Head, asked: URL): Promise<boolean> {
  const names = [asked.pathname, reply.url.pathname, reply.header("content-disposition") ?? ""];
  const isMeantAsGzip = names.some((name) => GZIP_NAME.test(name)) || /gzip/i.test(reply.header("content-type") ?? "");
  if (!isMeantAsGzip || encodingsOf(reply).join() !== "gzip") return false;
  // A second gzip inside means that the server did compress the stored one.
  for await (const first of decode(createReadStream(path), reply)) return first[0] !== 0x1f || first[1] !== 0x8b;
  return true;
}

/** Returns the SHA-256 of what it wrote. */
export async function decodeFile(from: string, to: string, reply: Head, maxBytes: number): Promise<string> {
  const written = createHash("sha256");
  const limit = Math.min(maxBytes, Math.max(4 * MAX_MEMBER_BYTES, MAX_EXPANSION * (await sizeOf(from))));
  async function* bounded(): AsyncGenerator<Buffer> {
    let bytes = 0;
    for await (const chunk of decode(createReadStream(from), reply)) {
      bytes += chunk.length;
      if (bytes > limit) {
        throw new PermanentError(
          `${displayUrl(reply.url)} expands more than ${MAX_EXPANSION} times, or past ${maxBytes} bytes. ` +
            "Check the source's address.",
        );
      }
      written.update(chunk);
      yield chunk;
    }
  }
  await pipeline(bounded, createWriteStream(to));
  return written.digest("hex");
}
