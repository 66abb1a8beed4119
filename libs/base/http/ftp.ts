import { hash } from "node:crypto";
import { createWriteStream } from "node:fs";
import { rename, rm } from "node:fs/promises";
import type { Client } from "basic-ftp";
import { codeOf, PermanentError, TransientError } from "../errors/errors.ts";
import { messageOf } from "../errors/message.ts";
import { registerSecret } from "../log/redact.ts";
import { withoutCredentials } from "./client.ts";
import { digestOf } from "./digest.ts";
import { type Downloaded, type DownloadOptions, withDownloadLock } from "./download.ts";
import { NoteFile, STRONG_DATE_AGE_MS, sizeOf } from "./download-note.ts";
import type { ListedFile } from "./listed-file.ts";
import { Progress } from "./progress.ts";

const SILENCE_MS = 60_000;
/** How a server says that it does not know REST. */
const NOT_IMPLEMENTED = [500, 501, 502, 504];

export interface FtpFile {
  /** Without the account, so that it can be stored. */
  url: string;
  bytes: number;
  modifiedAt: Date;
}

async function withClient<T>(
  address: string,
  signal: AbortSignal | undefined,
  work: (client: Client, path: string) => Promise<T>,
): Promise<T> {
  if (!/^ftps?:\/\//.test(address) || !URL.canParse(address))
    throw new PermanentError("An FTP setting must be like ftp://user:password@host/file.zip.");
  const url = new URL(address);
  const [user, password, path] = [url.username, url.password, url.pathname].map(decodeURIComponent) as [
    string,
    string,
    string,
  ];
  registerSecret(password);
  const { Client, FTPError } = await import("basic-ftp");
  // The server could otherwise name any host for the transfer.
  const client = new Client(SILENCE_MS, { allowSeparateTransferHost: false });
  const close = (): void => client.close();
  signal?.addEventListener("abort", close);
  try {
    signal?.throwIfAborted();
    await client.access({
      host: url.hostname,
      port: Number(url.port || 21),
      user: user || undefined,
      password,
      secure: url.protocol === "ftps:",
    });
    return await work(client, path);
  } catch (cause) {
    if (codeOf(cause) === "ENOSPC") throw cause;
    const message = `Cannot fetch ${withoutCredentials(url).href}: ${messageOf(cause)}.`;
    if (cause instanceof FTPError && cause.code >= 500)
      throw new PermanentError(`${message} Check the account and the file's name.`);
    throw new TransientError(`${message} Try again later.`, { cause });
  } finally {
    signal?.removeEventListener("abort", close);
    close();
  }
}

export function describeFtpFile(address: string): Promise<FtpFile> {
  return withClient(address, undefined, async (client, path) => ({
    url: withoutCredentials(address).href,
    bytes: await client.size(path),
    modifiedAt: await client.lastMod(path),
  }));
}

type FtpOptions = Omit<DownloadOptions, "http"> & { signal: AbortSignal };

const stateOf = async (client: Client, path: string): Promise<[bytes: number, modifiedMs: number]> => [
  await client.size(path),
  (await client.lastMod(path)).getTime(),
];

class FtpTransfer {
  readonly progress = new Progress();
  private readonly notes: NoteFile;

  constructor(
    private readonly file: ListedFile,
    private readonly options: FtpOptions,
  ) {
    this.notes = new NoteFile(file, options.cache);
  }

  private async drop(part: string): Promise<void> {
    await rm(this.options.cache.pathOf(part), { force: true });
    this.progress.restart();
  }

  private async receive(client: Client, path: string, part: string, size: number): Promise<void> {
    const partPath = this.options.cache.pathOf(part);
    const start = await sizeOf(partPath);
    if (start > 0 && start >= size) return;
    const output = createWriteStream(partPath, { flags: start > 0 ? "r+" : "w", start });
    client.trackProgress(({ bytesOverall }) => this.options.onProgress?.(start + bytesOverall, size));
    const failure = await client.downloadTo(output, path, start).then(
      () => undefined,
      (error) => error,
    );
    await new Promise((closed) => output.close(closed));
    if ((await sizeOf(partPath)) > start) this.progress.gain(start);
    if (!failure) return;
    if (start === 0 || !NOT_IMPLEMENTED.includes(failure.code)) throw failure;
    await this.drop(part);
    await this.receive(client, path, part, size);
  }

  async run(client: Client, path: string): Promise<Downloaded> {
    const { cache } = this.options;
    const state = await stateOf(client, path);
    const [bytes, modifiedMs] = state;
    const [validator, note] = [String(state), await this.notes.read()];
    const isSame = note?.validator === validator;
    if (isSame && note.isSettled && note.sha256 && (await cache.holds(note.sha256)))
      return { path: cache.pathOf(note.sha256), sha256: note.sha256, bytes };

    if (note?.part && !isSame) await this.drop(note.part);
    const part = `${hash("sha1", `${this.file.url} ${state}`)}.part`;
    const isSettled = isSame && note.part ? note.isSettled : Date.now() - modifiedMs >= STRONG_DATE_AGE_MS;
    await this.notes.write({ validator, part, isSettled });
    await this.receive(client, path, part, bytes);
    const received = await sizeOf(cache.pathOf(part));
    if (received > bytes || String(await stateOf(client, path)) !== validator) {
      await this.drop(part);
      throw new Error("it changed during the download, which starts again");
    }
    const sha256 = received === bytes && (await digestOf(cache.pathOf(part)));
    if (!sha256) throw new Error(`it gave ${received} of its ${bytes} bytes`);
    await rename(cache.pathOf(part), cache.pathOf(sha256));
    await this.notes.write({ validator, sha256, isSettled });
    return { path: cache.pathOf(sha256), sha256, bytes };
  }
}

/** `address` is the file's with its account. Bytes on disk are kept only if the file's size and time are the same. */
export function downloadByFtp(address: string, file: ListedFile, options: FtpOptions): Promise<Downloaded> {
  const transfer = new FtpTransfer(file, options);
  return withDownloadLock(file, options, async () => {
    const signal = AbortSignal.any([options.signal, AbortSignal.timeout(options.deadlineMs)]);
    for (;;) {
      try {
        return await withClient(address, signal, (client, path) => transfer.run(client, path));
      } catch (error) {
        options.signal.throwIfAborted();
        if (!(error instanceof TransientError) || signal.aborted || !transfer.progress.takeGain())
          throw transfer.progress.mark(error);
      }
    }
  });
}
