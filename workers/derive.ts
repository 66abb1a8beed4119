import { openRuns } from "../libs/engine/ledger/runs.ts";
import { deriveSource } from "../libs/engine/pipeline/derive-source.ts";
import type { Engine } from "../libs/engine/pipeline/engine.ts";
import { failRuns } from "../libs/engine/pipeline/failures.ts";
import type { JobContext } from "../libs/engine/pipeline/job-context.ts";
import { DeriveJob } from "../libs/engine/queue/jobs.ts";
import { readJobData } from "./handler.ts";

export async function handleDerive(engine: Engine, data: unknown, job: JobContext): Promise<object> {
  const source = engine.registry.get(readJobData(DeriveJob, data).source);
  const runs = (await openRuns(engine.pool, source.key)).filter(({ state }) => state === "deriving");
  await deriveSource(engine, source, runs).catch((error) => failRuns(engine, runs, error, job));
  await job.log("counts are up to date", "debug");
  return { finishedRuns: runs.map(({ id }) => id) };
}
