import type { Settings } from "../../base/config/settings.ts";
import type { Queryable } from "../../base/db/pool.ts";
import { inTransaction } from "../../base/db/transaction.ts";
import { announcedSizeOf } from "../../base/formats/gzip.ts";
import { type Downloaded, whileFetching } from "../../base/http/download.ts";
import type { Source } from "../../contract/define-source.ts";
import type { UnitFile } from "../../contract/unit.ts";
import { awaitedDownloads, earlierReadings, type Load, recordDownload } from "../ledger/loads.ts";
import { isOnlyLoad } from "../ledger/packed-records.ts";
import { countWorkers } from "../ledger/presence.ts";
import { forgetRanks } from "../ledger/records.ts";
import { FLEET, lockLedger } from "../ledger/runs.ts";
import { lockIds } from "../writer/locks.ts";
import type { Engine } from "./engine.ts";
import type { JobContext } from "./job-context.ts";
import { obtainFile } from "./obtain-file.ts";
import { publisherOf } from "./publisher.ts";

/** Prose shrinks to about a third, and XML that is mostly markup to a thirtieth. The work is in what comes out. */
const USUAL_COMPRESSION = 3;
const MIN_PACKED_BYTES = 2 ** 20;

/** A large unit commits in batches. Any other is one transaction, which readers see whole or not at all. */
export function isLarge(
  { unit, bytes, inflatedBytes }: Pick<Load, "unit" | "bytes" | "inflatedBytes">,
  settings: Settings,
): boolean {
  if (unit.mode === "delta") return (bytes ?? 0) >= settings.largeDeltaBytes;
  return Math.max(bytes ?? 0, (inflatedBytes ?? 0) / USUAL_COMPRESSION) >= settings.largeSnapshotBytes;
}

/** A long declared table's first load, which has nothing to look up. */
export async function isWorthPacking({ settings, pool }: Engine, source: Source, load: Load): Promise<boolean> {
  const bytes = Math.max(load.bytes ?? 0, load.inflatedBytes ?? 0);
  const isLong = bytes >= Math.min(MIN_PACKED_BYTES, settings.largeSnapshotBytes);
  return Boolean(source.table && source.feed.isDeclared) && isLong && (await isOnlyLoad(pool, source.key, load.id));
}

/** Each shard reads the whole file, so there are no more of them than processes to read it at once. */
async function shardsFor({ settings, group, pool }: Engine): Promise<number> {
  const workers = group === FLEET ? Math.max(1, await countWorkers(pool)) : 1;
  return Math.min(settings.shards, workers * settings.processes);
}

/** The bucket keeps a file only while some load waits for it. */
export async function stopSharing({ sharedCache, pool }: Engine, { sha256, unit }: Load): Promise<void> {
  if (!sharedCache || !sha256 || unit.file?.url.startsWith("file:")) return;
  if (!(await awaitedDownloads(pool)).has(sha256)) await sharedCache.forget(sha256);
}

/** Returns the bytes left in the cache. */
export function trimCache(engine: Engine, maxBytes?: number): Promise<number> {
  return engine.cache.trim(() => awaitedDownloads(engine.pool), maxBytes);
}

/** Whether the unit has been read before with other bytes. */
export async function isCorrected(db: Queryable, load: Load, file: Downloaded): Promise<boolean> {
  const readings = [load.sha256, ...(await earlierReadings(db, load))];
  return load.sha256 !== file.sha256 && readings.some((sha256) => sha256 && sha256 !== file.sha256);
}

async function noteDownload(engine: Engine, source: Source, load: Load, file: Downloaded): Promise<void> {
  // A file that has vanished is found out by whoever reads it.
  const sizes = { bytes: file.bytes, inflatedBytes: await announcedSizeOf(file.path).catch(() => null) };
  const sized = { ...load, ...sizes };
  // Most of a packed load's work is the reading, which every shard would repeat.
  const isShared =
    source.feed.shardable && isLarge(sized, engine.settings) && !(await isWorthPacking(engine, source, sized));
  const shards = isShared ? await shardsFor(engine) : 1;
  if (await isCorrected(engine.pool, load, file)) {
    await inTransaction(engine.pool, async (tx) => {
      await lockIds(tx, source, "all");
      await forgetRanks(tx, source.key, load.unitId, load.id + 1);
    });
  }
  await inTransaction(engine.pool, async (tx) => {
    await lockLedger(tx, source.key);
    await recordDownload(tx, load, { ...file, ...sizes, shards });
  });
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
    onFullDisk: () => trimCache(engine, 0),
    onProgress: (amount, total) =>
      job.progress(load.id, 0, { stage: "download", amount, fraction: total ? amount / total : null }),
    async onComplete(downloaded) {
      // Shared first, since the ledger's word sends other workers looking for it. A command has only its own.
      if (engine.group === FLEET) await engine.sharedCache?.put(downloaded, job.stopping);
      await noteDownload(engine, source, load, downloaded);
    },
  });
}

/** The file that the ledger names: from this machine's cache if it is sound, else from the fleet's, else anew. */
export async function ensureFile(
  engine: Engine,
  source: Source,
  load: Load,
  file: UnitFile,
  job: JobContext,
): Promise<Downloaded> {
  const [{ sha256, bytes }, { cache, sharedCache }] = [load, engine];
  if (sha256 && bytes !== null && !file.url.startsWith("file:")) {
    const copy = { path: cache.pathOf(sha256), sha256, bytes };
    if (await cache.holds(sha256)) return copy;
    const fromBucket = async (): Promise<boolean> =>
      (await cache.holds(sha256)) || Boolean(await sharedCache?.fetch(sha256, job.stopping));
    if (sharedCache && (await whileFetching(file, cache, fromBucket))) return copy;
  }
  return fetchFile(engine, source, load, file, job);
}
