import type { FC } from "hono/jsx";
import { formatNumber } from "../../../libs/base/formats/quantities.ts";
import type { PastRun } from "../../../libs/engine/ledger/history.ts";
import { describeTally, OUTCOMES } from "../../../libs/engine/ledger/tally.ts";
import { Table, When } from "../parts.tsx";

export const PLOTTED_RUNS = 30;
const LEAST_SLOTS = 10;
/** In percent. A first load dwarfs a daily diff, which must still show. */
const LEAST_HEIGHT = 2;
const FULL_HEIGHT = 96 - LEAST_HEIGHT * OUTCOMES.length;

const totalOf = ({ tally }: PastRun): number => OUTCOMES.reduce((sum, outcome) => sum + tally[outcome], 0);

const Bar: FC<{ run: PastRun; slot: number; slots: number; most: number }> = ({ run, slot, slots, most }) => {
  const place = { x: `${(100 * (slot + 0.15)) / slots}%`, width: `${70 / slots}%` };
  const time = run.requestedAt.toISOString().slice(0, 16).replace("T", " ");
  let top = 96;
  return (
    <g>
      <title>{`${time} UTC, ${run.lane} ${run.state}: ${describeTally(run.tally)}`}</title>
      <rect {...place} y="97%" height="3%" class={run.state === "failed" ? "rejected" : "base"} />
      {OUTCOMES.filter((outcome) => run.tally[outcome] > 0).map((outcome) => {
        const height = Math.max(LEAST_HEIGHT, (FULL_HEIGHT * run.tally[outcome]) / most);
        top -= height;
        return <rect {...place} y={`${top}%`} height={`${height}%`} class={outcome} />;
      })}
    </g>
  );
};

/** `runs` is newest first. */
export const RunsPlot: FC<{ runs: PastRun[] }> = ({ runs }) => {
  const most = Math.max(0, ...runs.map(totalOf));
  return (
    <>
      <figure class="plot">
        <svg role="img" aria-label="Records per run, by outcome. The table below has the figures.">
          {runs.toReversed().map((run, slot) => (
            <Bar run={run} slot={slot} slots={Math.max(runs.length, LEAST_SLOTS)} most={most} />
          ))}
        </svg>
        <figcaption>
          <ul class="legend">
            {OUTCOMES.map((outcome) => (
              <li>
                <span class={`swatch ${outcome}`} /> {outcome}
              </li>
            ))}
          </ul>
          <small>Oldest first. The tallest is {formatNumber(most)} records. A red foot marks a failed run.</small>
        </figcaption>
      </figure>
      <details>
        <summary>The runs as a table</summary>
        <Table
          label="Runs"
          columns={["Asked", "Run", ...OUTCOMES.map((outcome) => `${outcome}#`)]}
          rows={runs.map(({ requestedAt, lane, state, error, tally }) => [
            <When time={requestedAt} />,
            <>
              {lane} {state}
              <small>{error}</small>
            </>,
            ...OUTCOMES.map((outcome) => formatNumber(tally[outcome])),
          ])}
        />
      </details>
    </>
  );
};
