import { EventEmitter, once } from "node:events";
import { Postponed } from "../libs/base/errors/errors.ts";

const STEP_BACK_MS = 400;

/** How many jobs of each kind one process runs at once, per stage. No kind can then crowd out another. */
const CAPACITY = {
  backfill: 1,
  "long refresh": 1,
  "daily diff": 3,
  "API read": 3,
  /** For an API read that may be a short one, while the others are taken. */
  "first pages": 1,
  /** Jobs that have died more than once take turns, so that the next death shows whose it is. */
  "suspect job": 1,
  verification: 1,
};
export type SlotKind = keyof typeof CAPACITY;

/** Every kind of long job at once, and one more for a daily diff. */
export const DIFF_CONCURRENCY =
  CAPACITY.backfill + CAPACITY["long refresh"] + CAPACITY["API read"] + CAPACITY["first pages"] + 1;

export interface Slot {
  kind: SlotKind;
  /** May be called more than once. */
  release(): void;
}

export function stepBack(kind: SlotKind): Postponed {
  return new Postponed(`this worker is busy with another ${kind}`, STEP_BACK_MS * (0.5 + Math.random()));
}

export class Slots {
  private readonly taken = new Set<Slot>();
  private readonly events = new EventEmitter().setMaxListeners(0);

  private hasRoom(kind: SlotKind): boolean {
    return [...this.taken].filter((slot) => slot.kind === kind).length < CAPACITY[kind];
  }

  /**
   * The first of these kinds that has room. With none, the job steps back, which spreads a unit's shards over
   * processes.
   */
  take(...kinds: [SlotKind, ...SlotKind[]]): Slot {
    const kind = kinds.find((each) => this.hasRoom(each));
    if (!kind) throw stepBack(kinds[0]);
    const slot: Slot = { kind, release: () => void (this.taken.delete(slot) && this.events.emit("released")) };
    this.taken.add(slot);
    return slot;
  }

  /** For jobs that are mostly short, where a moment's wait costs less than a turn through the queue. */
  async takeSoon(...kinds: [SlotKind, ...SlotKind[]]): Promise<Slot> {
    const signal = AbortSignal.timeout(STEP_BACK_MS);
    while (!signal.aborted && !kinds.some((kind) => this.hasRoom(kind)))
      await once(this.events, "released", { signal }).catch(() => {});
    return this.take(...kinds);
  }
}
