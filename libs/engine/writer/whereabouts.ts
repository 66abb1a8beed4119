import type { Move } from "../ledger/moves.ts";
import type { RecordCopy } from "../ledger/records.ts";

type Delivered = Pick<RecordCopy, "copy" | "version">;

/**
 * A moved folder re-sends only some of its files. The others keep the `copy` under which they were delivered, and
 * where they lie now follows from the moves since. Nothing is rewritten, so replays and late units need no care.
 */
export class Whereabouts {
  private readonly departures = new Map<string, Move[]>();

  /** `moves` are in order of version. */
  constructor(private readonly moves: readonly Move[]) {
    for (const move of moves) this.departures.set(move.from, [...(this.departures.get(move.from) ?? []), move]);
  }

  /** The folder that holds the record just before `until`. Null if it went with a deleted folder. */
  of({ copy, version }: Delivered, until?: Date): string | null {
    const move = this.departures.get(copy)?.find((next) => next.version > version && (!until || next.version < until));
    if (!move) return copy;
    return move.to === null ? null : this.of({ copy: move.to, version: move.version }, until);
  }

  /** The folder, and every folder that has ever moved into it. */
  originsOf(folder: string): string[] {
    const origins = new Set([folder]);
    for (const known of origins) for (const { from, to } of this.moves) if (to === known) origins.add(from);
    return [...origins];
  }

  /** Whether the delivery went with its folder, or was deleted by name from wherever it had moved to. */
  isDeleted(delivery: Delivered, siblings: readonly RecordCopy[]): boolean {
    const names = (tombstone: RecordCopy): boolean =>
      tombstone.state === "deleted" &&
      tombstone.version > delivery.version &&
      this.of(delivery, tombstone.version) === tombstone.copy;
    return this.of(delivery) === null || siblings.some(names);
  }
}
