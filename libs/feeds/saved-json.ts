import { createReadStream } from "node:fs";
import { readFile, stat } from "node:fs/promises";
import { DamagedFileError, PermanentError, RecordError } from "../base/errors/errors.ts";
import { parseJsonText, readJsonObjects, toJsonBytes } from "../base/formats/json.ts";
import { MAX_REPLY_BYTES } from "../base/http/client.ts";
import type { Entry, LocalFile } from "../contract/feed.ts";
import { rowId } from "../contract/row-id.ts";

/** Reads a saved reply whole. What `read` cannot make sense of fails the unit, under the file's name. */
export async function readSavedReply<T>({ path, name }: LocalFile, read: (bytes: Buffer) => T): Promise<T> {
  if ((await stat(path)).size > MAX_REPLY_BYTES)
    throw new PermanentError(
      `${name} is over ${MAX_REPLY_BYTES} bytes, more than any one reply. Save it in several parts.`,
    );
  try {
    return read(await readFile(path));
  } catch (cause) {
    if (!(cause instanceof RecordError)) throw cause;
    throw new DamagedFileError(`${name}: ${cause.message}. Give a whole reply of the publisher's, as it was sent.`);
  }
}

/** One row's entry. It has an id whenever the key is whole, so that a rejected row is not deleted as an absent one. */
export function rowEntry(source: string, key: readonly unknown[], record: unknown): Entry {
  const isWhole = key.every((value) => typeof value === "string" || typeof value === "number");
  return {
    type: "entry",
    name: key.join(" "),
    id: isWhole ? rowId(source, key) : undefined,
    bytes: toJsonBytes(record),
  };
}

/** Each object of a saved JSON file, with its place in it. */
export async function* savedObjects(file: LocalFile): AsyncGenerator<{ name: string; bytes: Buffer }> {
  const { size } = await stat(file.path);
  const input = createReadStream(file.path);
  let count = 0;
  for await (const bytes of readJsonObjects(input, file.name)) {
    file.onProgress?.(input.bytesRead / size);
    yield { name: `${file.name}, object ${++count}`, bytes };
  }
}

/** Parses just to find an entry's id. Bad JSON gives an empty object, and is reported later by the source's parser. */
export function peekJson(bytes: Buffer): Record<string, unknown> {
  try {
    return (parseJsonText(bytes.toString()) ?? {}) as Record<string, unknown>;
  } catch {
    return {};
  }
}
