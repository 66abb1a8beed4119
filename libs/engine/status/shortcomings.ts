import type { Queryable } from "../../base/db/pool.ts";
import { counted } from "../../base/formats/quantities.ts";
import { countOwedRecords } from "../ledger/rejects.ts";
import type { Run } from "../ledger/runs.ts";
import { unitsWithGaps } from "../ledger/units.ts";
import { standingDifferences } from "../ledger/verifications.ts";

/** The known ways in which a source that is not held back still differs from its publisher, each with its remedy. */
export async function readShortcomings(db: Queryable, key: string, lastRefresh: Run | undefined): Promise<string[]> {
  const [owed, gaps] = [await countOwedRecords(db, key), await unitsWithGaps(db, key)];
  const differences = await standingDifferences(db, key);
  const [skipped, short, unlisted, corrected] = ["skipped", "short", "unlisted", "leftovers"].map((why) =>
    gaps.find(({ cause }) => cause === why),
  );
  return [
    lastRefresh?.isCancelled &&
      `The last refresh was cancelled. The next one, or \`moisson sync ${key}\`, goes on from where it stopped.`,
    owed > 0 &&
      `${counted(owed, "record")} of the publisher's could not be stored. \`moisson rejects ${key}\` says why. ` +
        "Each refresh tries again where that can help.",
    short && `${short.key} gave fewer distinct records than it announced. Each refresh reads it again.`,
    skipped &&
      `${skipped.key} was skipped, so its changes are missing until the next base. ` +
        "It is read as soon as the publisher replaces it.",
    unlisted &&
      `${unlisted.key} was loaded and is no longer listed. If it was withdrawn, \`moisson verify ${key} --repair\` ` +
        "undoes it. Otherwise the copy is right, and this ends with the next base or when it is listed again.",
    corrected &&
      `${corrected.key} was corrected, and some of what it first changed has yet to be undone. ` +
        `The next refresh, or \`moisson sync ${key}\`, does that.`,
    differences > 0 &&
      `The last verification found ${counted(differences, "difference")}. ` +
        `\`moisson verify ${key} --repair\` mends them.`,
  ].filter((line) => typeof line === "string");
}
