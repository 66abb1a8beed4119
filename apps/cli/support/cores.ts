import { type ChildProcess, fork } from "node:child_process";
import { once } from "node:events";
import { repeat, type Service, within } from "../../../libs/base/runtime/service.ts";
import { hasParallelWork } from "../../../libs/engine/ledger/loads.ts";
import type { Engine } from "../../../libs/engine/pipeline/engine.ts";
import { CANCEL_WAIT_MS } from "../../../workers/start-workers.ts";

const LOOK_EVERY_MS = 500;

/** All that a helper needs. It travels by IPC, since arguments are visible to other users. */
export interface HelperBrief extends Pick<Engine["options"], "settings" | "databaseUrl"> {
  group: string;
  from?: string;
}

/**
 * Parsing uses one core per process, so helper processes are started once there is work for them. They take diff jobs
 * only.
 */
export function useAllCores(engine: Engine): Service {
  const { settings, databaseUrl, from } = engine.options;
  const helpers = new Set<ChildProcess>();
  const brief: HelperBrief = { settings, databaseUrl, group: engine.group, from: from?.href };

  async function startIfNeeded(): Promise<void> {
    if (helpers.size >= settings.processes - 1) return;
    if (!(await hasParallelWork(engine.pool, engine.group, settings.largeSnapshotBytes))) return;
    while (helpers.size < settings.processes - 1) {
      const helper = fork(new URL("./helper.js", import.meta.url), { stdio: ["ignore", "ignore", "inherit", "ipc"] });
      helpers.add(helper);
      helper.on("exit", () => helpers.delete(helper));
      helper.on("error", (error) => engine.log.warn(`helper process: ${error.message}`));
      helper.send(brief);
    }
  }

  const watcher = repeat(Math.min(LOOK_EVERY_MS, settings.sweepMs), startIfNeeded, () => {});
  return {
    async stop() {
      await within(CANCEL_WAIT_MS, watcher.stop());
      const exits = [...helpers].map((helper) => once(helper, "exit"));
      for (const helper of helpers) helper.kill("SIGTERM");
      await within(settings.graceMs + CANCEL_WAIT_MS, Promise.all(exits));
      for (const helper of helpers) helper.kill("SIGKILL");
    },
  };
}
