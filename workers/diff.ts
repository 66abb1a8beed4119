import { ClaimLost } from "../libs/ledger/checkpoints.ts";
import { findLoad, openLoads } from "../libs/ledger/loads.ts";
import { describeTally, describeWarnings } from "../libs/ledger/tally.ts";
import type { Engine } from "../libs/pipeline/engine.ts";
import { failLoad } from "../libs/pipeline/failures.ts";
import { isLarge, trimCache } from "../libs/pipeline/fetch-file.ts";
import type { JobContext } from "../libs/pipeline/job-context.ts";
import { loadShard } from "../libs/pipeline/load-shard.ts";
import { lineOf } from "../libs/pipeline/next-steps.ts";
import { LoadJob } from "../libs/queue/jobs.ts";
import { readJobData, standAside } from "./handler.ts";
import type { Slots } from "./slots.ts";

export async function handleDiff(engine: Engine, data: unknown, job: JobContext, slots: Slots): Promise<object> {
  const { loadId, shard } = readJobData(LoadJob, data);
  const load = await findLoad(engine.pool, loadId);
  if (
    load?.state !== "ready" ||
    load.group !== engine.group ||
    shard >= load.shards ||
    !(load.isDue || job.isManualRetry)
  ) {
    return standAside(engine, load, job);
  }
  // The job may be old or added by hand, so the order of units is checked here too.
  const [next] = lineOf(load.runId, load.lane, await openLoads(engine.pool, load.source));
  if (next?.id !== load.id) return { outcome: `waits for ${next?.unit.key}` };

  const isLong = isLarge(load, load.bytes ?? 0, engine.settings);
  const result = await slots
    .run(load, isLong, () => loadShard(engine, engine.registry.get(load.source), load, shard, job))
    .catch((error) => (error instanceof ClaimLost ? undefined : failLoad(engine, load, error, job)));
  if (!result) return { outcome: "taken over by another job" };

  const { tally, applied } = result;
  await job.log(`${applied ? "applied" : "shard written"}: ${describeTally(tally)}`);
  if (applied) {
    for (const warning of describeWarnings(tally)) await job.log(warning, "warn");
    if (tally.rejected > 0) await job.log(`\`moisson rejects ${load.source}\` shows what was set aside`, "warn");
    if (tally.held > 0) await job.log(`${tally.held} deletions wait for \`moisson approve ${load.source}\``, "warn");
    await trimCache(engine);
  }
  return { outcome: applied ? "applied" : "shard written", ...tally };
}
