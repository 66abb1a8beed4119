import type { RunRequest } from "../ledger/runs.ts";
import type { UnitHistory } from "../ledger/units.ts";
import type { IgnoredFile } from "../source/feed.ts";
import { scopeCovers, type Unit } from "../source/unit.ts";

type Placed = Pick<Unit, "key" | "mode" | "scope" | "version">;

export interface Choice {
  wanted: Unit[];
  ignored: IgnoredFile[];
  /** The snapshot that makes a unit pointless, if there is one. */
  supersederOf(unit: Placed): Placed | undefined;
}

function supersedes(snapshot: Placed, unit: Placed): boolean {
  const lead = snapshot.version.getTime() - unit.version.getTime();
  return (
    snapshot.key !== unit.key &&
    scopeCovers(snapshot.scope, unit.scope) &&
    (lead > 0 || (lead === 0 && unit.mode === "delta"))
  );
}

function isInRange({ key, period }: Unit, { since, until, unitKey }: RunRequest): boolean {
  if (unitKey && key.toLowerCase() !== unitKey.toLowerCase()) return false;
  return (!since || period.end >= since) && (!until || period.start <= until);
}

function needsRefresh(unit: Unit, known: UnitHistory | undefined): boolean {
  if (known?.outcome !== "applied") return known?.outcome !== "skipped";
  // The same name with other bytes is a corrected file.
  const { bytes, checksum } = unit.file ?? {};
  return (
    (bytes !== undefined && bytes !== known.appliedBytes) ||
    (checksum?.algorithm === "sha256" && checksum.hex !== known.appliedSha256)
  );
}

/** Compares the publisher's listing with the ledger, never with the cursor alone: a unit can be listed late. */
export function chooseUnits(listed: readonly Unit[], history: readonly UnitHistory[], request: RunRequest): Choice {
  const known = new Map(history.map((unit) => [unit.key, unit]));
  const isSkipped = ({ key }: Placed): boolean => known.get(key)?.outcome === "skipped";
  const candidates =
    request.lane === "refresh"
      ? listed.filter((unit) => needsRefresh(unit, known.get(unit.key)))
      : listed.filter((unit) => isInRange(unit, request) && (request.unitKey || !isSkipped(unit)));

  // A backfill leaves the cursor alone, so its snapshots supersede nothing outside its own choice.
  const snapshots = [...history.filter(({ outcome }) => outcome === "applied"), ...candidates].filter(
    ({ mode }) => mode === "snapshot",
  );
  const supersederOf = (unit: Placed): Placed | undefined => snapshots.find((snapshot) => supersedes(snapshot, unit));

  const skipped = listed.filter((unit) => isSkipped(unit) && !candidates.includes(unit));
  const choice: Choice = {
    wanted: [],
    ignored: skipped.map(({ key }) => ({ name: key, reason: "skipped by an operator; `backfill --unit` loads it" })),
    supersederOf,
  };
  for (const unit of candidates) {
    const superseder = request.unitKey ? undefined : supersederOf(unit);
    if (superseder) choice.ignored.push({ name: unit.key, reason: `superseded by ${superseder.key}` });
    else choice.wanted.push(unit);
  }
  return choice;
}
