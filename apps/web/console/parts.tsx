import type { Child, FC, PropsWithChildren } from "hono/jsx";
import type { Source } from "../../../libs/contract/define-source.ts";
import type { Activity } from "../../../libs/engine/status/activity.ts";
import { describeActivity } from "../../../libs/engine/status/activity-words.ts";
import { type Health, isWaitingToRetry, type SourceStatus } from "../../../libs/engine/status/source-status.ts";
import { Heading, Hidden, When } from "../parts.tsx";
import { consolePath, type QueryValues } from "../paths.ts";

type State = Health | "retrying";

const LOOKS: Record<State, [label: string, tone: string]> = {
  stuck: ["stuck", "bad"],
  needs_approval: ["waiting for approval", "warn"],
  stale: ["stale", "warn"],
  paused: ["paused", ""],
  waiting: ["waiting for a worker", "warn"],
  retrying: ["waiting to retry", "warn"],
  running: ["running", "busy"],
  incomplete: ["incomplete", "warn"],
  healthy: ["healthy", "good"],
  never_run: ["never run", ""],
};

/** A source's health, with a wait for a retry told apart from work. */
export const stateOf = (status: SourceStatus): State => (isWaitingToRetry(status) ? "retrying" : status.health);

export const Badge: FC<{ state: State; count?: number }> = ({ state, count }) => (
  <span class={`badge ${LOOKS[state][1]}`}>{[count, LOOKS[state][0]].join(" ").trim()}</span>
);

export const SubHeading: FC<PropsWithChildren<{ source: Source; title: string }>> = ({ source, title, children }) => (
  <Heading
    title={title}
    trail={[
      ["Console", "/"],
      [source.key, consolePath(source.key)],
    ]}
  >
    {children}
  </Heading>
);

export const ActionButton: FC<
  PropsWithChildren<{ source: Source; action: string; values?: QueryValues; tone?: string }>
> = ({ source, action, values = {}, tone, children }) => (
  <form method="post" action={consolePath(source.key, action)}>
    <Hidden values={values} />
    <button type="submit" class={tone}>
      {children}
    </button>
  </form>
);

export function nextRunOf({ source, paused }: SourceStatus, ticks: Map<string, Date> | undefined): Child {
  const otherwise = paused ? "paused" : ticks ? "not scheduled" : "the queue is down";
  return <When time={paused ? null : ticks?.get(source)} otherwise={otherwise} />;
}

export const LiveProgress: FC<{ activity: Activity }> = ({ activity }) => {
  const { progress, unitsDone, unitsLeft, wait, hindrance } = activity;
  // A bar with no value moves, which says that work is going on.
  const isStill = Boolean(wait ?? hindrance);
  const done = unitsDone + (progress?.fraction ?? 0);
  return (
    <label class="progress">
      <progress
        max={Math.max(unitsDone + unitsLeft, 1)}
        value={isStill || (unitsLeft > 0 && done > 0) ? done : undefined}
      />
      {describeActivity(activity)}
    </label>
  );
};

/** The page's script keeps each of these up to date, unless the address says live=off. */
export const Live: FC<PropsWithChildren<{ id: string }>> = ({ id, children }) => (
  <div id={id} data-live>
    {children}
  </div>
);

export const LiveSwitch: FC<{ path: string; isOff: boolean }> = ({ path, isOff }) => (
  <a href={isOff ? path : `${path}?live=off`}>{isOff ? "Resume live updates" : "Stop live updates"}</a>
);
