import { counted, formatBytes, formatDuration } from "../../base/formats/quantities.ts";
import type { Progress } from "../ledger/progress.ts";
import { BRIEF_WAIT_MS, type Wait } from "../ledger/waits.ts";
import type { Activity } from "./activity.ts";

export const describeMoment = (moment: Date, msLeft: number): string =>
  `in ${formatDuration(Math.max(msLeft, 1_000))}, at ${moment.toISOString().slice(11, 19)} UTC`;

export function describeAmount({ stage, amount }: Progress): string {
  return stage === "download" ? `${formatBytes(amount)} downloaded` : `${counted(amount, "record")} read`;
}

/** A retry's reason is an error, which is long, and stands in the source's advice. */
function describeWait({ reason, until, msLeft, isRetry }: Wait): string {
  if (isRetry) return `next try ${describeMoment(until, msLeft)}`;
  return msLeft < BRIEF_WAIT_MS ? reason : `${reason}; goes on ${describeMoment(until, msLeft)}`;
}

/** For a run that has no unit in hand. */
export const describePhase = ({ run }: Activity): string =>
  run.state === "requested" ? "asking the publisher what there is" : "bringing links, counts and models up to date";

export const describePlace = ({ unitsDone, unitsLeft }: Activity): string =>
  `unit ${unitsDone + 1} of ${unitsDone + unitsLeft}`;

/** What it is doing, how far it has come, and what it waits for. */
export function describeActivity(activity: Activity): string {
  const { run, unit, progress, isFetching, unitsDone, msLeft, wait, hindrance } = activity;
  const isUnbegun = run.state === "requested" && (hindrance || (wait && !wait.isRetry));
  const parts = [
    ...(unit ? [describePlace(activity), unit] : [isUnbegun ? "not begun" : describePhase(activity)]),
    progress && describeAmount(progress),
    progress?.fraction && `${Math.floor(progress.fraction * 100)}%`,
    msLeft !== undefined &&
      `about ${formatDuration(msLeft)} left${isFetching && unitsDone === 0 ? " to download" : ""}`,
    hindrance ?? (wait && describeWait(wait)),
  ];
  return `${run.lane}: ${parts.filter(Boolean).join(", ")}`;
}
