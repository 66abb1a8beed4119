import { FLEET, findRuns, type Run } from "../libs/engine/ledger/runs.ts";
import { askFleet } from "../libs/engine/operations/operator-actions.ts";
import { describeRun } from "../libs/engine/pipeline/dispatch.ts";
import type { Engine } from "../libs/engine/pipeline/engine.ts";
import { failRuns } from "../libs/engine/pipeline/failures.ts";
import type { JobContext } from "../libs/engine/pipeline/job-context.ts";
import { planRun } from "../libs/engine/pipeline/plan-run.ts";
import { BOARD_ACTOR, PlanRequest, RunJob, VerificationJob } from "../libs/engine/queue/jobs.ts";
import { readJobData } from "./handler.ts";
import type { Slots } from "./slots.ts";
import { handleVerification } from "./verify.ts";

const IGNORED_IN_JOB_LOG = 20;

async function plan(engine: Engine, run: Run, job: JobContext): Promise<object> {
  const source = engine.registry.get(run.source);
  const { listed, units, ignored, warnings, doubts } = await planRun(engine, source, run, job.stopping).catch((error) =>
    failRuns(engine, [run], error, job),
  );
  for (const { name, reason } of ignored.slice(0, IGNORED_IN_JOB_LOG))
    await job.log(`ignored ${name}: ${reason}`, "debug");
  for (const remark of [...warnings, ...doubts]) await job.log(remark, engine.group === FLEET ? "warn" : "debug");
  await job.log(`${listed} listed, ${units.length} to load`);
  return { runId: run.id, listed, toLoad: units.length, ignored: ignored.length };
}

/** An operator's job only records a request, as a tick does. The job that plans it is deduplicated, so none overlap. */
export async function handlePlan(engine: Engine, data: unknown, job: JobContext, slots: Slots): Promise<object> {
  const verification = VerificationJob.safeParse(data).data;
  if (verification) return handleVerification(engine, verification.verificationId, job, slots);
  const recorded = RunJob.safeParse(data);
  if (!recorded.success) {
    const { source, since, until, unit } = readJobData(PlanRequest, data);
    const lane = since || until || unit ? "backfill" : "refresh";
    const request = { source: engine.registry.get(source).key, lane, since, until, unitKey: unit } as const;
    const run = await askFleet(engine, request, BOARD_ACTOR);
    await job.log(`asked for ${describeRun(run)}`, "debug");
    return { outcome: `asked for ${describeRun(run)}`, runId: run.id };
  }
  const [run] = await findRuns(engine.pool, [recorded.data.runId]);
  if (run?.state === "requested" && run.group === engine.group && (run.isDue || job.isManualRetry))
    return plan(engine, run, job);
  if (run?.state === "failed" && job.isManualRetry) {
    const { source, lane, since, until, unitKey } = run;
    const again = await askFleet(engine, { source, lane, since, until, unitKey }, BOARD_ACTOR);
    return { outcome: "asked again", runId: again.id };
  }
  return { outcome: "nothing to do", runState: run?.state };
}
