import { z } from "zod";
import { PermanentError } from "../../base/errors/errors.ts";
import { describeIssues } from "../../base/errors/message.ts";
import { DAY_MS, today } from "../../base/formats/dates.ts";
import type { Source } from "../../contract/define-source.ts";
import type { Publisher, StoredRows } from "../../contract/feed.ts";
import { Unit } from "../../contract/unit.ts";
import { maskName } from "./mask.ts";
import type { ListingReport } from "./report.ts";

const IGNORED_SHOWN = 10;
/** A feed that dates its units by the clock keeps them apart by running slightly ahead of it. */
const CLOCK_LEAD_MS = 60_000;

export const nothingStored: StoredRows = async () => [];

const lastDayOf = ({ period }: Unit): number => Math.min(Date.parse(period.end), Date.parse(today()));

/** Of one day's units, a delta is the smaller. */
const recentFirst = (a: Unit, b: Unit): number =>
  lastDayOf(b) - lastDayOf(a) ||
  Number(a.mode === "snapshot") - Number(b.mode === "snapshot") ||
  b.version.getTime() - a.version.getTime();

function ageInDays({ version, period }: Unit, listedAt: number): number | null {
  const isByOurClock = version.getTime() >= listedAt && version.getTime() < Date.now() + CLOCK_LEAD_MS;
  if (isByOurClock && period.end >= today()) return null;
  const time = isByOurClock ? Date.parse(period.end) + DAY_MS : version.getTime();
  return Math.max(0, (Date.now() - time) / DAY_MS);
}

/** Lists as a first refresh would. The units come in the order in which to try them for a sample. */
export async function probeListing(
  source: Source,
  publisher: Publisher,
): Promise<{ units: Unit[]; report: ListingReport }> {
  const listedAt = Date.now();
  const listing = await source.feed.list({ publisher, stored: nothingStored, cursors: new Map(), unfinished: [] });
  const checked = z.array(Unit).safeParse(listing.units);
  if (!checked.success) throw new PermanentError(`Its feed listed a wrong unit. ${describeIssues(checked.error)}.`);
  const isFuture = ({ version }: Unit): boolean => version.getTime() > Date.now() + DAY_MS;
  const units = checked.data.toSorted((a, b) => Number(isFuture(a)) - Number(isFuture(b)) || recentFirst(a, b));
  const [[newest], { ignored = [] }, { freshnessDays }] = [units, listing, source];
  const age = newest && !isFuture(newest) ? ageInDays(newest, listedAt) : null;
  const report = {
    units: units.length,
    newest: newest ? maskName(newest.key) : null,
    ageDays: age === null ? null : Math.floor(age),
    freshnessDays,
    stale: age !== null && age > freshnessDays,
    future: units.filter(isFuture).length,
    ignoredCount: ignored.length,
    ignored: ignored.slice(0, IGNORED_SHOWN).map(({ name, reason }) => ({
      name: maskName(name),
      reason: maskName(reason),
    })),
    ms: Date.now() - listedAt,
  };
  return { units, report };
}
