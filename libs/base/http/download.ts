import { randomUUID } from "node:crypto";
import { mkdir, open, rename, rm } from "node:fs/promises";
import { codeOf, DamagedFileError, PermanentError, Postponed, TransientError } from "../errors/errors.ts";
import { displayUrl } from "../log/redact.ts";
import { lockFile } from "../runtime/file-lock.ts";
import type { DownloadCache } from "./cache.ts";
import { refuseChallenge } from "./challenge.ts";
import { type Head, type Http, type RequestOptions, readOpening, type StreamedReply } from "./client.ts";
import { decodeFile, isStoredAsGzip } from "./decode-file.ts";
import { digestOf, hashOfStart } from "./digest.ts";
import { type Note, NoteFile, STRONG_DATE_AGE_MS, sizeOf } from "./download-note.ts";
import { encodingsOf } from "./encoding.ts";
import type { ListedFile } from "./listed-file.ts";
import { Progress } from "./progress.ts";
import { askRevision, type Revision, revisionIn } from "./revision.ts";
import { quoteReason } from "./server-words.ts";

export const MAX_DOWNLOAD_BYTES = 256 * 2 ** 30;
const LOCK_STALE_MS = 5_000;
const LOCK_WAIT_MS = 300;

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

const isSettled = ({ header }: Head): boolean =>
  Date.parse(header("date") ?? "") - Date.parse(header("last-modified") ?? "") >= STRONG_DATE_AGE_MS;

function strongValidator(reply: Head): string | undefined {
  const etag = reply.header("etag");
  if (etag) return etag.startsWith('"') ? etag : undefined;
  return isSettled(reply) ? reply.header("last-modified") : undefined;
}

/** Compares a file with the size and checksum in its listing. Returns the name of the first that differs, if any. */
async function mismatchOf(path: string, { bytes, checksum }: ListedFile): Promise<string | undefined> {
  if (bytes !== undefined && bytes !== (await sizeOf(path))) return "size";
  if (checksum && (await digestOf(path, checksum.algorithm)) !== checksum.hex.toLowerCase()) return checksum.algorithm;
  return undefined;
}

class Transfer {
  readonly progress = new Progress();
  private readonly notes: NoteFile;
  private readonly url: URL;
  private note: Note | undefined;
  private offset = 0;
  private cached: Downloaded | undefined;

  constructor(
    private readonly file: ListedFile,
    private readonly options: DownloadOptions,
  ) {
    this.notes = new NoteFile(file, options.cache);
    this.url = new URL(file.url);
  }

  private get place(): string {
    return displayUrl(this.url);
  }

  /** The file that this address last gave, if it is sound and is what the listing announces. */
  private async cachedCopy({ sha256 }: Note): Promise<Downloaded | undefined> {
    const { cache } = this.options;
    if (!sha256 || !(await cache.holds(sha256))) return undefined;
    const path = cache.pathOf(sha256);
    return (await mismatchOf(path, this.file)) ? undefined : { path, sha256, bytes: await sizeOf(path) };
  }

  /** With no strong ETag, dates are compared here: If-Modified-Since would take an older file for the same one. */
  async unchangedByDate(): Promise<Downloaded | undefined> {
    const note = await this.notes.read();
    const copy = note?.isSettled && !note.validator.startsWith('"') && (await this.cachedCopy(note));
    if (!copy) return undefined;
    const revision = await askRevision(this.options.http, this.url);
    const isSame =
      revision?.lastModified === note.revision?.lastModified &&
      revision?.etag === note.revision?.etag &&
      (revision?.bytes ?? copy.bytes) === copy.bytes;
    return isSame ? { ...copy, revision } : undefined;
  }

  async prepare(): Promise<RequestOptions> {
    const { cache } = this.options;
    await mkdir(cache.folder, { recursive: true });
    const note = await this.notes.read();
    this.note = note;
    this.offset = note?.part && note.validator ? await sizeOf(cache.pathOf(note.part)) : 0;
    this.cached = note?.validator.startsWith('"') ? await this.cachedCopy(note) : undefined;
    if (note && this.offset > 0)
      return { headers: { range: `bytes=${this.offset}-`, "if-range": note.validator }, accept: [416] };
    return note && this.cached ? { headers: { "if-none-match": note.validator }, accept: [304] } : {};
  }

