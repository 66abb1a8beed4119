import { hash } from "node:crypto";
import { createWriteStream } from "node:fs";
import { mkdir, rename, rm, stat } from "node:fs/promises";
import type { Client } from "basic-ftp";
import { PermanentError, TransientError } from "../errors/errors.ts";
import { messageOf } from "../errors/message.ts";
import { registerSecret } from "../log/redact.ts";
import type { UnitFile } from "../source/unit.ts";
import { withoutCredentials } from "./client.ts";
import { digestOf } from "./digest.ts";
import { type Downloaded, type DownloadOptions, withDownloadLock } from "./download.ts";

const SILENCE_MS = 60_000;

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
    await client.access({
      host: url.hostname,
      port: Number(url.port || 21),
      user: user || undefined,
      password,
      secure: url.protocol === "ftps:",
    });
    return await work(client, path);
  } catch (cause) {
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

/** `address` is the file's with its account. A transfer resumes only if the file's size and time are the same. */
export function downloadByFtp(
  address: string,
  file: UnitFile,
  options: Omit<DownloadOptions, "http"> & { signal: AbortSignal },
): Promise<Downloaded> {
  const { cache, onProgress, signal } = options;
  return withDownloadLock(file, options, () =>
    withClient(address, AbortSignal.any([signal, AbortSignal.timeout(options.deadlineMs)]), async (client, path) => {
      const stateOf = async (): Promise<[number, number]> => [
        await client.size(path),
        (await client.lastMod(path)).getTime(),
      ];
      const state = await stateOf();
      const [size] = state;
      const part = cache.pathOf(`${hash("sha1", `${file.url} ${state}`)}.part`);
      await mkdir(cache.folder, { recursive: true });
      const start = (await stat(part).catch(() => undefined))?.size ?? 0;
      client.trackProgress(({ bytesOverall }) => onProgress?.(start + bytesOverall, size));
      if (start < size)
        await client.downloadTo(createWriteStream(part, { flags: start > 0 ? "r+" : "w", start }), path, start);
      const sha256 = await digestOf(part);
      if (!sha256 || (await stat(part)).size !== size || String(await stateOf()) !== String(state)) {
        await rm(part, { force: true });
        throw new Error("it changed during the download, which starts again");
      }
      await rename(part, cache.pathOf(sha256));
      return { path: cache.pathOf(sha256), sha256, bytes: size };
    }),
  );
}
