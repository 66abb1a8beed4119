import { BullMQAdapter } from "@bull-board/api/bullMQAdapter";

type AddJob = BullMQAdapter["addJob"];

/** Bull Board's view of a queue, less the controls that could stop or mislead the fleet without a trace. */
export class BoardAdapter extends BullMQAdapter {
  /** A schedule comes from its source's definition or setting, and the ledger would not follow an edit. */
  override get supportsJobSchedulerUpdate(): boolean {
    return false;
  }

  /** Requests are paced per host. A limit on jobs would hold every source back, and `status` could not say why. */
  override get supportsGlobalRateLimit(): boolean {
    return false;
  }

  /** Duplicate sends the original's options. Its id would pass the copy off as a tick, or make it vanish. */
  override addJob(name: string, data: unknown, options: Parameters<AddJob>[2]): ReturnType<AddJob> {
    const { delay, priority, lifo, deduplication, repeat } = (options ?? {}) as Record<string, unknown>;
    const key = (deduplication as { id?: unknown } | undefined)?.id;
    const kept = {
      // A tick's delay is the time until its turn, and its copy is wanted now.
      delay: repeat ? undefined : delay,
      priority,
      lifo,
      // A copy of a job that is at work would take its unit over.
      deduplication: typeof key === "string" ? { id: key } : undefined,
    };
    return super.addJob(name, data, Object.fromEntries(Object.entries(kept).filter(([, value]) => value)));
  }
}
