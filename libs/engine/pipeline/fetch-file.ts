import { stat } from "node:fs/promises";
import { fileURLToPath } from "node:url";
import type { Settings } from "../../base/config/settings.ts";
import type { Queryable } from "../../base/db/pool.ts";
import { inTransaction } from "../../base/db/transaction.ts";
import { codeOf, PermanentError } from "../../base/errors/errors.ts";
import { withoutCredentials } from "../../base/http/client.ts";
import { digestOf } from "../../base/http/digest.ts";
import { type Downloaded, type DownloadOptions, download } from "../../base/http/download.ts";
import { downloadByFtp } from "../../base/http/ftp.ts";
import type { Source } from "../../contract/define-source.ts";
import type { Publisher } from "../../contract/feed.ts";
import type { UnitFile } from "../../contract/unit.ts";
import { awaitedDownloads, earlierReadings, type Load, recordDownload } from "../ledger/loads.ts";
import { forgetRanks } from "../ledger/records.ts";
import { lockLedger } from "../ledger/runs.ts";
import { lockIds } from "../writer/locks.ts";
import type { Engine } from "./engine.ts";
import type { JobContext } from "./job-context.ts";
import { publisherOf } from "./publisher.ts";

/** A large unit commits in batches. Any other is one transaction, which readers see whole or not at all. */
export function isLarge({ unit }: Load, bytes: number, settings: Settings): boolean {
  return bytes >= (unit.mode === "snapshot" ? settings.largeSnapshotBytes : settings.largeDeltaBytes);
}

/** Returns the bytes left in the cache. */
export function trimCache(engine: Engine, maxBytes?: number): Promise<number> {
  return engine.cache.trim(() => awaitedDownloads(engine.pool), maxBytes);
}

async function inspectLocal(engine: Engine, url: string): Promise<Downloaded> {
  const path = fileURLToPath(url);
  if (engine.options.from?.protocol !== "file:") {
    throw new PermanentError(`${path} is read only by the command that was given it. Run that command again.`);
  }
  const sha256 = await digestOf(path).catch((cause) => {
    throw new PermanentError(`Cannot read ${path} (${codeOf(cause)}). Check its permissions.`, { cause });
  });
  if (!sha256) throw new PermanentError(`${path} is no longer there. Put it back, then run the command again.`);
  return { path, sha256, bytes: (await stat(path)).size };
}

/** Whether the unit has been read before with other bytes. */
export async function isCorrected(db: Queryable, load: Load, file: Downloaded): Promise<boolean> {
  const readings = [load.sha256, ...(await earlierReadings(db, load))];
  return load.sha256 !== file.sha256 && readings.some((sha256) => sha256 && sha256 !== file.sha256);
}

async function noteDownload(engine: Engine, source: Source, load: Load, file: Downloaded): Promise<void> {
  const shards = source.feed.shardable && isLarge(load, file.bytes, engine.settings) ? engine.settings.shards : 1;
  if (await isCorrected(engine.pool, load, file)) {
    await inTransaction(engine.pool, async (tx) => {
      await lockIds(tx, source, "all");
      await forgetRanks(tx, source.key, load.unitId, load.id + 1);
    });
  }
  await inTransaction(engine.pool, async (tx) => {
    await lockLedger(tx, source.key);
    await recordDownload(tx, load, { ...file, shards });
  });
}

/** FTP is used only for the very address that an operator set, which also holds its account. */
function ftpSettingFor(source: Source, publisher: Publisher, file: UnitFile): string {
  const settings = Object.keys(source.feed.credentials ?? {})
    .filter(publisher.hasCredential)
    .map(publisher.credential);
  const address = settings.find((value) => URL.canParse(value) && withoutCredentials(value).href === file.url);
  if (!address)
    throw new PermanentError(
      `${file.url} is not the FTP address that this worker's settings give ${source.key}. Give every process the same.`,
    );
  return address;
}

/** Gets a file onto this machine. It leaves the ledger to `onComplete`. */
export async function obtainFile(
  engine: Engine,
  source: Source,
  publisher: Publisher,
  file: UnitFile,
  { signal, ...hooks }: Pick<DownloadOptions, "onProgress" | "onComplete"> & { signal: AbortSignal },
): Promise<Downloaded> {
  if (file.url.startsWith("file:")) {
    const local = await inspectLocal(engine, file.url);
    await hooks.onComplete?.(local);
    return local;
  }
  const options = {
    ...hooks,
    http: publisher.http,
    cache: engine.cache,
    deadlineMs: engine.settings.downloadDeadlineMs,
  };
  try {
    if (!file.url.startsWith("ftp")) return await download(file, options);
    return await downloadByFtp(ftpSettingFor(source, publisher, file), file, { ...options, signal });
  } catch (error) {
    if (codeOf(error) === "ENOSPC") await trimCache(engine, 0);
    throw error;
  }
}

/** Gets the unit's file and records which bytes it has. */
export function fetchFile(
  engine: Engine,
  source: Source,
  load: Load,
  file: UnitFile,
  job: JobContext,
): Promise<Downloaded> {
  return obtainFile(engine, source, publisherOf(engine, source, job.stopping), file, {
    signal: job.stopping,
    onProgress: (amount, total) =>
      job.progress(load.id, 0, { stage: "download", amount, fraction: total ? amount / total : null }),
    onComplete: (downloaded) => noteDownload(engine, source, load, downloaded),
  });
}

/** The file that the ledger names, from this machine's cache if it is there and sound, else fetched again. */
export async function ensureFile(
  engine: Engine,
  source: Source,
  load: Load,
  file: UnitFile,
  job: JobContext,
): Promise<Downloaded> {
  const { sha256, bytes } = load;
  if (sha256 && bytes !== null && !file.url.startsWith("file:") && (await engine.cache.holds(sha256))) {
    return { path: engine.cache.pathOf(sha256), sha256, bytes };
  }
  return fetchFile(engine, source, load, file, job);
}
