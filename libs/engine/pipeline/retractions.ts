import { DAY_MS } from "../../base/formats/dates.ts";
import type { Source } from "../../contract/define-source.ts";
import { scopeCovers } from "../../contract/unit.ts";
import type { UnitHistory } from "../ledger/units.ts";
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

type Base = Placed & { subSource: string };

/** What the ledger has since a base and the listing has not. */
interface Departures {
  since: UnitHistory[];
  gone: UnitHistory[];
  /** Those of them that the publisher has surely taken back. */
  withdrawn: UnitHistory[];
  /** Those that it may as well have pruned, or an operator tidied away. */
  doubtful: UnitHistory[];
}

function departuresSince(
  base: Base,
  { feed }: Source,
  listing: CheckedListing,
  history: readonly UnitHistory[],
): Departures | undefined {
  const keys = new Set(listing.units.map(({ key }) => key));
  const isSince = (unit: Placed): boolean => unit.version > base.version && scopeCovers(base.scope, unit.scope);
  const since = history.filter(isSince);
  const gone = since.filter(({ key }) => !keys.has(key));
  const own = gone.filter((unit) => unit.subSource === base.subSource && isFromSameOrigin(unit, listing));
  // A newer base that an operator brought from elsewhere is not this publisher's to take back.
  if (gone.some((unit) => unit.outcome === "applied" && supersedes(unit, base) && !own.includes(unit)))
    return undefined;

  const [goneBase] = own.filter(({ mode }) => mode === "snapshot").sort(byVersion);
  if (!feed.listsEveryArchive)
    return { since, gone: goneBase ? [] : gone, withdrawn: goneBase ? own : [], doubtful: [] };

  const known = new Map(history.map((unit) => [unit.key, unit]));
  const stillListed = listing.units.map((unit) => known.get(unit.key) ?? unit).filter(isSince);
  const isRecent = (time: Date): boolean => time.getTime() > listing.listedAt.getTime() - TOO_SOON_TO_PRUNE_MS;
  // Pruning takes the oldest first, and leaves the newest for a while. A misdated unit's version says nothing of its
  // age.
  const isOutOfTurn = ({ version, firstSeenAt, isMisdated }: UnitHistory): boolean =>
    stillListed.some((other) => other.version < version) ||
    ((stillListed.length === 0 || isMisdated) && isRecent(firstSeenAt));
  const withdrawn = own.filter(
    (unit) => (goneBase && unit.version >= goneBase.version) || (isOutOfTurn(unit) && (goneBase || !listing.isLocal)),
  );
  const doubtful = own.filter(
    (unit) => !withdrawn.includes(unit) && (unit.flaw === "unlisted" || isOutOfTurn(unit) || isRecent(unit.version)),
  );
  return { since, gone: goneBase ? own : gone, withdrawn, doubtful };
}

function currentBases({ units }: CheckedListing): Base[] {
  const snapshots = units.filter(({ mode }) => mode === "snapshot");
  return snapshots
    .filter((unit) => !unit.isClocked && !snapshots.some((other) => supersedes(other, unit)))
    .sort(byVersion);
}

/** The deltas that left the listing early, with no proof that they were taken back. No refresh undoes them. */
export function findUnlisted(source: Source, listing: CheckedListing, history: readonly UnitHistory[]): UnitHistory[] {
  return currentBases(listing)
    .flatMap((base) => departuresSince(base, source, listing, history)?.doubtful ?? [])
    .filter(({ readAt }) => readAt);
}

/** `history` leaves out the units that are already known to be withdrawn. */
export function findRetractions(
  source: Source,
  listing: CheckedListing,
  history: readonly UnitHistory[],
  { includesDoubtful = false } = {},
): Retraction[] {
  const found = currentBases(listing).flatMap((base): Retraction[] => {
    const departures = departuresSince(base, source, listing, history);
    if (!departures) return [];
    const { since, gone, doubtful } = departures;
    const withdrawn = departures.withdrawn.concat(includesDoubtful ? doubtful : []);
    const corrected = since.filter(
      ({ key, flaw }) => flaw === "leftovers" && listing.units.some((unit) => unit.key === key),
    );
    const needed = gone.find((unit) => unit.outcome === "applied" && !withdrawn.includes(unit));
    const obstacle = needed && `${needed.key} is no longer listed`;
    return withdrawn.length + corrected.length > 0 ? [{ base, withdrawn, corrected, obstacle }] : [];
  });
  const bases = [...listing.units, ...history.filter(({ outcome }) => outcome === "applied")];
  const unreachable = history.filter(
    (unit) =>
      unit.flaw === "leftovers" &&
      !found.some(({ withdrawn, corrected }) => withdrawn.includes(unit) || corrected.includes(unit)) &&
      !bases.some((snapshot) => supersedes(snapshot, unit)),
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
