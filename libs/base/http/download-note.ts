import { hash } from "node:crypto";
import { readFile, rm, stat, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { z } from "zod";
import type { DownloadCache } from "./cache.ts";
import type { ListedFile } from "./listed-file.ts";

/**
 * Last-Modified counts whole seconds, so it identifies the content only once the file has not changed for this long.
 */
export const STRONG_DATE_AGE_MS = 60_000;

const Note = z.object({
  /** The ETag or date that proves that the server's file is still the same. Empty if the server gave none that does. */
  validator: z.string(),
  part: z
    .string()
    .regex(/^[\w-]+\.part$/)
    .optional(),
  /** What had come over the wire when the last try failed, which `part` must still hold. */
  received: z.object({ bytes: z.number(), sha256: z.hex() }).optional(),
  /** The compression of the bytes in `part`, and how many there are in all. */
  encoded: z.object({ as: z.string(), bytes: z.number().optional() }).optional(),
  sha256: z.hex().optional(),
  revision: z.object({ bytes: z.number(), etag: z.string(), lastModified: z.string() }).partial().optional(),
  /** Whether Last-Modified was older than `STRONG_DATE_AGE_MS` when the file was fetched, and so can be trusted. */
  isSettled: z.boolean().optional(),
});
/** What is known of an address between attempts: a transfer to resume, or the file that it last gave. */
export type Note = z.infer<typeof Note>;

export class NoteFile {
  readonly path: string;

  constructor(file: ListedFile, cache: DownloadCache) {
    this.path = join(cache.folder, `${hash("sha1", file.url)}.json`);
  }

  read(): Promise<Note | undefined> {
    return readFile(this.path, "utf8")
      .then((text) => Note.parse(JSON.parse(text)))
      .catch(() => undefined);
  }

  write(note: Note): Promise<void> {
    return writeFile(this.path, JSON.stringify(note));
  }

  remove(): Promise<void> {
    return rm(this.path, { force: true });
  }
}

export const sizeOf = (path: string): Promise<number> =>
  stat(path).then(
    ({ size }) => size,
    () => 0,
  );
