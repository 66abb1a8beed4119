import { hash, randomUUID } from "node:crypto";
import { mkdir, open, readFile, rename, rm, stat, writeFile } from "node:fs/promises";
import { join } from "node:path";
import lockfile from "proper-lockfile";
import { z } from "zod";
import { codeOf, DamagedFileError, PermanentError, Postponed, TransientError } from "../errors/errors.ts";
import { displayUrl } from "../log/redact.ts";
import type { UnitFile } from "../source/unit.ts";
import type { DownloadCache } from "./cache.ts";
import type { Http, RequestOptions, StreamedReply } from "./client.ts";
import { digestOf } from "./digest.ts";
import { type Revision, revisionIn } from "./revision.ts";

export const MAX_DOWNLOAD_BYTES = 256 * 2 ** 30;
const LOCK_STALE_MS = 5_000;
const LOCK_WAIT_MS = 300;
// A date has one second's resolution, so it identifies content only once the file has been still for a while.
const STRONG_DATE_AGE_MS = 60_000;

/** What is known of an address between attempts: a transfer to resume, or the file that it last gave. */
const Note = z.object({
  validator: z.string(),
  part: z
    .string()
    .regex(/^[\w-]+\.part$/)
    .optional(),
  sha256: z.hex().optional(),
  revision: z.object({ bytes: z.number(), etag: z.string(), lastModified: z.string() }).partial().optional(),
});
type Note = z.infer<typeof Note>;

export interface Downloaded {
  path: string;
  sha256: string;
  bytes: number;
  /** What the server said of these very bytes. Over HTTP only. */
  revision?: Revision;
}

export interface DownloadOptions {
  http: Http;
  cache: DownloadCache;
  deadlineMs: number;
  onProgress?(bytes: number, total: number | undefined): void;
  /** Called once the file is in the cache, before another job may fetch the same address. */
  onComplete?(file: Downloaded): Promise<void>;
}

function strongValidator(reply: StreamedReply): string | undefined {
  const etag = reply.header("etag");
  if (etag) return etag.startsWith('"') ? etag : undefined;
  const modified = reply.header("last-modified");
  return Date.parse(reply.header("date") ?? "") - Date.parse(modified ?? "") >= STRONG_DATE_AGE_MS
    ? modified
    : undefined;
}

const sizeOf = (path: string): Promise<number> =>
  stat(path).then(
    ({ size }) => size,
    () => 0,
  );

class Transfer {
  private note: Note | undefined;
  private offset = 0;

  constructor(
    private readonly file: UnitFile,
    private readonly notePath: string,
    private readonly options: DownloadOptions,
  ) {}

  private get place(): string {
    return displayUrl(new URL(this.file.url));
  }

  async prepare(): Promise<RequestOptions> {
    const { cache } = this.options;
    await mkdir(cache.folder, { recursive: true });
    const note = await readFile(this.notePath, "utf8")
      .then((text) => Note.parse(JSON.parse(text)))
      .catch(() => undefined);
    this.note = note;
    this.offset = note?.part ? await sizeOf(cache.pathOf(note.part)) : 0;
    if (note?.validator && this.offset > 0) {
      return { headers: { range: `bytes=${this.offset}-`, "if-range": note.validator }, accept: [416] };
    }
    this.offset = 0;
    if (note?.sha256 && note.validator.startsWith('"') && (await cache.holds(note.sha256))) {
      return { headers: { "if-none-match": note.validator }, accept: [304] };
    }
    return {};
  }

  private async dropPart(): Promise<void> {
    if (this.note?.part) await rm(this.options.cache.pathOf(this.note.part), { force: true });
    await rm(this.notePath, { force: true });
  }

  /** The file's full size, if the reply continues exactly the bytes on disk. */
  private resumedSize(reply: StreamedReply): number | undefined {
    const [, start, size] = /^bytes (\d+)-\d+\/(\d+)$/.exec(reply.header("content-range") ?? "") ?? [];
    const isSameFile = strongValidator(reply) === this.note?.validator;
    return reply.status === 206 && isSameFile && Number(start) === this.offset ? Number(size) : undefined;
  }

