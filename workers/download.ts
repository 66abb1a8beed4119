import { Postponed } from "../libs/base/errors/errors.ts";
import { ClaimLost } from "../libs/engine/ledger/checkpoints.ts";
import { findLoad, isStillWanted, leadingLoads } from "../libs/engine/ledger/loads.ts";
import type { Engine } from "../libs/engine/pipeline/engine.ts";
import { failLoad } from "../libs/engine/pipeline/failures.ts";
import { fetchFile, trimCache } from "../libs/engine/pipeline/fetch-file.ts";
import type { JobContext } from "../libs/engine/pipeline/job-context.ts";
import { lineOf } from "../libs/engine/pipeline/next-steps.ts";
import { LoadJob } from "../libs/engine/queue/jobs.ts";
import { readJobData, standAside, whileWanted } from "./handler.ts";
import type { Slots } from "./slots.ts";

export async function handleDownload(engine: Engine, data: unknown, job: JobContext, slots: Slots): Promise<object> {
  const load = await findLoad(engine.pool, readJobData(LoadJob, data).loadId);
  const file = load?.unit.file;
  if (!file || load.state !== "pending" || load.group !== engine.group || !(load.isDue || job.isManualRetry)) {
    return standAside(engine, load, job);
  }

  const isLocal = file.url.startsWith("file:");
  // The unit that is next to apply is fetched whatever its size. Only reading ahead waits for room.
  if (!isLocal && (await trimCache(engine)) > engine.cache.maxBytes) {
    const [next] = lineOf(load.runId, load.lane, await leadingLoads(engine.pool, load.source));
    if (next && next.id !== load.id)
      throw new Postponed("the cache is full of files that wait to be applied", engine.settings.sweepMs);
  }
  const source = engine.registry.get(load.source);
  const isLong = load.unit.mode === "snapshot" && (source.expectedSize.bytes ?? 0) >= engine.settings.largeDeltaBytes;
  const slot = load.lane === "backfill" ? slots.take("backfill") : isLong ? slots.take("long refresh") : undefined;
  const downloaded = await whileWanted(
    engine,
    () => isStillWanted(engine.pool, load),
    job,
    (own) => fetchFile(engine, source, load, file, own),
  )
    .finally(slot?.release)
    .catch((error) => (error instanceof ClaimLost ? undefined : failLoad(engine, load, error, job)));
  if (!downloaded) return { outcome: "no longer wanted" };
  const { bytes, sha256 } = downloaded;
  await job.log(`${isLocal ? "checked" : "downloaded"} ${bytes} bytes`, isLocal ? "debug" : "info");
  return { bytes, sha256 };
}
