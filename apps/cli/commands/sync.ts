import { UsageError } from "../../../libs/base/errors/errors.ts";
import { countWorkers } from "../../../libs/engine/ledger/presence.ts";
import type { RunRequest } from "../../../libs/engine/ledger/runs.ts";
import { dryRun } from "../../../libs/engine/operations/dry-run.ts";
import { askFleet } from "../../../libs/engine/operations/operator-actions.ts";
import { describeRun } from "../../../libs/engine/pipeline/dispatch.ts";
import type { Engine } from "../../../libs/engine/pipeline/engine.ts";
import type { PlanRequest } from "../../../libs/engine/queue/jobs.ts";
import { inspectRedis } from "../../../libs/engine/queue/readiness.ts";
import { resolveFrom } from "../../../libs/engine/registry/source-settings.ts";
import type { RunReport } from "../../../libs/engine/status/run-report.ts";
import { asCommand, runToEnd, waitForRuns } from "../../../workers/run-to-end.ts";
import { useAllCores } from "../support/cores.ts";
import { interruption, unlessInterrupted } from "../support/interruption.ts";
import { print, printJson } from "../support/output.ts";
import { showProgress } from "../support/progress-bar.ts";
import { requireRange } from "../support/range.ts";
import { printReports, type Report } from "../support/reports.ts";
import { readSetup, sourcesNamed, withEngine, withEngineOptions } from "../support/session.ts";

interface SyncOptions {
  from?: string;
  json?: boolean;
}

interface BackfillOptions extends SyncOptions, Omit<PlanRequest, "source"> {
  wait?: boolean;
}

/** Does the work in this process and its helpers. */
export async function runHere(fleet: Engine, requests: RunRequest[], from?: URL): Promise<RunReport[]> {
  if (fleet.settings.redisUrl) await inspectRedis(fleet.settings.redisUrl);
  const name = requests[0]?.lane === "backfill" ? "backfill" : "sync";
  return withEngineOptions(asCommand({ ...fleet.options, from }, name), async (engine) => {
    const services = [useAllCores(engine), showProgress(engine)];
    try {
      return await runToEnd(engine, requests, interruption);
    } finally {
      await Promise.all(services.map((service) => service.stop()));
    }
  });
}

async function rehearse(fleet: Engine, requests: RunRequest[], from: URL | undefined): Promise<Report[]> {
  return withEngineOptions({ ...fleet.options, from }, async (engine) => {
    const reports: Report[] = [];
    for (const { source } of requests)
      reports.push(await unlessInterrupted(dryRun(engine, engine.registry.get(source), interruption)));
    return reports;
  });
}

export async function sync(keys: string[], options: SyncOptions & { dryRun?: boolean }): Promise<void> {
  const setup = await readSetup();
  const requests = sourcesNamed(setup, keys).map(({ key }): RunRequest => ({ source: key, lane: "refresh" }));
  if (requests.length === 0) throw new UsageError("Name a source to sync. `moisson sources` lists them.");
  const from = options.from === undefined ? undefined : await resolveFrom(options.from);
  await printReports(
    await withEngine(setup, (engine) => (options.dryRun ? rehearse : runHere)(engine, requests, from)),
    options.json,
  );
}

export async function backfill(
  key: string,
  { since, until, unit, wait, json, ...options }: BackfillOptions,
): Promise<void> {
  const setup = await readSetup();
  const source = setup.registry.get(key).key;
  requireRange({ source, since, until, unit });
  const request: RunRequest = { source, lane: "backfill", since, until, unitKey: unit };
  const from = options.from === undefined ? undefined : await resolveFrom(options.from);

  await withEngine(setup, async (engine) => {
    const hasWorkers = (await countWorkers(engine.pool)) > 0;
    if (from || (wait && !hasWorkers)) return printReports(await runHere(engine, [request], from), json);
    if (engine.settings.redisUrl) await inspectRedis(engine.settings.redisUrl);
    const run = await askFleet(engine, request);
    if (wait) {
      const progress = showProgress(engine, [source]);
      return printReports(await waitForRuns(engine, [run], interruption).finally(() => progress.stop()), json);
    }
    const next = hasWorkers
      ? "`moisson status` follows it."
      : "No worker is running: start `moisson worker`, or add --wait to do it here.";
    return json
      ? printJson({ ok: true, runId: run.id, workersRunning: hasWorkers })
      : print(`Queued: ${describeRun(run)}. ${next}`);
  });
}
