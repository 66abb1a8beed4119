import type { Payload } from "../../contract/destination.ts";
import { scopeCovers } from "../../contract/unit.ts";
import type { Snapshot } from "../ledger/cursors.ts";
import type { Load } from "../ledger/loads.ts";
import type { RecordCopy } from "../ledger/records.ts";
import type { Tally } from "../ledger/tally.ts";

/** One copy of one record, as a unit delivers it. */
export interface Delivery {
  id: string;
  copy: string;
  scope: string;
  version: Date;
  rank: string;
  fingerprint: Buffer | null;
  /** Of the parsed record, in hex. */
  hash: string;
  /** An entry that the ledger recognised is parsed only if it turns out to be needed. */
  payload: Payload | (() => Promise<Payload>);
}

const SKIP_RULES = ["older_version", "withdrawn", "older_than_snapshot", "duplicate", "other_copy_wins"] as const;
export type SkipRule = (typeof SKIP_RULES)[number];

/** The records that parsed, written or not. What the feed or the parser passed over is no record. */
export function countParsed({ inserted, updated, unchanged, skippedBy }: Tally): number {
  return SKIP_RULES.reduce((sum, rule) => sum + (skippedBy[rule] ?? 0), inserted + updated + unchanged);
}

/** The rule under which a delivery must be ignored, if any. Whatever the order of units, the end state is the same. */
export function ruleAgainst(
  delivery: Delivery,
  stored: RecordCopy | undefined,
  { id: loadId, unitId, unit }: Pick<Load, "id" | "unitId" | "unit">,
  snapshots: readonly Snapshot[],
): SkipRule | undefined {
  const lead = stored ? delivery.version.getTime() - stored.version.getTime() : 1;
  if (stored && stored.state !== "deleted") {
    // A record whose own time was unusable got its unit's, which must not outrank a later reading of that unit.
    const hasBorrowedTime =
      stored.unitId === unitId && stored.loadId < loadId && stored.version.getTime() === unit.version.getTime();
    if (lead < 0) return hasBorrowedTime ? undefined : "older_version";
    return lead === 0 && stored.unitId === unitId && delivery.rank < stored.rank ? "duplicate" : undefined;
  }
  // A unit may bring back what it deleted itself: that is a mended parser finding a record it had missed.
  if (lead < 0 || (lead === 0 && stored?.unitId !== unitId)) return "withdrawn";
  const isOvertaken = snapshots.some(
    ({ scope, version }) => version > delivery.version && scopeCovers(scope, delivery.scope),
  );
  return isOvertaken ? "older_than_snapshot" : undefined;
}

const descending = (a: string, b: string): number => (a < b ? 1 : a > b ? -1 : 0);

/** The live copy to show: the newest, then the one from the preferred source, then the best ranked in its unit. */
export function elect(copies: readonly RecordCopy[], precedenceOf: (source: string) => number): RecordCopy | undefined {
  return copies
    .filter(({ state }) => state !== "deleted")
    .sort(
      (a, b) =>
        b.version.getTime() - a.version.getTime() ||
        precedenceOf(a.source) - precedenceOf(b.source) ||
        descending(a.rank, b.rank) ||
        descending(`${a.source} ${a.copy}`, `${b.source} ${b.copy}`),
    )[0];
}
