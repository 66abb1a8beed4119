import type { Tx } from "../../base/db/pool.ts";
import type { Appender, Destination, Payload } from "../../contract/destination.ts";
import { type PackedRecords, savePacked } from "../ledger/packed-records.ts";
import type { Delivery } from "./verdict.ts";

/** The load has met something that needs the ledger, such as a repeated key. It goes on from its checkpoint, unpacked. */
export class CannotPack extends Error {
  override name = "CannotPack";
}

type Origin = Pick<PackedRecords, "source" | "parserVersion" | "unitId" | "loadId">;

/**
 * A batch of a table's first load. No rule can be against its rows, so they are encoded as they come, and nothing is
 * looked up. The table's own key finds a row that comes twice.
 */
export class PackedBatch {
  records = 0;
  private readonly appender: Appender | undefined;
  private shared: Pick<Delivery, "copy" | "scope" | "version"> | undefined;
  private readonly ids: string[] = [];
  private readonly ranks: string[] = [];
  private readonly hashes: Buffer[] = [];

  constructor(
    private readonly origin: Origin,
    private readonly destination: Destination,
  ) {
    this.appender = destination.startAppending?.();
  }

  add(deliveries: readonly Delivery[]): void {
    const [first] = deliveries;
    if (!first) return;
    this.shared ??= { copy: first.copy, scope: first.scope, version: first.version };
    const { copy, scope, version } = this.shared;
    const isAlike = (each: Delivery): boolean =>
      each.copy === copy && each.scope === scope && each.version === version && !each.rank.includes("\n");
    // A table's rows are never left unparsed, and their ids are JSON, which has no line break.
    const payloads = deliveries.map(({ payload }) => payload as Payload);
    if (!deliveries.every(isAlike) || !this.appender?.add(payloads)) throw new CannotPack();
    this.ids.push(deliveries.map(({ id }) => id).join("\n"));
    this.ranks.push(deliveries.map(({ rank }) => rank).join("\n"));
    this.hashes.push(Buffer.from(deliveries.map(({ hash }) => hash).join(""), "hex"));
    this.records += deliveries.length;
  }

  async write(tx: Tx): Promise<void> {
    if (!this.shared) return;
    await this.appender?.write(tx);
    await savePacked(tx, {
      ...this.origin,
      ...this.shared,
      analyserVersion: await this.destination.analyserVersion(tx),
      records: this.records,
      ids: this.ids.join("\n"),
      ranks: this.ranks.join("\n"),
      hashes: Buffer.concat(this.hashes),
    });
  }
}
