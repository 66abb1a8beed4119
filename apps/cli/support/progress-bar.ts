import { formatBytes, formatDuration } from "../../../libs/base/formats/quantities.ts";
import { printable } from "../../../libs/base/log/redact.ts";
import { repeat, type Service } from "../../../libs/base/runtime/service.ts";
import type { Progress } from "../../../libs/engine/ledger/progress.ts";
import { sourcesWithOpenRuns } from "../../../libs/engine/ledger/runs.ts";
import { BRIEF_WAIT_MS } from "../../../libs/engine/ledger/waits.ts";
import type { Engine } from "../../../libs/engine/pipeline/engine.ts";
import { type Activity, readActivities } from "../../../libs/engine/status/activity.ts";
import { describeAmount, describePhase, describePlace } from "../../../libs/engine/status/activity-words.ts";

const BAR_WIDTH = 16;
const REDRAW_MS = 250;
/** The one line is shown to each source in turn. */
const TURN_MS = 3_000;
const LOG_EVERY_MS = 15_000;
const ERASE_LINE = "\r\x1b[2K";

export interface Sample extends Progress {
  at: number;
}

/** Rate and time left count from the first sample of this stage, so that resumed work does not inflate them. */
export function describeProgress(first: Sample, now: Sample): string {
  const seconds = (now.at - first.at) / 1000;
  const rate = seconds > 0 ? Math.max(0, now.amount - first.amount) / seconds : 0;
  const gained = (now.fraction ?? 0) - (first.fraction ?? 0);
  const parts = [
    now.fraction === null ? "" : `${Math.floor(now.fraction * 100)}%`,
    now.stage === "download" ? `${formatBytes(rate)}/s` : `${Math.round(rate)} records/s`,
    gained > 0 ? `${formatDuration(((1 - (now.fraction ?? 0)) / gained) * seconds * 1000)} left` : "",
  ];
  return parts.filter(Boolean).join(", ");
}

function bar(fraction: number): string {
  const filled = Math.round(Math.min(fraction, 1) * BAR_WIDTH);
  return "█".repeat(filled) + "░".repeat(BAR_WIDTH - filled);
}

/** The times come first in each line, since a narrow terminal cuts off its end. */
function describeStandstill({ run, wait, hindrance }: Activity): string | undefined {
  if (hindrance) return `${run.source}: ${hindrance}`;
  if (!wait) return undefined;
  const left = formatDuration(Math.max(wait.msLeft, 1_000));
  const when = wait.isRetry ? `next try in ${left}  ` : wait.msLeft < BRIEF_WAIT_MS ? "" : `goes on in ${left}  `;
  return `${when}${run.source}: ${wait.reason}`;
}

function describeWork(activity: Activity, pace: string | undefined): string {
  const { run, unit, progress, isFetching } = activity;
  if (!unit) return `${run.source}: ${describePhase(activity)}`;
  const amount = progress && !progress.fraction ? `${describeAmount(progress)}, ` : "";
  const what = `${isFetching ? "downloading" : "writing"} ${describePlace(activity)}, ${unit}`;
  return `${pace ? `${amount}${pace}  ` : ""}${run.source}: ${what}`;
}

/** A bar on a terminal, and a log line now and then elsewhere. */
export function showProgress(engine: Engine, sources?: readonly string[]): Service {
  const isTerminal = process.stderr.isTTY && engine.settings.logFormat === "text";
  let firstSamples = new Map<Activity["loadId"], Sample>();
  let loggedAt = Date.now();

  /** One run of each source: one that is at work, if there is any. */
  async function current(): Promise<Activity[]> {
    const keys = sources ?? (await sourcesWithOpenRuns(engine.pool, engine.group));
    const all = keys.length > 0 ? await readActivities(engine.pool, [...keys]) : [];
    const own = all.filter(({ run }) => run.group === engine.group);
    return keys.toSorted().flatMap((key) => {
      const runs = own.filter(({ run }) => run.source === key);
      return runs.find((each) => !describeStandstill(each)) ?? runs[0] ?? [];
    });
  }

  /** A wait forgets the first sample, so that it does not count against the pace afterwards. */
  function keepFirstSamples(activities: Activity[], at: number): void {
    firstSamples = new Map(
      activities.flatMap(({ loadId, progress, wait }) => {
        const first = firstSamples.get(loadId);
        if (!progress || wait) return [];
        return [
          [loadId, first?.stage === progress.stage && first.amount <= progress.amount ? first : { ...progress, at }],
        ];
      }),
    );
  }

  function lineOf(activity: Activity, at: number): string {
    const [first, { progress }] = [firstSamples.get(activity.loadId), activity];
    const pace = first && progress && describeProgress(first, { ...progress, at });
    const drawn = isTerminal && progress?.fraction ? `${bar(progress.fraction)} ` : "";
    return printable(describeStandstill(activity) ?? drawn + describeWork(activity, pace));
  }

  async function draw(): Promise<void> {
    const [activities, at] = [await current(), Date.now()];
    keepFirstSamples(activities, at);
    if (isTerminal) {
      const shown = activities[Math.floor(at / TURN_MS) % activities.length];
      process.stderr.write(ERASE_LINE + (shown ? lineOf(shown, at) : "").slice(0, (process.stderr.columns || 80) - 1));
    } else if (at - loggedAt >= LOG_EVERY_MS) {
      loggedAt = at;
      for (const activity of activities) engine.log.info(lineOf(activity, at));
    }
  }

  const drawing = repeat(isTerminal ? REDRAW_MS : LOG_EVERY_MS / 5, draw, () => {});
  return {
    async stop() {
      await drawing.stop();
      if (isTerminal) process.stderr.write(ERASE_LINE);
    },
  };
}