  private async dropPart(): Promise<void> {
    if (this.note?.part) {
      await rm(this.options.cache.pathOf(this.note.part), { force: true });
      this.progress.restart();
    }
    await this.notes.remove();
  }

  /** The file's full size, if the reply continues exactly the bytes on disk. */
  private resumedSize(reply: StreamedReply): number | undefined {
    const [, start, size] = /^bytes (\d+)-\d+\/(\d+)$/.exec(reply.header("content-range") ?? "") ?? [];
    const { validator, encoded } = this.note ?? {};
    // A server may compress the whole and not the range, or the reverse, under one validator.
    const isSameForm =
      encodingsOf(reply).join() === (encoded?.as ?? "") && (!encoded || encoded.bytes === Number(size));
    const isSameFile = strongValidator(reply) === validator && isSameForm;
    return reply.status === 206 && isSameFile && Number(start) === this.offset ? Number(size) : undefined;
  }

  async consume(reply: StreamedReply): Promise<Downloaded> {
    if (reply.status === 304 && this.cached) {
      const revision = { ...(this.note?.revision ?? { bytes: this.cached.bytes }), ...revisionIn(reply) };
      return { ...this.cached, revision };
    }
    if (reply.status === 200) return this.begin(reply);
    if (reply.status !== 206 && reply.status !== 416) {
      const opening = await readOpening(reply);
      refuseChallenge(reply, opening.body);
      throw new TransientError(
        `${this.place} answered HTTP ${reply.status} in place of the file.${quoteReason(opening)} Try again later.`,
      );
    }
    const size = this.resumedSize(reply);
    if (size !== undefined && this.note?.part) return this.receive(reply, this.note, this.note.part, size);
    await this.dropPart();
    throw new TransientError(`${this.place} changed during the download, which starts again.`);
  }

  private async begin(reply: StreamedReply): Promise<Downloaded> {
    await this.dropPart();
    const [part, encodings, length] = [`${randomUUID()}.part`, encodingsOf(reply), reply.header("content-length")];
    const bytes = length ? Number(length) : undefined;
    const encoded = encodings.length > 0 ? { as: encodings.join(), bytes } : undefined;
    // What is compressed on the fly has no length, and may not come out the same twice.
    const validator = (encoded && bytes === undefined ? undefined : strongValidator(reply)) ?? "";
    this.note = { validator, part, encoded, revision: revisionIn(reply), isSettled: isSettled(reply) };
    this.offset = 0;
    // Without a validator nothing can be resumed, but the note lets the next attempt remove a killed one's file.
    await this.notes.write(this.note);
    return this.receive(reply, this.note, part, encoded ? bytes : (bytes ?? this.file.bytes));
  }

  private async startAgain(): Promise<never> {
    await this.dropPart();
    throw new TransientError(`The cache's copy of ${this.place} changed on disk, so its download starts again.`);
  }

  /** Returns the SHA-256 of the bytes as they came over the wire, which a fault of the disk cannot have touched. */
  private async writePart(
    reply: StreamedReply,
    note: Note,
    partPath: string,
    size: number | undefined,
  ): Promise<string> {
    const sent = await hashOfStart(partPath, this.offset);
    if (note.received?.bytes === this.offset && note.received.sha256 !== sent.copy().digest("hex"))
      await this.startAgain();
    const handle = await open(partPath, this.offset > 0 ? "r+" : "w");
    let bytes = this.offset;
    try {
      for await (const chunk of reply.body as AsyncIterable<Buffer>) {
        if (Math.max(size ?? 0, bytes) > MAX_DOWNLOAD_BYTES) {
          throw new PermanentError(
            `${this.place} is larger than ${MAX_DOWNLOAD_BYTES} bytes. Check the source's address.`,
          );
        }
        if (bytes === 0) refuseChallenge(reply, chunk);
        // Explicit positions: a frozen worker that wakes up can only write the same bytes in the same places.
        for (let done = 0; done < chunk.length; ) {
          done += (await handle.write(chunk, done, chunk.length - done, bytes + done)).bytesWritten;
        }
        sent.update(chunk);
        bytes += chunk.length;
        if (note.validator) this.progress.gain(this.offset);
        this.options.onProgress?.(bytes, size);
      }
      if (size !== undefined && bytes !== size)
        throw new TransientError(`${this.place} gave ${bytes} of its ${size} bytes. Try again later.`);
      return sent.digest("hex");
    } catch (error) {
      await this.notes.write({ ...note, received: { bytes, sha256: sent.digest("hex") } }).catch(() => {});
      throw error;
    } finally {
      await handle.close();
    }
  }

