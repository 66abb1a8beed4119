import { stat } from "node:fs/promises";
import { fileURLToPath } from "node:url";
import { codeOf, PermanentError } from "../../base/errors/errors.ts";
import { withoutCredentials } from "../../base/http/client.ts";
import { digestOf } from "../../base/http/digest.ts";
import { type Downloaded, type DownloadOptions, download, withDownloadLock } from "../../base/http/download.ts";
import { downloadByFtp } from "../../base/http/ftp.ts";
import { objectAt, s3Failure } from "../../base/http/s3.ts";
import type { Source } from "../../contract/define-source.ts";
import type { Publisher } from "../../contract/feed.ts";
import type { UnitFile } from "../../contract/unit.ts";
import type { Engine } from "./engine.ts";

async function inspectLocal({ address }: Publisher, url: string): Promise<Downloaded> {
  const path = fileURLToPath(url);
  if (address.protocol !== "file:") {
    throw new PermanentError(`${path} is read only by the command that was given it. Run that command again.`);
  }
  const sha256 = await digestOf(path).catch((cause) => {
    throw new PermanentError(`Cannot read ${path} (${codeOf(cause)}). Check its permissions.`, { cause });
  });
  if (!sha256) throw new PermanentError(`${path} is no longer there. Put it back, then run the command again.`);
  return { path, sha256, bytes: (await stat(path)).size };
}

/** FTP is used only for the very address that an operator set, which also holds its account. */
function ftpSettingFor({ key, feed }: Pick<Source, "key" | "feed">, publisher: Publisher, file: UnitFile): string {
  const settings = Object.keys(feed.credentials ?? {})
    .filter(publisher.hasCredential)
    .map(publisher.credential);
  const address = settings.find((value) => URL.canParse(value) && withoutCredentials(value).href === file.url);
  if (!address)
    throw new PermanentError(
      `${file.url} is not the FTP address that this worker's settings give ${key}. Give every process the same.`,
    );
  return address;
}

interface Hooks extends Pick<DownloadOptions, "onProgress" | "onComplete"> {
  signal: AbortSignal;
  onFullDisk?(): Promise<unknown>;
}

/** Gets a file onto this machine. It leaves the ledger to `onComplete`. */
export async function obtainFile(
  { cache, network, settings }: Pick<Engine, "cache" | "network" | "settings">,
  source: Pick<Source, "key" | "feed">,
  publisher: Publisher,
  file: UnitFile,
  { signal, onFullDisk, ...hooks }: Hooks,
): Promise<Downloaded> {
  const url = new URL(file.url);
  if (url.protocol === "file:") {
    const local = await inspectLocal(publisher, file.url);
    await hooks.onComplete?.(local);
    return local;
  }
  const options = { ...hooks, http: publisher.http, cache, deadlineMs: settings.downloadDeadlineMs };
  function fromBucket(): Promise<Downloaded> {
    if (publisher.address.protocol !== "s3:" || publisher.address.host !== url.host)
      throw new PermanentError(`${file.url} is not in the bucket of ${source.key}, so it is not read.`);
    return network.objects
      .download(objectAt(url), cache, signal, hooks)
      .catch((cause) => Promise.reject(s3Failure(url, cause)));
  }
  try {
    if (url.protocol === "s3:") return await withDownloadLock(file, options, fromBucket);
    if (!file.url.startsWith("ftp")) return await download(file, options);
    return await downloadByFtp(ftpSettingFor(source, publisher, file), file, { ...options, signal });
  } catch (error) {
    if (codeOf(error) === "ENOSPC") await onFullDisk?.();
    throw error;
  }
}
