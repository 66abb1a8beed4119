import { Postponed } from "../libs/errors/errors.ts";
import type { Load } from "../libs/ledger/loads.ts";

const STEP_BACK_MS = 400;

/**
 * A process runs one backfill job and one long refresh job of each stage at a time, so that a slot is always left
 * for a daily diff. It also spreads a unit's shards over processes.
 */
export class Slots {
  private readonly taken = new Set<string>();

  async run<T>(load: Load, isLong: boolean, work: () => Promise<T>): Promise<T> {
    const slot = load.lane === "backfill" ? "backfill" : isLong ? "long refresh" : undefined;
    if (!slot) return work();
    if (this.taken.has(slot))
      throw new Postponed(`this worker is busy with another ${slot}`, STEP_BACK_MS * (0.5 + Math.random()));
    this.taken.add(slot);
    try {
      return await work();
    } finally {
      this.taken.delete(slot);
    }
  }
}
