import { counted, formatBytes } from "../../base/formats/quantities.ts";
import type { Circumstances, ListingReport, Outcome, SampleReport, SourceReport } from "./report.ts";

export const OUTCOME_LABELS: Record<Outcome, string> = {
  works: "works",
  changed: "works, with changes",
  incomplete: "not fully checked",
  needs_settings: "needs settings",
  retired: "retired",
  failed: "failed",
};

const seconds = (ms: number): string => `${(ms / 1000).toFixed(1)} s`;
const times = (count: number): string => (count > 1 ? ` (${count} times)` : "");

function describeListing(listing: ListingReport): string[] {
  const { units, newest, ageDays, freshnessDays, stale, future, ignored, ignoredCount, ms } = listing;
  const age = ageDays === null ? "" : `, ${counted(ageDays, "day")} old`;
  return [
    `listing: ${counted(units, "unit")} in ${seconds(ms)}${newest ? `; the newest is ${newest}${age}` : ""}`,
    ...(stale ? [`stale: something new is expected every ${counted(freshnessDays, "day")}`] : []),
    ...(future > 0 ? [`dated in the future: ${counted(future, "unit")}`] : []),
    ...ignored.map(({ name, reason }) => `ignored ${name}: ${reason}`),
    ...(ignoredCount > ignored.length ? [`and ${ignoredCount - ignored.length} more ignored`] : []),
  ];
}

function describeSample(sample: SampleReport): string[] {
  const { units, bytes, parsed, rejected, unavailable, skipped, deletions, ms } = sample;
  const counts = [
    `${parsed} parsed, ${rejected} rejected, ${skipped} skipped`,
    ...(unavailable > 0 ? [`${unavailable} listed but not served`] : []),
    ...(deletions > 0 ? [counted(deletions, "deletion")] : []),
  ];
  return [
    `sample: ${units.join(", ")}${bytes > 0 ? ` (${formatBytes(bytes)})` : ""} in ${seconds(ms)}`,
    `records: ${counts.join(", ")}`,
    ...sample.rejects.map(({ reason, count }) => `reject: ${reason}${times(count)}`),
    ...sample.warnings.map(
      ({ code, detail, count }) => `warning: ${code}${detail ? `: ${detail}` : ""}${times(count)}`,
    ),
    ...sample.notes.map((note) => `note: ${note}`),
  ];
}

export function describeSource(report: SourceReport): string[] {
  const { source, outcome, step, message, address, settings, listing, sample, parserVersion, ms } = report;
  const details = [
    ...(address ? [`address: ${address}`] : []),
    ...(settings.length > 0 ? [`set: ${settings.join(", ")}`] : []),
    ...(listing ? describeListing(listing) : []),
    ...(sample ? describeSample(sample) : []),
    ...(message ? [step ? `stopped at the ${step}: ${message}` : message] : []),
  ];
  const headline = `${source}: ${OUTCOME_LABELS[outcome]} (parser ${parserVersion}, ${seconds(ms)})`;
  return [headline, ...details.map((line) => `  ${line}`)];
}

export function describeCircumstances({ moisson, node, platform, startedAt }: Circumstances): string {
  return `Moisson ${moisson}, Node ${node}, ${platform}, ${startedAt.toISOString()}`;
}

export function describeTotals(reports: readonly SourceReport[]): string {
  const totals = Object.entries(OUTCOME_LABELS).flatMap(([outcome, label]) => {
    const { length } = reports.filter((report) => report.outcome === outcome);
    return length > 0 ? [`${label}: ${length}`] : [];
  });
  return `${counted(reports.length, "source")} probed, nothing written (${totals.join("; ")}).`;
}