  private async receive(reply: StreamedReply, note: Note, part: string, size: number | undefined): Promise<Downloaded> {
    const partPath = this.options.cache.pathOf(part);
    const sent = await this.writePart(reply, note, partPath, size);
    const decodedPath = this.options.cache.pathOf(`${randomUUID()}.part`);
    try {
      const mustDecode = note.encoded && !(await this.isAsStored(partPath, reply));
      if (!mustDecode) return await this.keep(partPath, sent, reply, note);
      return await this.keep(
        decodedPath,
        await decodeFile(partPath, decodedPath, reply, MAX_DOWNLOAD_BYTES),
        reply,
        note,
      );
    } catch (error) {
      this.progress.restart();
      throw error;
    } finally {
      await Promise.all([partPath, decodedPath].map((path) => rm(path, { force: true })));
    }
  }

  /**
   * Whether bytes that the server labels as compressed are the file itself, such as a .tar.gz, and must not be
   * inflated. The size or checksum in the listing decides, if there is one.
   */
  private async isAsStored(path: string, reply: Head): Promise<boolean> {
    const isAnnounced = this.file.bytes !== undefined || this.file.checksum !== undefined;
    return isAnnounced ? !(await mismatchOf(path, this.file)) : isStoredAsGzip(path, reply, this.url);
  }

  private async requireAsSent(path: string, sent: string): Promise<void> {
    const stored = await digestOf(path);
    if (!stored) throw new TransientError(`The cache was emptied while ${this.place} was downloading. Try again.`);
    if (stored !== sent) await rm(path, { force: true }).then(() => this.startAgain());
  }

  private async keep(path: string, sha256: string, reply: Head, note: Note): Promise<Downloaded> {
    const mismatch = await mismatchOf(path, this.file);
    if (mismatch) {
      await this.requireAsSent(path, sha256);
      throw new DamagedFileError(
        `${this.place} does not have the ${mismatch} that its listing announces. Try again later.`,
      );
    }
    const revision = note.revision ?? revisionIn(reply);
    const downloaded = { path: this.options.cache.pathOf(sha256), sha256, bytes: await sizeOf(path), revision };
    // Checked under its lasting name, so that the jobs which follow need not read it again. Each of them asks.
    await rename(path, downloaded.path).catch((error) => codeOf(error) === "ENOENT" || Promise.reject(error));
    await this.requireAsSent(downloaded.path, sha256);
    const validator = strongValidator(reply) ?? "";
    if (validator || note.isSettled) await this.notes.write({ validator, sha256, revision, isSettled: note.isSettled });
    else await this.notes.remove();
    return downloaded;
  }
}

/** Lets one job at a time fetch an address into this cache. The others are postponed. */
export async function whileFetching<T>(file: ListedFile, cache: DownloadCache, work: () => Promise<T>): Promise<T> {
  await mkdir(cache.folder, { recursive: true });
  const unlock = await lockFile(new NoteFile(file, cache).path, { stale: LOCK_STALE_MS }).catch((error) => {
    throw codeOf(error) === "ELOCKED" ? new Postponed("another job is downloading this file", LOCK_WAIT_MS) : error;
  });
  try {
    return await work();
  } finally {
    await unlock().catch(() => {});
  }
}

export function withDownloadLock(
  file: ListedFile,
  options: Omit<DownloadOptions, "http">,
  fetch: () => Promise<Downloaded>,
): Promise<Downloaded> {
  return whileFetching(file, options.cache, async () => {
    const downloaded = await fetch();
    await options.onComplete?.(downloaded);
    return downloaded;
  });
}

/** Fetches a file into the cache: under a temporary name, resumed if that is safe, checked, then renamed. */
export function download(file: ListedFile, options: DownloadOptions): Promise<Downloaded> {
  const transfer = new Transfer(file, options);
  const fetch = (): Promise<Downloaded> =>
    options.http
      .stream(
        new URL(file.url),
        () => transfer.prepare(),
        (reply) => transfer.consume(reply),
        options.deadlineMs,
        transfer.progress,
      )
      .catch((error) => Promise.reject(transfer.progress.mark(error)));
  return withDownloadLock(file, options, async () => (await transfer.unchangedByDate()) ?? fetch());
}
