import { dayOf } from "../../base/formats/dates.ts";
import type { Source } from "../../contract/define-source.ts";
import type { IgnoredFile } from "../../contract/feed.ts";
import type { Unit } from "../../contract/unit.ts";
import type { RunRequest } from "../ledger/runs.ts";
import type { UnitHistory } from "../ledger/units.ts";
import type { CheckedListing, ListedUnit } from "./listing.ts";
import { findRetractions, findUnlisted, type Retraction } from "./retractions.ts";
import { byVersion, findReturned, isFromSameOrigin, type Placed, supersedes } from "./unit-order.ts";

export interface Choice {
  /** In the order in which they apply, each at the version that it is to be read at. */
  wanted: ListedUnit[];
  ignored: IgnoredFile[];
  retractions: Retraction[];
  /** The deltas that may have been withdrawn. */
  unlisted: UnitHistory[];
  /** The snapshot that makes a unit pointless, if there is one. */
  supersederOf(unit: Placed): Placed | undefined;
}

function isInRange({ key, period }: Unit, { since, until, unitKey }: RunRequest): boolean {
  if (unitKey && key.toLowerCase() !== unitKey.toLowerCase()) return false;
  return (!since || period.end >= since) && (!until || period.start <= until);
}

/** The last reading cannot have given all of it. */
function isUnfinished({ flaw, readAt }: UnitHistory, settlesAt: Date | null | undefined): boolean {
  return flaw === "short" || Boolean(settlesAt && readAt && readAt < settlesAt);
}

/** The windows of an API that are unfinished or need another reading, although the feed has moved on from them. */
function windowsLeftBehind(listing: CheckedListing, history: readonly UnitHistory[]): ListedUnit[] {
  const keys = new Set(listing.units.map(({ key }) => key));
  const waiting = new Set(listing.unfinished.map(({ key }) => key));
  return history
    .filter((unit) => unit.mode === "delta" && !unit.hasFile && !keys.has(unit.key) && isFromSameOrigin(unit, listing))
    .filter((unit) => (unit.outcome === "applied" ? isUnfinished(unit, unit.settlesAt) : waiting.has(unit.key)))
    .map(({ key, mode, scope, subSource, version, period, detail, settlesAt }) => ({
      ...{ key, mode, scope, subSource, version, period, detail },
      settlesAt: settlesAt ?? undefined,
      isClocked: false,
    }));
}

/** A unit keeps its version, unless reading it again gives something newer than its first reading did. */
function versionOf(unit: ListedUnit, known: UnitHistory | undefined, hasReturned: boolean): Date {
  if (!known || hasReturned) return unit.version;
  const isSameContent = known.isOpen || (unit.isClocked && unit.file !== undefined);
  return isSameContent || known.version > unit.version ? known.version : unit.version;
}

/** Compares the publisher's listing with the ledger, never with the cursor alone: a unit can be listed late. */
export function chooseUnits(
  source: Source,
  listing: CheckedListing,
  history: readonly UnitHistory[],
  request: RunRequest,
  republished: ReadonlySet<string> = new Set(),
): Choice {
  const isRefresh = request.lane === "refresh";
  const known = new Map(history.filter(({ flaw }) => flaw !== "withdrawn").map((unit) => [unit.key, unit]));
  const retractions = isRefresh ? findRetractions(source, listing, [...known.values()]) : [];
  const undone = retractions.filter(({ obstacle }) => !obstacle);
  for (const { key } of undone.flatMap(({ withdrawn }) => withdrawn)) known.delete(key);
  const returned = findReturned(listing.units, known);

  // What no load began to write needs no undoing.
  const replayed = undone.flatMap(({ base, withdrawn, corrected }) =>
    base && [...withdrawn, ...corrected].some(({ readAt }) => readAt) ? base : [],
  );
  const isReplayed = (unit: Unit): boolean =>
    replayed.some(
      (base) => unit.key === base.key || (unit.version >= base.version && unit.scope.startsWith(base.scope)),
    );
  const lacksRecords = ({ key, scope, file }: Unit): boolean =>
    !file && listing.missing.some((record) => record.unit === key || (scope !== "" && record.scope === scope));
  const isSkipped = ({ key }: Placed): boolean => known.get(key)?.outcome === "skipped" && !republished.has(key);

  function needsRefresh(unit: ListedUnit): boolean {
    const last = known.get(unit.key);
    if (last?.outcome !== "applied") return !isSkipped(unit);
    const hasChanged = republished.has(unit.key) || returned.has(unit.key);
    return hasChanged || isReplayed(unit) || lacksRecords(unit) || isUnfinished(last, unit.settlesAt);
  }

  const candidates = (
    isRefresh
      ? [...listing.units.filter(needsRefresh), ...windowsLeftBehind(listing, [...known.values()])]
      : listing.units.filter((unit) => isInRange(unit, request) && (request.unitKey || !isSkipped(unit)))
  ).map((unit) => ({ ...unit, version: versionOf(unit, known.get(unit.key), returned.has(unit.key)) }));

  // A backfill leaves the cursor alone, so its snapshots supersede nothing outside its own choice.
  const snapshots = [...[...known.values()].filter(({ outcome }) => outcome === "applied"), ...candidates].filter(
    ({ mode }) => mode === "snapshot",
  );
  const supersederOf = (unit: Placed): Placed | undefined => snapshots.find((snapshot) => supersedes(snapshot, unit));

  const skipped = listing.units.filter((unit) => isSkipped(unit) && !candidates.some(({ key }) => key === unit.key));
  const choice: Choice = {
    wanted: [],
    ignored: skipped.map(({ key }) => ({ name: key, reason: "skipped by an operator; `backfill --unit` loads it" })),
    retractions,
    unlisted: isRefresh ? findUnlisted(source, listing, [...known.values()]) : [],
    supersederOf,
  };
  for (const unit of candidates) {
    const superseder = request.unitKey ? undefined : supersederOf(unit);
    if (superseder) choice.ignored.push({ name: unit.key, reason: `superseded by ${superseder.key}` });
    // Only a worker whose clock is wrong asks an API for days that are still to come.
    else if (unit.isMisdated && !unit.file && unit.period.start > dayOf(listing.listedAt))
      choice.ignored.push({ name: unit.key, reason: "its period has not begun. Check this machine's clock" });
    else choice.wanted.push(unit);
  }
  choice.wanted.sort(byVersion);
  return choice;
}
