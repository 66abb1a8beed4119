import { ClaimLost, countDeaths } from "../libs/engine/ledger/checkpoints.ts";
import { findLoad, isStillWanted, type Load, leadingLoads } from "../libs/engine/ledger/loads.ts";
import { describeTally, describeWarnings } from "../libs/engine/ledger/tally.ts";
import type { Engine } from "../libs/engine/pipeline/engine.ts";
import { failLoad } from "../libs/engine/pipeline/failures.ts";
import { isLarge, stopSharing, trimCache } from "../libs/engine/pipeline/fetch-file.ts";
import type { JobContext } from "../libs/engine/pipeline/job-context.ts";
import { loadShard, type ShardResult } from "../libs/engine/pipeline/load-shard.ts";
import { lineOf } from "../libs/engine/pipeline/next-steps.ts";
import { LoadJob } from "../libs/engine/queue/jobs.ts";
import { readJobData, standAside, whileWanted } from "./handler.ts";
import { type Slot, type Slots, stepBack } from "./slots.ts";

/** An API read that is still at work after this long is no daily diff. */
const FIRST_PAGES_MS = 10_000;

function takeSlot(engine: Engine, load: Load, slots: Slots): Slot | Promise<Slot> {
  if (load.lane === "backfill") return slots.take("backfill");
  if (!load.unit.file) return load.reached ? slots.takeSoon("API read") : slots.takeSoon("API read", "first pages");
  return isLarge(load, engine.settings) ? slots.take("long refresh") : slots.takeSoon("daily diff");
}

async function writeInSlot(
  engine: Engine,
  load: Load,
  shard: number,
  job: JobContext,
  slots: Slots,
): Promise<ShardResult> {
  const isSuspect = (await countDeaths(engine.pool, load.id, shard)) > 1;
  const [slot, startedAt] = [await takeSlot(engine, load, slots), performance.now()];
  let turn: Slot | undefined;
  function onCheckpoint(): void {
    turn?.release();
    if (slot.kind === "first pages" && performance.now() - startedAt > FIRST_PAGES_MS) throw stepBack("API read");
  }
  try {
    turn = isSuspect ? slots.take("suspect job") : undefined;
    const source = engine.registry.get(load.source);
    return await whileWanted(
      engine,
      () => isStillWanted(engine.pool, load),
      { ...job, onCheckpoint },
      (own) => loadShard(engine, source, load, shard, own),
    );
  } finally {
    turn?.release();
    slot.release();
  }
}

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
  const [next] = lineOf(load.runId, load.lane, await leadingLoads(engine.pool, load.source));
  if (next?.id !== load.id) return { outcome: `waits for ${next?.unit.key}` };

  const result = await writeInSlot(engine, load, shard, job, slots).catch((error) =>
    error instanceof ClaimLost ? undefined : failLoad(engine, load, error, job),
  );
  if (!result) return { outcome: "taken over by another job" };

  const { tally, applied } = result;
  await job.log(`${applied ? "applied" : "shard written"}: ${describeTally(tally)}`);
  if (applied) {
    for (const warning of describeWarnings(tally)) await job.log(warning, "warn");
    if (tally.rejected > 0) await job.log(`\`moisson rejects ${load.source}\` shows what was set aside`, "warn");
    if (tally.held > 0) await job.log(`${tally.held} deletions wait for \`moisson approve ${load.source}\``, "warn");
    await trimCache(engine);
    await stopSharing(engine, load);
  }
  return { outcome: applied ? "applied" : "shard written", ...tally };
}
