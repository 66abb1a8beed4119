import { counted } from "../../../libs/base/formats/quantities.ts";
import { printable } from "../../../libs/base/log/redact.ts";
import { describeTally, describeWarnings } from "../../../libs/engine/ledger/tally.ts";
import type { Examples } from "../../../libs/engine/operations/dry-run.ts";
import type { RunReport } from "../../../libs/engine/status/run-report.ts";
import { printJson, printLines } from "./output.ts";

const IGNORED_SHOWN = 20;
const EXAMPLES_SHOWN = 5;

/** Only a dry run's has examples. */
export type Report = RunReport & { examples?: Examples };

function describeDryRun(report: Report, examples: Examples): string[] {
  const { source, units, read, unchanged, skipped, held, ignored } = report;
  const outcomes = Object.entries(examples).flatMap(([outcome, ids]) => {
    const count = report[outcome as keyof Examples];
    const shown = ids.slice(0, EXAMPLES_SHOWN);
    return [`${count} would be ${outcome}`, ...shown.map((id) => `  ${id}`), ...(count > shown.length ? ["  …"] : [])];
  });
  const details = [
    ...outcomes,
    ...report.advice,
    ...(held > 0 ? [`${held} deletions would be held for approval`] : []),
    ...describeWarnings(report).map((warning) => `warning: ${warning}`),
    ...ignored.slice(0, IGNORED_SHOWN).map(({ name, reason }) => `ignored ${name}: ${reason}`),
  ];
  const headline = `${counted(units.length, "unit")} to load: ${read} read, ${unchanged} unchanged, ${skipped} skipped`;
  return [`${source}: dry run, nothing written. ${headline}`, ...details.map((line) => `  ${line}`)];
}

function describeReport(report: Report): string[] {
  if (report.examples) return describeDryRun(report, report.examples);
  const { source, ok, ignored } = report;
  const idle = report.lane === "refresh" ? "nothing new" : "no listed unit falls in that range";
  const applied = report.units.filter(({ state }) => state === "applied").length;
  const outcome =
    applied > 0 ? `${applied} ${applied === 1 ? "unit" : "units"} applied: ${describeTally(report)}` : idle;
  const details = [
    report.cursor && `cursor: ${report.cursor}`,
    report.partial && "partial: diffs were applied without a base",
    ...describeWarnings(report).map((warning) => `warning: ${warning}`),
    ...report.advice,
    report.rejected > 0 && `${report.rejected} set aside: see \`moisson rejects ${source}\``,
    report.held > 0 && `${report.held} deletions are held: see \`moisson status ${source}\``,
    report.health === "stale" && `stale: its newest unit is older than usual, see \`moisson status ${source}\``,
    ...ignored.slice(0, IGNORED_SHOWN).map(({ name, reason }) => `ignored ${name}: ${reason}`),
    ignored.length > IGNORED_SHOWN && `and ${ignored.length - IGNORED_SHOWN} more ignored, which --json lists`,
  ];
  const headline = ok ? outcome : applied > 0 ? `failed after ${outcome}` : "failed";
  return [`${source}: ${headline}`, ...details.flatMap((line) => (line ? `  ${line}` : []))];
}

export async function printReports(reports: Report[], json = false): Promise<void> {
  const ok = reports.every((report) => report.ok);
  await (json ? printJson({ ok, sources: reports }) : printLines(reports.flatMap(describeReport)));
  for (const { source, error } of reports) if (error) process.stderr.write(`moisson: ${source}: ${printable(error)}\n`);
  if (!ok) process.exitCode = 1;
}
