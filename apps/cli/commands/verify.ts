import { counted } from "../../../libs/base/formats/quantities.ts";
import type { Logger } from "../../../libs/base/log/logger.ts";
import type { Difference } from "../../../libs/contract/destination.ts";
import { resolveFrom } from "../../../libs/engine/registry/source-settings.ts";
import {
  describeDifference,
  describeVerification,
  remarksOnVerification,
} from "../../../libs/engine/verify/summary.ts";
import { verifyHere } from "../../library/operations.ts";
import { interruption, unlessInterrupted } from "../support/interruption.ts";
import { printJson, printLines } from "../support/output.ts";
import { requireRange } from "../support/range.ts";
import { readSetup, withEngine } from "../support/session.ts";

const LOG_EVERY_MS = 15_000;

interface VerifyFlags {
  from?: string;
  since?: string;
  until?: string;
  repair?: boolean;
  json?: boolean;
}

function progressLogger(log: Logger, source: string): (unit: string, recordsRead: number) => void {
  let loggedAt = performance.now();
  return (unit, recordsRead) => {
    if (performance.now() - loggedAt < LOG_EVERY_MS) return;
    loggedAt = performance.now();
    log.info(`${source}: comparing ${unit}, ${counted(recordsRead, "record")} so far`);
  };
}

export async function verify(
  key: string,
  { since, until, repair = false, json, ...flags }: VerifyFlags,
): Promise<void> {
  const setup = await readSetup();
  const source = setup.registry.get(key).key;
  requireRange({ source, since, until });
  const request = { source, since, until, repairs: repair };
  const from = flags.from === undefined ? undefined : await resolveFrom(flags.from);
  const onDifferences = json
    ? undefined
    : (page: Difference[]): Promise<void> => printLines(page.map(describeDifference));

  const report = await withEngine(setup, (fleet) => {
    const options = { signal: interruption, onDifferences, onProgress: progressLogger(fleet.log, source) };
    return unlessInterrupted(verifyHere(fleet, request, from, options));
  });
  const remarks = remarksOnVerification(report).map((line) => `  ${line}`);
  await (json ? printJson(report) : printLines([`${source}: ${describeVerification(report)}`, ...remarks]));
  if (!report.ok) process.exitCode = 1;
}