  async consume(reply: StreamedReply): Promise<Downloaded> {
    const { cache } = this.options;
    if (reply.status === 304 && this.note?.sha256) {
      const path = cache.pathOf(this.note.sha256);
      const { size: bytes } = await stat(path);
      const revision = { ...(this.note.revision ?? { bytes }), ...revisionIn(reply) };
      return { path, sha256: this.note.sha256, bytes, revision };
    }
    if (reply.status !== 200) {
      const size = this.resumedSize(reply);
      if (size !== undefined && this.note?.part) return this.receive(reply, this.note.part, this.offset, size);
      await this.dropPart();
      throw new TransientError(`${this.place} changed during the download, which starts again.`);
    }
    await this.dropPart();
    const validator = strongValidator(reply);
    const part = `${randomUUID()}.part`;
    this.note = validator ? { validator, part, revision: revisionIn(reply) } : undefined;
    // Without a validator the note only lets the next attempt remove what a killed one left.
    await writeFile(this.notePath, JSON.stringify(this.note ?? { validator: "", part }));
    const length = reply.header("content-length");
    return this.receive(reply, part, 0, length ? Number(length) : this.file.bytes);
  }

  private async receive(
    reply: StreamedReply,
    part: string,
    offset: number,
    size: number | undefined,
  ): Promise<Downloaded> {
    const partPath = this.options.cache.pathOf(part);
    const handle = await open(partPath, offset > 0 ? "r+" : "w");
    let bytes = offset;
    try {
      for await (const chunk of reply.body as AsyncIterable<Buffer>) {
        if (Math.max(size ?? 0, bytes) > MAX_DOWNLOAD_BYTES) {
          throw new PermanentError(
            `${this.place} is larger than ${MAX_DOWNLOAD_BYTES} bytes. Check the source's address.`,
          );
        }
        // Explicit positions: a frozen worker that wakes up can only write the same bytes in the same places.
        for (let done = 0; done < chunk.length; ) {
          done += (await handle.write(chunk, done, chunk.length - done, bytes + done)).bytesWritten;
        }
        bytes += chunk.length;
        this.options.onProgress?.(bytes, size);
      }
    } finally {
      await handle.close();
    }
    if (size !== undefined && bytes !== size) {
      throw new TransientError(`${this.place} gave ${bytes} of its ${size} bytes. Try again later.`);
    }
    return { ...(await this.keep(partPath, bytes)), revision: this.note?.revision ?? revisionIn(reply) };
  }

  private async keep(partPath: string, bytes: number): Promise<Downloaded> {
    const { checksum } = this.file;
    const wrongSize = this.file.bytes !== undefined && bytes !== this.file.bytes;
    if (wrongSize || (checksum && (await digestOf(partPath, checksum.algorithm)) !== checksum.hex.toLowerCase())) {
      await rm(partPath, { force: true });
      const what = wrongSize ? "size" : checksum?.algorithm;
      throw new DamagedFileError(
        `${this.place} does not have the ${what} that its listing announces. Try again later.`,
      );
    }
    const sha256 = await digestOf(partPath);
    if (!sha256) throw new TransientError(`The cache was emptied while ${this.place} was downloading. Try again.`);
    const downloaded = { path: this.options.cache.pathOf(sha256), sha256, bytes };
    await rename(partPath, downloaded.path);
    if (this.note) await writeFile(this.notePath, JSON.stringify({ ...this.note, part: undefined, sha256 }));
    else await rm(this.notePath, { force: true });
    return downloaded;
  }
}

const notePathOf = (file: UnitFile, cache: DownloadCache): string =>
  join(cache.folder, `${hash("sha1", file.url)}.json`);

/** Lets one job at a time fetch an address into this cache. The others step back. */
export async function withDownloadLock(
  file: UnitFile,
  options: Omit<DownloadOptions, "http">,
  fetch: () => Promise<Downloaded>,
): Promise<Downloaded> {
  await mkdir(options.cache.folder, { recursive: true });
  const unlock = await lockfile
    .lock(notePathOf(file, options.cache), { realpath: false, stale: LOCK_STALE_MS, onCompromised: () => {} })
    .catch((error) => {
      throw codeOf(error) === "ELOCKED" ? new Postponed("another job is downloading this file", LOCK_WAIT_MS) : error;
    });
  try {
    const downloaded = await fetch();
    await options.onComplete?.(downloaded);
    return downloaded;
  } finally {
    await unlock().catch(() => {});
  }
}

/** Fetches a file into the cache: under a temporary name, resumed if that is safe, checked, then renamed. */
export function download(file: UnitFile, options: DownloadOptions): Promise<Downloaded> {
  const transfer = new Transfer(file, notePathOf(file, options.cache), options);
  return withDownloadLock(file, options, () =>
    options.http.stream(
      new URL(file.url),
      () => transfer.prepare(),
      (reply) => transfer.consume(reply),
      options.deadlineMs,
    ),
  );
}
