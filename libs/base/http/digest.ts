import { createHash, type Hash } from "node:crypto";
import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import { setTimeout as sleep } from "node:timers/promises";
import { codeOf } from "../errors/errors.ts";

const REMEMBERED_FILES = 64;
// A file clock ticks every few milliseconds, so a file changed just now could change again unseen.
const SETTLED_MS = 50;
/** Reading such a file twice takes longer than waiting for that. */
const WORTH_WAITING_BYTES = 16 * 2 ** 20;
/**
 * Digests are remembered, since each shard checks the same large file. The key holds the file's times, so any write
 * makes it be read again.
 */
const remembered = new Map<string, string>();

/** Undefined if the file is missing. */
export async function digestOf(path: string, algorithm = "sha256"): Promise<string | undefined> {
  try {
    const { ino, size, mtimeMs, ctimeMs } = await stat(path);
    const hasSettled = (): boolean => Math.abs(Date.now() - ctimeMs) > SETTLED_MS;
    if (size >= WORTH_WAITING_BYTES && !hasSettled()) await sleep(SETTLED_MS + 1);
    const isSettled = hasSettled();
    const key = [path, algorithm, ino, size, mtimeMs, ctimeMs].join("\0");
    if (remembered.has(key)) return remembered.get(key);

    const digest = createHash(algorithm);
    for await (const chunk of createReadStream(path, { highWaterMark: 2 ** 18 })) digest.update(chunk);
    const hex = digest.digest("hex");
    if (remembered.size >= REMEMBERED_FILES) remembered.clear();
    if (isSettled) remembered.set(key, hex);
    return hex;
  } catch (error) {
    if (codeOf(error) === "ENOENT") return undefined;
    throw error;
  }
}

/** A SHA-256 of a file's first bytes, to which more can be added. */
export async function hashOfStart(path: string, bytes: number): Promise<Hash> {
  const hash = createHash("sha256");
  if (bytes > 0) for await (const chunk of createReadStream(path, { end: bytes - 1 })) hash.update(chunk);
  return hash;
}
