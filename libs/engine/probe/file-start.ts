import type { Http, StreamedReply } from "../../base/http/client.ts";
import { decode } from "../../base/http/encoding.ts";

export const MAX_START_BYTES = 4_000_000;
/** A zip's index is at its end, so it is fetched whole or not at all. */
export const MAX_ZIP_BYTES = 32_000_000;
const [QUOTE, LINE_FEED, CARRIAGE_RETURN] = Buffer.from('"\n\r');

export interface FileStart {
  kind: "zip" | "tar" | "json" | "text";
  bytes: Buffer;
  isCut: boolean;
}

function kindOf(bytes: Buffer): FileStart["kind"] {
  const opening = bytes.toString("latin1", 0, 512);
  if (opening.startsWith("PK\x03\x04")) return "zip";
  if (opening.startsWith("\x1f\x8b") || opening.startsWith("ustar", 257)) return "tar";
  return /^\s*[[{]/.test(bytes.toString("utf8", 0, 512)) ? "json" : "text";
}

/** Up to the last line end outside quotes, so that the cut leaves half of neither a row nor a character. */
function wholeRows(bytes: Buffer): Buffer {
  const mark = bytes.toString("hex", 0, 2);
  const width = mark === "fffe" || mark === "feff" ? 2 : 1;
  let [end, isQuoted] = [0, false];
  for (let at = 0; at + width <= bytes.length; at += width) {
    const code = mark === "feff" ? bytes.readUInt16BE(at) : bytes.readUIntLE(at, width);
    if (code === QUOTE) isQuoted = !isQuoted;
    else if (!isQuoted && (code === LINE_FEED || code === CARRIAGE_RETURN)) end = at + width;
  }
  return end > 0 ? bytes.subarray(0, end) : bytes;
}

async function readStart(reply: StreamedReply): Promise<FileStart> {
  const fitsAsZip = !(Number(reply.header("content-length")) > MAX_ZIP_BYTES);
  const chunks: Buffer[] = [];
  let [size, limit] = [0, MAX_START_BYTES];
  for await (const chunk of decode(reply.body, reply)) {
    chunks.push(chunk);
    size += chunk.length;
    if (size > limit && limit < MAX_ZIP_BYTES && fitsAsZip && kindOf(Buffer.concat(chunks, 512)) === "zip")
      limit = MAX_ZIP_BYTES;
    if (size > limit) break;
  }
  const [bytes, isCut] = [Buffer.concat(chunks, Math.min(size, limit)), size > limit];
  const kind = kindOf(bytes);
  return { kind, isCut, bytes: isCut && kind === "text" ? wholeRows(bytes) : bytes };
}

/** The whole of a small file. For a large one, the connection is dropped after its start. */
export function fetchStart(http: Http, url: string): Promise<FileStart> {
  return http.stream(new URL(url), () => ({}), readStart);
}
