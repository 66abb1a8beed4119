import { PermanentError } from "../../../../base/errors/errors.ts";
import { displayUrl } from "../../../../base/log/redact.ts";
import type { IgnoredFile, Listing, Publisher } from "../../../../contract/feed.ts";
import type { UnitInput } from "../../../../contract/unit.ts";
import { listDirectory } from "../../../../feeds/directory.ts";

const NAMES_SHOWN = 5;

/** What an archive's name says. DILA has changed the letter case before. */
export function describeArchive(dataset: string, name: string): UnitInput | undefined {
  const digits = String.raw`(\d{4})(\d\d)(\d\d)-(\d\d)(\d\d)(\d\d)`;
  const pattern = `^(?:(freemium_${dataset}_global)|${dataset})_${digits}\\.tar\\.gz$`;
  const [, base, year, month, day, hours, minutes, seconds] = new RegExp(pattern, "i").exec(name) ?? [];
  const date = `${year}-${month}-${day}`;
  // The stamp is Paris time.
  // Reading it as UTC keeps the order of stamps through daylight saving, and only order counts.
  const version = new Date(`${date}T${hours}:${minutes}:${seconds}Z`);
  if (!year || !version.toJSON()?.startsWith(date)) return undefined;
  const stamp = `${year}${month}${day}-${hours}${minutes}${seconds}`;
  return {
    key: base ? `Freemium_${dataset.toLowerCase()}_global_${stamp}.tar.gz` : `${dataset}_${stamp}.tar.gz`,
    mode: base ? "snapshot" : "delta",
    version,
    period: { start: date, end: date },
  };
}

export async function listArchives(dataset: string, publisher: Publisher): Promise<Listing> {
  const stamped = "YYYYMMDD-HHMMSS.tar.gz";
  const expected = `${dataset}_${stamped} or Freemium_${dataset.toLowerCase()}_global_${stamped}`;
  const units = new Map<string, UnitInput>();
  const ignored: IgnoredFile[] = [];
  for (const { name, file } of await listDirectory(publisher, (name) => /\.tar\.gz$/i.test(name))) {
    const unit = file && describeArchive(dataset, name);
    if (!unit) ignored.push({ name, reason: file ? `not named like the archives of ${dataset}` : "not a file" });
    else if (units.has(unit.key)) ignored.push({ name, reason: `same stamp as ${unit.key}` });
    else units.set(unit.key, { ...unit, file });
  }
  if (units.size > 0) return { units: [...units.values()], ignored };

  const found =
    ignored
      .slice(0, NAMES_SHOWN)
      .map(({ name }) => name)
      .join(", ") || "nothing";
  throw new PermanentError(
    `${displayUrl(publisher.address)} lists no ${dataset} archive ` +
      `(found: ${found}${ignored.length > NAMES_SHOWN ? "…" : ""}). ` +
      `Archives must keep DILA's names, ${expected}. Check the address, or try later if the publisher is down.`,
  );
}
