import { DAY_MS } from "../formats/dates.ts";
import type { UnitHistory } from "../ledger/units.ts";
import type { Source } from "../source/define-source.ts";
import { scopeCovers } from "../source/unit.ts";
import type { CheckedListing } from "./listing.ts";
import { byVersion, isFromSameOrigin, type Placed, supersedes } from "./unit-order.ts";

/** A publisher that clears away old archives does not clear away its newest one so soon. */
const TOO_SOON_TO_PRUNE_MS = 7 * DAY_MS;

/** What a publisher has taken back since a base. Reading the base and its deltas again undoes it. */
export interface Retraction {
  /** Undefined if the listing has none. */
  base: Placed | undefined;
  withdrawn: UnitHistory[];
  /** Published again without some of what they first held. */
  corrected: UnitHistory[];
  /** Why it cannot be undone, if it cannot. */
  obstacle?: string;
}

/** Of the deltas that are no longer listed, those that went before an older one did, or too soon to have been pruned. */
function deltasTakenBack(gone: UnitHistory[], stillListed: Placed[], listedAt: Date): UnitHistory[] {
  return gone.filter(
    ({ version, firstSeenAt }) =>
      stillListed.some((other) => other.version < version) ||
      (stillListed.length === 0 && firstSeenAt.getTime() > listedAt.getTime() - TOO_SOON_TO_PRUNE_MS),
  );
}

function retractionSince(
  base: Placed & { subSource: string },
  source: Source,
  listing: CheckedListing,
  history: readonly UnitHistory[],
): Retraction | undefined {
  const keys = new Set(listing.units.map(({ key }) => key));
  const isSince = (unit: Placed): boolean => unit.version > base.version && scopeCovers(base.scope, unit.scope);
  const since = history.filter(isSince);
  const gone = since.filter(({ key }) => !keys.has(key));
  const own = gone.filter((unit) => unit.subSource === base.subSource && isFromSameOrigin(unit, listing));
  // A newer base that an operator brought from elsewhere is not this publisher's to take back.
  if (gone.some((unit) => unit.outcome === "applied" && supersedes(unit, base) && !own.includes(unit)))
    return undefined;

  const corrected = since.filter(({ key, flaw }) => flaw === "leftovers" && keys.has(key));
  if (own.some(({ mode }) => mode === "snapshot")) return { base, withdrawn: own, corrected };
  const known = new Map(history.map((unit) => [unit.key, unit]));
  const stillListed = listing.units.map((unit) => known.get(unit.key) ?? unit).filter(isSince);
  const withdrawn = source.feed.listsEveryArchive ? deltasTakenBack(own, stillListed, listing.listedAt) : [];
  if (withdrawn.length + corrected.length === 0) return undefined;
  const needed = gone.find((unit) => unit.outcome === "applied" && !withdrawn.includes(unit));
  return { base, withdrawn, corrected, obstacle: needed && `${needed.key} is no longer listed` };
}

/** `history` leaves out the units that are already known to be withdrawn. */
export function findRetractions(
  source: Source,
  listing: CheckedListing,
  history: readonly UnitHistory[],
): Retraction[] {
  const snapshots = listing.units.filter(({ mode }) => mode === "snapshot");
  const bases = snapshots.filter((unit) => !unit.isClocked && !snapshots.some((other) => supersedes(other, unit)));
  const found = bases.sort(byVersion).flatMap((base) => retractionSince(base, source, listing, history) ?? []);
  const applied = history.filter(({ outcome }) => outcome === "applied");
  const unreachable = history.filter(
    (unit) =>
      unit.flaw === "leftovers" &&
      !found.some(({ withdrawn, corrected }) => withdrawn.includes(unit) || corrected.includes(unit)) &&
      ![...snapshots, ...applied].some((snapshot) => supersedes(snapshot, unit)),
  );
  if (unreachable.length === 0) return found;
  return [...found, { base: undefined, withdrawn: [], corrected: unreachable, obstacle: "no base is listed with it" }];
}

export function describeRetraction(source: Source, { base, withdrawn, corrected, obstacle }: Retraction): string {
  const names = (units: UnitHistory[]): string =>
    `${units[0]?.key}${units.length > 1 ? ` and ${units.length - 1} more` : ""}`;
  const what =
    withdrawn.length > 0
      ? `The publisher has withdrawn ${names(withdrawn)}`
      : `The publisher has replaced ${names(corrected)} by a file that lacks some of the earlier one's changes`;
  return obstacle
    ? `${what}, and that cannot be undone because ${obstacle}. The next base settles it. ` +
        `\`moisson verify ${source.key} --repair\` makes the copy equal to what is on offer now.`
    : `${what}, so ${base?.key} and what follows it are read again.`;
}
