import { UsageError } from "../../../libs/base/errors/errors.ts";
import type { Service } from "../../../libs/base/runtime/service.ts";
import { countWorkers } from "../../../libs/engine/ledger/presence.ts";
import type { RunRequest } from "../../../libs/engine/ledger/runs.ts";
import { askFleet } from "../../../libs/engine/operations/operator-actions.ts";
import { describeRun } from "../../../libs/engine/pipeline/dispatch.ts";
import type { Engine } from "../../../libs/engine/pipeline/engine.ts";
import type { PlanRequest } from "../../../libs/engine/queue/jobs.ts";
import { inspectRedis } from "../../../libs/engine/queue/readiness.ts";
import { resolveFrom } from "../../../libs/engine/registry/source-settings.ts";
import type { RunReport } from "../../../libs/engine/status/run-report.ts";
import { waitForRuns } from "../../../workers/run-to-end.ts";
import * as operations from "../../library/operations.ts";
import { useAllCores } from "../support/cores.ts";
import { interruption, unlessInterrupted } from "../support/interruption.ts";
import { print, printJson } from "../support/output.ts";
import { showProgress } from "../support/progress-bar.ts";
import { requireRange } from "../support/range.ts";
import { printReports } from "../support/reports.ts";
import { readSetup, sourcesNamed, withEngine } from "../support/session.ts";

interface SyncOptions {
  from?: string;
  json?: boolean;
}

interface BackfillOptions extends SyncOptions, Omit<PlanRequest, "source"> {
  wait?: boolean;
}

/** Does the work in this process and its helpers. */
export function runHere(fleet: Engine, requests: RunRequest[], from?: URL): Promise<RunReport[]> {
  const alongside = (engine: Engine): Service[] => [useAllCores(engine), showProgress(engine)];
  return operations.runHere(fleet, requests, { from, signal: interruption, alongside });
}

const rehearse = (fleet: Engine, requests: RunRequest[], from: URL | undefined): Promise<RunReport[]> =>
  unlessInterrupted(operations.rehearse(fleet, requests, { from, signal: interruption }));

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
