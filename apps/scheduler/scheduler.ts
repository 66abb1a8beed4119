import { messageOf } from "../../libs/base/errors/message.ts";
import { keepGoing } from "../../libs/base/runtime/keep-going.ts";
import { repeat, type Service, within } from "../../libs/base/runtime/service.ts";
import type { Source } from "../../libs/contract/define-source.ts";
import { sweep } from "../../libs/engine/pipeline/dispatch.ts";
import type { Engine } from "../../libs/engine/pipeline/engine.ts";
import { connectionErrorLogger } from "../../libs/engine/queue/queues.ts";
import { syncCatalogue } from "../../libs/stores/warehouse/catalogue.ts";
import { sendAlerts } from "./alerts.ts";
import { Schedules } from "./schedules.ts";
import { scheduleVerifications } from "./verifications.ts";

const PRUNE_EVERY_MS = 3_600_000;
const CATALOGUE_RETRY_MS = 60_000;
const SWEEPS_PER_ALERT_CHECK = 12;
const STOP_WAIT_MS = 3_000;

/** Refreshes each source now and then on its schedule. Any number of schedulers may run. */
export function startScheduler(engine: Engine, sources: readonly Source[]): Service {
  const { settings, log } = engine;
  const schedules = new Schedules(engine, sources);
  if (sources.length === 0) log.warn("no source is scheduled: name some, or set MOISSON_SOURCES");
  const warn = (task: string) => (error: unknown) => log.warn(`${task}: ${messageOf(error)}`);
  const onError = connectionErrorLogger(log);

  // A view that was in use at the start gets its new definition once it is free.
  let isCatalogueCurrent = false;
  const finishCatalogue = async (): Promise<void> => {
    if (!isCatalogueCurrent) isCatalogueCurrent = await syncCatalogue(engine.pool, engine.registry);
  };
  const loops = [
    keepGoing(settings.sweepMs, () => schedules.requestWhatIsDue().then(() => sweep(engine)), onError),
    keepGoing(settings.sweepMs, () => schedules.keepTicking(), onError),
    keepGoing(settings.sweepMs, scheduleVerifications(engine, sources), warn("verifications")),
    repeat(CATALOGUE_RETRY_MS, finishCatalogue, warn("catalogue")),
    repeat(PRUNE_EVERY_MS, () => engine.prune(), warn("retention")),
    repeat(settings.sweepMs * SWEEPS_PER_ALERT_CHECK, () => sendAlerts(engine, sources), warn("webhook")),
  ];
  return { stop: async () => void (await within(STOP_WAIT_MS, Promise.all(loops.map((loop) => loop.stop())))) };
}
