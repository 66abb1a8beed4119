import type { JobSchedulerJson } from "bullmq";
import { messageOf } from "../../libs/base/errors/message.ts";
import type { Source } from "../../libs/contract/define-source.ts";
import { ledgerTime, requestDueRefresh } from "../../libs/engine/ledger/schedule.ts";
import { recordRequest } from "../../libs/engine/pipeline/dispatch.ts";
import type { Engine } from "../../libs/engine/pipeline/engine.ts";
import { connectionErrorLogger } from "../../libs/engine/queue/queues.ts";
import { faultOf, lastDueTime, setSchedule } from "../../libs/engine/queue/ticks.ts";
import { scheduleOf } from "../../libs/engine/registry/source-settings.ts";

interface Schedule {
  source: string;
  pattern: string;
  hasBeenRequested: boolean;
  hasBeenSet: boolean;
  onError(error: unknown): void;
}

/** The ledger decides whether a refresh is due. The queue's ticks make it punctual, and show it in Bull Board. */
export class Schedules {
  private readonly schedules: Schedule[];
  private hasRemovedOthers = false;

  constructor(
    private readonly engine: Engine,
    sources: readonly Source[],
  ) {
    this.schedules = sources.map((source) => ({
      source: source.key,
      pattern: scheduleOf(source, engine.settings.env),
      hasBeenRequested: false,
      hasBeenSet: false,
      onError: connectionErrorLogger(engine.log),
    }));
  }

  /** One source's trouble is no other's. */
  private async forEverySource(work: (schedule: Schedule) => Promise<void>): Promise<void> {
    for (const schedule of this.schedules)
      await work(schedule).catch((error) => schedule.onError(`${schedule.source}'s schedule: ${messageOf(error)}`));
  }

  /** Everything at the start. After that, each source whose last due time has had no request. */
  async requestWhatIsDue(): Promise<void> {
    const now = await ledgerTime(this.engine.pool);
    await this.forEverySource(async (schedule) => {
      const { source, pattern, hasBeenRequested } = schedule;
      if (hasBeenRequested) await requestDueRefresh(this.engine.pool, source, lastDueTime(source, pattern, now));
      else await recordRequest(this.engine, { source, lane: "refresh" });
      schedule.hasBeenRequested = true;
    });
  }

  /**
   * The first pass makes the queue's schedules match the enabled sources. Later passes only mend what is lost or
   * broken, so two schedulers with different settings do not undo each other for ever.
   */
  async keepTicking(): Promise<void> {
    const queue = this.engine.queues.get("plan");
    const existing = new Map((await queue.getJobSchedulers()).filter(Boolean).map((each) => [each.key, each]));
    await this.forEverySource((schedule) => this.mend(schedule, existing.get(schedule.source)));
    if (this.hasRemovedOthers) return;
    for (const key of existing.keys()) {
      if (this.schedules.some(({ source }) => source === key)) continue;
      await queue.removeJobScheduler(key);
      this.engine.log.info(`${key}: no longer scheduled`);
    }
    this.hasRemovedOthers = true;
  }

  private async mend(schedule: Schedule, current: JobSchedulerJson | undefined): Promise<void> {
    const { source, pattern, hasBeenSet } = schedule;
    const { queues, log } = this.engine;
    const fault = current ? await faultOf(queues.get("plan"), current) : "it was gone";
    if (fault || (!hasBeenSet && current?.pattern !== pattern)) {
      if (!(await setSchedule(queues, source, pattern))) return;
      if (hasBeenSet) log.info(`${source}: schedule set again, as ${fault}`);
    }
    if (!hasBeenSet) log.info(`${source}: scheduled at "${pattern}" UTC`);
    schedule.hasBeenSet = true;
  }
}
