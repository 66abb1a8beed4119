import { EARLIEST_VERSION, MAX_STAMP_LEAD_MS, scopeCovers, type Unit } from "../../contract/unit.ts";
import { type UnitHistory, USUAL_ORIGIN } from "../ledger/units.ts";
import type { CheckedListing, ListedUnit } from "./listing.ts";

export type Placed = Pick<Unit, "key" | "mode" | "scope" | "version">;

export const byVersion = (a: Placed, b: Placed): number => a.version.getTime() - b.version.getTime();

export function supersedes(snapshot: Placed, unit: Placed): boolean {
  const lead = byVersion(snapshot, unit);
  return (
    snapshot.mode === "snapshot" &&
    snapshot.key !== unit.key &&
    scopeCovers(snapshot.scope, unit.scope) &&
    (lead > 0 || (lead === 0 && unit.mode === "delta"))
  );
}

/** An earlier release did not record origins. What it fetched over the network came from the source's own address. */
export function isFromSameOrigin(unit: UnitHistory, { origin }: CheckedListing): boolean {
  return origin === (unit.origin ?? (unit.fetched?.file.url.startsWith("file:") ? undefined : USUAL_ORIGIN));
}

/**
 * A stamp in the future would outrank every unit until that day. Such a unit is placed just after those that were there
 * before it, and keeps that place. Too early a place is the safer mistake, since the units after it still apply.
 */
export function placeMisdated(units: ListedUnit[], listedAt: Date, history: readonly UnitHistory[]): ListedUnit[] {
  const known = new Map(history.filter(({ flaw }) => flaw !== "withdrawn").map((unit) => [unit.key, unit]));
  const isAhead = ({ version }: Placed): boolean => version.getTime() > listedAt.getTime() + MAX_STAMP_LEAD_MS;
  const isMisdated = (unit: ListedUnit): boolean =>
    isAhead(unit) || (!unit.isClocked && known.get(unit.key)?.isMisdated === true);
  if (!units.some(isMisdated)) return units;
  const earlier = [...known.values(), ...units.filter((unit) => unit.mode === "snapshot" && !isMisdated(unit))];
  let last = earlier.reduce(
    (latest, unit) => (isAhead(unit) ? latest : Math.max(latest, unit.version.getTime())),
    EARLIEST_VERSION.getTime(),
  );
  return units
    .toSorted(byVersion)
    .map((unit) =>
      isMisdated(unit)
        ? { ...unit, isMisdated: true, version: known.get(unit.key)?.version ?? new Date(++last) }
        : unit,
    );
}

/** Whether applying `unit` may have changed what `other` had written. */
const overlaps = (unit: Placed, other: Placed): boolean =>
  unit.scope === other.scope ||
  (unit.mode === "snapshot" && scopeCovers(unit.scope, other.scope)) ||
  (other.mode === "snapshot" && scopeCovers(other.scope, unit.scope));

/**
 * The keys of the units that the publisher has gone back to: each was read, then overwritten by one that is no longer
 * offered, and is now listed as the present state again. What is listed after it in its scope must follow it.
 */
export function findReturned(listed: readonly ListedUnit[], known: ReadonlyMap<string, UnitHistory>): Set<string> {
  const keys = new Set(listed.map(({ key }) => key));
  const gone = [...known.values()].filter(({ key }) => !keys.has(key));
  const returned: ListedUnit[] = [];
  for (const unit of listed.filter(({ isClocked }) => isClocked).sort(byVersion)) {
    const readAs = known.get(unit.key)?.version;
    const isOverwritten = readAs && gone.some((later) => later.version > readAs && overlaps(later, unit));
    if (isOverwritten || returned.some((earlier) => overlaps(earlier, unit))) returned.push(unit);
  }
  return new Set(returned.map(({ key }) => key));
}
