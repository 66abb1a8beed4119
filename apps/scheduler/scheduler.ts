import { messageOf } from "../../libs/errors/message.ts";
import { pruneLedger } from "../../libs/ledger/retention.ts";
import { recordRequest, sweep } from "../../libs/pipeline/dispatch.ts";
import type { Engine } from "../../libs/pipeline/engine.ts";
import { connectionErrorLogger, JOB_HISTORY } from "../../libs/queue/queues.ts";
import { repeat, type Service, within } from "../../libs/runtime/service.ts";
import type { Source } from "../../libs/source/define-source.ts";
import { scheduleOf } from "../../libs/source/source-settings.ts";
import { sendAlerts } from "./alerts.ts";

const PRUNE_EVERY_MS = 3_600_000;
const SWEEPS_PER_ALERT_CHECK = 12;
const STOP_WAIT_MS = 3_000;

/**
 * The first pass makes the queue's schedules match the enabled sources. Later passes only restore what the queue
 * has lost, so two schedulers with different lists do not undo each other for ever.
 */
async function keepSchedules(engine: Engine, patterns: Map<string, string>, isFirstPass: boolean): Promise<void> {
  const queue = engine.queues.get("plan");
  const existing = (await queue.getJobSchedulers()).filter(Boolean);
  for (const { key } of existing) {
    if (!isFirstPass || patterns.has(key)) continue;
    await queue.removeJobScheduler(key);
    engine.log.info(`${key}: no longer scheduled`);
  }
  for (const [source, pattern] of patterns) {
    const current = existing.find(({ key }) => key === source);
    if (current && !isFirstPass) continue;
    // A tick may have been missed while there was no schedule.
    await recordRequest(engine, { source, lane: "refresh" });
    await queue.upsertJobScheduler(
      source,
      { pattern, tz: "UTC" },
      { name: `${source} tick`, data: { source }, opts: JOB_HISTORY },
    );
    engine.log.info(`${source}: scheduled at "${pattern}" UTC`);
  }
}

/** Refreshes each source now and then on its schedule. Any number of schedulers may run. */
export function startScheduler(engine: Engine, sources: readonly Source[]): Service {
  const { settings, log } = engine;
  const patterns = new Map(sources.map((source) => [source.key, scheduleOf(source, settings.env)]));
  if (sources.length === 0) log.warn("no source is scheduled: name some, or set MOISSON_SOURCES");
  const warn = (task: string) => (error: unknown) => log.warn(`${task}: ${messageOf(error)}`);

  let isFirstPass = true;
  const schedule = async (): Promise<void> => {
    await keepSchedules(engine, patterns, isFirstPass);
    isFirstPass = false;
    await sweep(engine);
  };
  const loops = [
    repeat(settings.sweepMs, schedule, connectionErrorLogger(log)),
    repeat(PRUNE_EVERY_MS, () => pruneLedger(engine.pool, settings.retentionDays), warn("retention")),
    repeat(settings.sweepMs * SWEEPS_PER_ALERT_CHECK, () => sendAlerts(engine, sources), warn("webhook")),
  ];
  return { stop: async () => void (await within(STOP_WAIT_MS, Promise.all(loops.map((loop) => loop.stop())))) };
}
