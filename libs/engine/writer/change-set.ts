import type { Tx } from "../../base/db/pool.ts";
import type { Destination, Payload } from "../../contract/destination.ts";
import { type CopyKey, type RecordCopy, readCopies, saveCopies } from "../ledger/records.ts";
import { keepSpares, takeSpares } from "../ledger/spare-copies.ts";
import { elect } from "./verdict.ts";

const keyOf = ({ id, source, copy }: CopyKey): string => `${id}\0${source}\0${copy}`;

/** The copies of some ids, changed in memory and then brought to the ledger and the destination together. */
export class ChangeSet {
  private readonly before = new Map<string, RecordCopy>();
  private readonly shownBefore = new Map<string, RecordCopy>();
  private readonly copies = new Map<string, Map<string, RecordCopy>>();
  private readonly payloads = new Map<string, Payload>();
  private readonly toElect = new Set<string>();

  static async load(tx: Tx, ids: string[]): Promise<ChangeSet> {
    const changes = new ChangeSet();
    for (const copy of await readCopies(tx, ids)) {
      changes.before.set(keyOf(copy), copy);
      if (copy.state === "shown") changes.shownBefore.set(copy.id, copy);
      changes.set(copy);
    }
    return changes;
  }

  get(key: CopyKey): RecordCopy | undefined {
    return this.copies.get(key.id)?.get(keyOf(key));
  }

  copiesOf(id: string, source: string): RecordCopy[] {
    return [...(this.copies.get(id)?.values() ?? [])].filter((copy) => copy.source === source);
  }

  /** `payload` is the copy's new content, if that has changed. */
  set(copy: RecordCopy, payload?: Payload): void {
    const siblings = this.copies.get(copy.id) ?? new Map<string, RecordCopy>();
    this.copies.set(copy.id, siblings.set(keyOf(copy), copy));
    if (payload) this.payloads.set(keyOf(copy), payload);
  }

  /** Asks for the choice of this id's shown copy to be made again. */
  reopen(id: string): void {
    this.toElect.add(id);
  }

  private electAll(precedenceOf: (source: string) => number): Map<string, RecordCopy | undefined> {
    const winners = new Map<string, RecordCopy | undefined>();
    for (const id of this.toElect) {
      const copies = [...(this.copies.get(id)?.values() ?? [])];
      const winner = elect(copies, precedenceOf);
      winners.set(id, winner);
      for (const copy of copies) {
        const state = copy === winner ? "shown" : "spare";
        if (copy.state !== "deleted" && copy.state !== state) this.set({ ...copy, state });
      }
    }
    return winners;
  }

  /** Moves content between the destination and the spares, before the destination is overwritten. */
  private async exchangeSpares(tx: Tx, destination: Destination, touched: RecordCopy[]): Promise<void> {
    const was = (copy: RecordCopy): string | undefined => this.before.get(keyOf(copy))?.state;
    const leaving = touched.filter((copy) => was(copy) === "spare" && copy.state !== "spare");
    for (const spare of await takeSpares<Payload>(tx, leaving)) {
      if (!this.payloads.has(keyOf(spare))) this.payloads.set(keyOf(spare), spare.content);
    }
    const spares = touched.filter(({ state }) => state === "spare");
    const displaced = spares.filter((copy) => was(copy) === "shown" && !this.payloads.has(keyOf(copy)));
    const recalled =
      displaced.length > 0
        ? await destination.recall(
            tx,
            displaced.map(({ id }) => id),
          )
        : [];
    for (const payload of recalled) {
      const copy = this.shownBefore.get(payload.content.id);
      if (copy) this.payloads.set(keyOf(copy), { ...payload, hash: copy.hash?.toString("hex") ?? "" });
    }
    await keepSpares(
      tx,
      spares.flatMap((copy) => {
        const content = this.payloads.get(keyOf(copy));
        return content ? [{ ...copy, content }] : [];
      }),
    );
  }

  /** Returns what happened in the destination to each id that it touched there. */
  async apply(
    tx: Tx,
    destination: Destination,
    analyserVersion: number,
    precedenceOf: (source: string) => number,
  ): Promise<Map<string, "inserted" | "updated" | "deleted">> {
    const winners = this.electAll(precedenceOf);
    const touched = (): RecordCopy[] =>
      [...this.copies.values()]
        .flatMap((siblings) => [...siblings.values()])
        .filter((copy) => copy !== this.before.get(keyOf(copy)));
    await this.exchangeSpares(tx, destination, touched());

    const effects = new Map<string, "inserted" | "updated" | "deleted">();
    const writes = { inserted: [] as Payload[], updated: [] as Payload[] };
    for (const [id, winner] of winners) {
      const shown = this.shownBefore.get(id);
      const payload = winner && this.payloads.get(keyOf(winner));
      if (!winner && shown) effects.set(id, "deleted");
      if (!payload) continue;
      this.set({ ...winner, state: "shown", analyserVersion });
      // A record that has only moved from one copy to another is already as it should be.
      if (shown?.hash?.toString("hex") === payload.hash && shown.analyserVersion === analyserVersion) continue;
      const effect = shown ? "updated" : "inserted";
      effects.set(id, effect);
      writes[effect].push(payload);
    }

    const removed = [...effects].flatMap(([id, effect]) => (effect === "deleted" ? [id] : []));
    if (removed.length > 0) await destination.remove(tx, removed);
    if (writes.inserted.length + writes.updated.length > 0)
      await destination.write(tx, writes.inserted, writes.updated);
    const isKnown = (copy: RecordCopy): boolean => this.before.has(keyOf(copy));
    const changed = touched();
    await saveCopies(
      tx,
      changed.filter((copy) => !isKnown(copy)),
      changed.filter(isKnown),
    );
    return effects;
  }
}
