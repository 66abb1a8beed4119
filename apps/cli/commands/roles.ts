import { type Service, within } from "../../../libs/base/runtime/service.ts";
import type { Source } from "../../../libs/contract/define-source.ts";
import type { Engine } from "../../../libs/engine/pipeline/engine.ts";
import { inspectRedis } from "../../../libs/engine/queue/readiness.ts";
import { CANCEL_WAIT_MS, startWorkers } from "../../../workers/start-workers.ts";
import { startReindexing } from "../../scheduler/reindexing.ts";
import { startScheduler } from "../../scheduler/scheduler.ts";

import { requirePasswordOffLoopback } from "../../server/guards.ts";

import { useAllCores } from "../support/cores.ts";
import { untilInterrupted } from "../support/interruption.ts";
import { print } from "../support/output.ts";
import { showProgress } from "../support/progress-bar.ts";
import { readSetup, type Setup, sourcesNamed, withEngine } from "../support/session.ts";

export interface Roles {
  server?: boolean;
  workers?: boolean;
  schedule?: readonly Source[];
}

/** Runs until a signal comes, then drains. */
export async function runRoles(engine: Engine, roles: Roles, onReady?: () => Promise<void>): Promise<void> {
  const { redisUrl, graceMs, host, probePort } = engine.settings;
  const services: Service[] = [];
  try {
    if (redisUrl) await inspectRedis(redisUrl);
    // A worker or a scheduler has no server, so these are loaded only when asked for.
    if (probePort) {
      const [{ listen }, { createProbes }] = await Promise.all([
        import("../../server/listen.ts"),
        import("../../server/probes.ts"),
      ]);
      services.push(await listen(createProbes(engine), host, probePort, "MOISSON_PROBE_PORT"));
    }
    if (roles.server) {
      const server = await (await import("../../server/server.ts")).startServer(engine);
      services.push(server);
      await print(`Console: ${server.url}/\nDashboard: ${server.dashboardUrl}`);
    }
    if (roles.schedule) services.push(startScheduler(engine, roles.schedule));
    if (roles.workers) {
      services.push(startWorkers(engine), useAllCores(engine), startReindexing(engine));
      if (process.stderr.isTTY) services.push(showProgress(engine));
      engine.log.info(`workers are ready, with queues in ${redisUrl ? "Redis" : "PostgreSQL"}`);
    }
    await onReady?.();
    await untilInterrupted();
    engine.log.info("stopping");
  } finally {
    await within(graceMs + CANCEL_WAIT_MS + 1_000, Promise.allSettled(services.map((service) => service.stop())));
  }
}

function enabledSources(setup: Setup, keys: string[]): Source[] {
  return sourcesNamed(setup, keys.length > 0 ? keys : setup.settings.sources);
}

async function run(choose: (setup: Setup) => Roles): Promise<void> {
  const setup = await readSetup();
  const roles = choose(setup);
  if (roles.server) requirePasswordOffLoopback(setup.settings);
  await withEngine(setup, (engine) => runRoles(engine, roles));
}

export const start = (keys: string[]): Promise<void> =>
  run((setup) => ({ server: true, workers: true, schedule: enabledSources(setup, keys) }));
export const scheduler = (keys: string[]): Promise<void> => run((setup) => ({ schedule: enabledSources(setup, keys) }));
export const worker = (): Promise<void> => run(() => ({ workers: true }));
export const serve = (): Promise<void> => run(() => ({ server: true }));
