import type { Tx } from "../../base/db/pool.ts";
import type { Source } from "../../contract/define-source.ts";
import type { Destination, Payload } from "../../contract/destination.ts";
import { snapshotsOver } from "../ledger/cursors.ts";
import type { Deletion } from "../ledger/deletions.ts";
import type { Load } from "../ledger/loads.ts";
import { readMoves } from "../ledger/moves.ts";
import { countSkip, countWarning, type Tally } from "../ledger/tally.ts";
import type { Registry } from "../registry/registry.ts";
import { ChangeSet } from "./change-set.ts";
import { PackedBatch } from "./packed-batch.ts";
import { type Delivery, ruleAgainst } from "./verdict.ts";
import { Whereabouts } from "./whereabouts.ts";

/** Of several deliveries of one copy in a batch, only the best is kept. The others count as duplicates. */
function bestOfEach(
  deliveries: readonly Delivery[],
  onDuplicate: (one: Delivery, other: Delivery) => void,
): Delivery[] {
  const best = new Map<string, Delivery>();
  for (const delivery of deliveries) {
    const key = `${delivery.id}\0${delivery.copy}`;
    const rival = best.get(key);
    if (rival) onDuplicate(delivery, rival);
    const lead = rival ? delivery.version.getTime() - rival.version.getTime() : 1;
    if (lead > 0 || (lead === 0 && delivery.rank >= (rival?.rank ?? ""))) best.set(key, delivery);
  }
  return [...best.values()];
}

/** Writes one load's records. The caller holds the locks of their ids, and a rollback undoes everything. */
export class RecordWriter {
  constructor(
    private readonly registry: Registry,
    private readonly source: Source,
    private readonly load: Pick<Load, "id" | "unitId" | "unit">,
    private readonly destination: Destination,
  ) {}

  private async apply(tx: Tx, changes: ChangeSet, knownAnalyser?: number): ReturnType<ChangeSet["apply"]> {
    const precedenceOf = (key: string): number => this.registry.find(key)?.idSpace?.precedence ?? 0;
    const analyserVersion = knownAnalyser ?? (await this.destination.analyserVersion(tx));
    return changes.apply(tx, this.destination, analyserVersion, precedenceOf);
  }

  /** Adds each delivery's outcome to `tally`. */
  async deliver(tx: Tx, batch: readonly Delivery[], tally: Tally): Promise<void> {
    if (batch.length === 0) return;
    const [source, parserVersion] = [this.source.key, this.source.parser.version];
    const { unitId, unit } = this.load;
    const noteRepeat = (id: string, isSame: boolean): void => {
      if (this.source.feed.isDeclared && !isSame)
        countWarning(tally, "repeated_key", `${id} has two different records, and only one is kept. Mend the key`);
    };
    const deliveries = bestOfEach(batch, (one, other) => {
      countSkip(tally, "duplicate");
      noteRepeat(one.id, one.hash === other.hash);
    });
    const changes = await ChangeSet.load(
      tx,
      deliveries.map(({ id }) => id),
    );
    const snapshots = await snapshotsOver(
      tx,
      source,
      deliveries.map(({ scope }) => scope),
    );
    const analyserVersion = await this.destination.analyserVersion(tx);

    const whereabouts = deliveries.some(({ copy }) => copy !== "")
      ? new Whereabouts(await readMoves(tx, source))
      : undefined;

    const isStored = ({ id, copy, hash }: Delivery): boolean => {
      const stored = changes.get({ id, source, copy });
      return stored?.hash?.toString("hex") === hash && stored.analyserVersion === analyserVersion;
    };
    const payloads = new Map<Delivery, Payload>();
    for (const delivery of deliveries.filter((each) => !isStored(each))) {
      const { payload } = delivery;
      payloads.set(delivery, typeof payload === "function" ? await payload() : payload);
    }

    const accepted = deliveries.flatMap((delivery) => {
      const { id, copy, scope, version, rank, fingerprint } = delivery;
      const payload = payloads.get(delivery);
      const stored = changes.get({ id, source, copy });
      const isGone =
        (!stored || stored.state === "deleted") &&
        whereabouts?.isDeleted(delivery, changes.copiesOf(delivery.id, source));
      const rule = isGone ? "withdrawn" : ruleAgainst(delivery, stored, this.load, snapshots);
      if (rule) {
        countSkip(tally, rule);
        if (rule === "duplicate") noteRepeat(id, !payload);
        return [];
      }
      const hash = Buffer.from(payload?.hash ?? delivery.hash, "hex");
      const isSame = !payload;
      // Two readings of one unit may run at once. The earlier must not make the later's records look left over.
      const loadId = stored?.unitId === unitId ? Math.max(stored.loadId, this.load.id) : this.load.id;
      const state = stored?.state === "shown" ? "shown" : "spare";
      changes.set(
        {
          id,
          source,
          copy,
          state,
          scope,
          version,
          rank,
          hash,
          fingerprint,
          parserVersion,
          analyserVersion,
          unitId,
          loadId,
        },
        payload,
      );
      // In a snapshot the rival copy is probably still to come. Choosing now would rewrite the document twice.
      if (!isSame || unit.mode === "delta") changes.reopen(delivery.id);
      return [{ id: delivery.id, copy: delivery.copy, source, isSame }];
    });

    const effects = await this.apply(tx, changes, analyserVersion);
    for (const copy of accepted) {
      const effect = effects.get(copy.id);
      if (changes.get(copy)?.state === "shown")
        tally[effect === "inserted" || effect === "updated" ? effect : "unchanged"]++;
      else if (copy.isSame) tally.unchanged++;
      else countSkip(tally, "other_copy_wins");
    }
  }

  startPacking(): PackedBatch {
    const { source, load } = this;
    const origin = { source: source.key, parserVersion: source.parser.version, unitId: load.unitId, loadId: load.id };
    return new PackedBatch(origin, this.destination);
  }

  /** Leaves tombstones. A document goes only when its last copy does; otherwise the next best is shown. */
  async delete(tx: Tx, deletions: readonly Deletion[]): Promise<void> {
    const changes = await ChangeSet.load(
      tx,
      deletions.map(({ id }) => id),
    );
    for (const { id, copy, version } of deletions) {
      const stored = changes.get({ id, source: this.source.key, copy });
      if (!stored) continue;
      changes.set({
        ...stored,
        state: "deleted",
        version,
        rank: "",
        hash: null,
        fingerprint: null,
        unitId: this.load.unitId,
        loadId: this.load.id,
      });
      changes.reopen(id);
    }
    await this.apply(tx, changes);
  }

  async electAgain(tx: Tx, ids: string[]): Promise<void> {
    const changes = await ChangeSet.load(tx, ids);
    for (const id of ids) changes.reopen(id);
    await this.apply(tx, changes);
  }
}
