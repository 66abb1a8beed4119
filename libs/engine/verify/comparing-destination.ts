import type { Tx } from "../../base/db/pool.ts";
import type { CheckableDestination, Destination, Difference, Payload } from "../../contract/destination.ts";
import { addFindings, dropFindings, payloadsOfFindings } from "../ledger/findings.ts";
import { readCopies } from "../ledger/records.ts";

const idsOf = (payloads: Payload[]): string[] => payloads.map(({ content }) => content.id);

/**
 * Where the scratch ledger writes. Each record is compared with the stored rows, and kept only if it differs. A later
 * unit's version of it replaces that finding, so what is left at the end is how the publisher's present state differs.
 */
export class ComparingDestination implements Destination {
  constructor(
    private readonly connection: Tx,
    private readonly sourceKey: string,
    private readonly destination: CheckableDestination,
  ) {}

  async analyserVersion(): Promise<number> {
    return 0;
  }

  /**
   * Where another source's copy of an id is the one shown, this source's is a spare, and only its hash can be compared.
   */
  private async differencesOf(payloads: Payload[]): Promise<Difference[]> {
    const copies = await readCopies(this.connection, idsOf(payloads));
    const isOwn = ({ source }: { source: string }): boolean => source === this.sourceKey;
    const outranked = new Set(copies.filter((copy) => copy.state === "shown" && !isOwn(copy)).map(({ id }) => id));
    const spares = copies.filter((copy) => copy.state === "spare" && isOwn(copy) && outranked.has(copy.id));
    const hidden = payloads.flatMap(({ content: { id }, hash }): Difference[] => {
      const own = outranked.has(id) ? spares.filter((copy) => copy.id === id) : undefined;
      if (!own || own.some((copy) => copy.hash?.toString("hex") === hash)) return [];
      return [own.length > 0 ? { id, kind: "different", fields: ["spare copy"] } : { id, kind: "missing", fields: [] }];
    });
    const shown = payloads.filter(({ content }) => !outranked.has(content.id));
    return hidden.concat(await this.destination.compare(this.connection, shown));
  }

  async write(_scratch: Tx, added: Payload[], replaced: Payload[]): Promise<void> {
    const payloads = new Map(added.concat(replaced).map((payload) => [payload.content.id, payload]));
    await dropFindings(this.connection, idsOf(replaced));
    const differences = await this.differencesOf([...payloads.values()]);
    await addFindings(
      this.connection,
      differences.map((difference) => ({ ...difference, payload: payloads.get(difference.id) })),
    );
  }

  remove(_scratch: Tx, ids: string[]): Promise<void> {
    return dropFindings(this.connection, ids);
  }

  /** A record with no finding is the same as the stored one. */
  async recall(_scratch: Tx, ids: string[]): Promise<Payload[]> {
    const kept = await payloadsOfFindings<Payload>(this.connection, ids);
    const differing = new Set(idsOf(kept));
    const others = ids.filter((id) => !differing.has(id));
    return kept.concat(others.length > 0 ? await this.destination.recall(this.connection, others) : []);
  }
}
