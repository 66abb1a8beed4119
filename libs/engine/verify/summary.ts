import { counted } from "../../base/formats/quantities.ts";
import type { Difference } from "../../contract/destination.ts";
import type { VerifyReport } from "../ledger/verifications.ts";

export const describeDifference = ({ kind, id, fields }: Difference): string =>
  `${kind} ${id}${fields.length > 0 ? ` (${fields.join(", ")})` : ""}`;

export function describeVerification(report: VerifyReport): string {
  const { checked, units, missing, extra, different, repaired } = report;
  const found =
    missing + extra + different > 0 ? `${missing} missing, ${extra} extra, ${different} different` : "no difference";
  const compared = `${counted(checked, "record")} of ${counted(units, "unit")} compared`;
  return `${compared}: ${found}${repaired > 0 ? `; ${repaired} repaired` : ""}`;
}

/** What the counts leave unsaid, and what to do next. */
export function remarksOnVerification(report: VerifyReport): string[] {
  const { source, ok, unchecked, unreadable, held, repaired, warnings } = report;
  return [
    unchecked > 0 &&
      `Not compared: ${counted(unchecked, "stored record")} from units that were not read, or are no longer offered.`,
    unreadable > 0 && `Not compared: ${counted(unreadable, "record")} of the publisher's that could not be read.`,
    ...warnings,
    held > 0 && `${counted(held, "deletion")} held. \`moisson approve ${source}\` carries them out.`,
    !ok && held + repaired === 0 && "Verifying again with --repair mends the differences.",
  ].filter((line) => typeof line === "string");
}
