import type { FC } from "hono/jsx";
import { formatNumber } from "../../../libs/base/formats/quantities.ts";
import type { Atlas } from "../../../libs/contract/atlas.ts";
import { Table } from "../parts.tsx";
import { withQuery } from "../paths.ts";
import { type Figure, indicatorKey, labelOf, withoutFigure } from "./tables.ts";

const [WIDTH, HEIGHT, PADDING] = [280, 70, 6];

/** One measure's figures, oldest first. The axis includes zero, and the line breaks at a year with no figure. */
export const Trend: FC<{ atlas: Atlas; figures: [Figure, ...Figure[]] }> = ({ atlas, figures }) => {
  const [first, last] = [figures[0], figures.at(-1) ?? figures[0]];
  const values = figures.flatMap(({ value }) => value ?? []);
  const [low, high] = [Math.min(0, ...values), Math.max(0, ...values)];
  const pointOf = ({ year, value }: Figure): string =>
    [
      (WIDTH * (year - first.year)) / (last.year - first.year || 1),
      (HEIGHT * (high - (value ?? 0))) / (high - low || 1),
    ]
      .map((number) => number.toFixed(1))
      .join(" ");
  const line = figures.map((figure, index) =>
    figure.value === null ? "" : `${(figures[index - 1]?.value ?? null) === null ? "M" : "L"}${pointOf(figure)}h0`,
  );
  const latest = figures.findLast(({ value }) => value !== null);
  const label = labelOf(last);
  const rows = figures
    .toReversed()
    .map((figure) => [figure.year, figure.value === null ? withoutFigure(atlas, figure) : formatNumber(figure.value)]);
  return (
    <li class="card trend">
      <h3>{label}</h3>
      <p>
        <strong>{latest ? formatNumber(latest.value ?? 0) : withoutFigure(atlas, last)}</strong> in{" "}
        {(latest ?? last).year}
      </p>
      {latest && (
        <svg
          viewBox={`${-PADDING} ${-PADDING} ${WIDTH + 2 * PADDING} ${HEIGHT + 2 * PADDING}`}
          role="img"
          aria-label={`${label}, ${first.year} to ${last.year}`}
        >
          <path class="axis" d={`M${pointOf({ ...first, value: 0 })}h${WIDTH}`} />
          <path d={line.join("")} />
        </svg>
      )}
      <small class="spread">
        <span>{first.year}</span>
        <a href={withQuery(atlas.path, { indicator: indicatorKey(last) })}>On the map</a>
        <span>{last.year}</span>
      </small>
      <details>
        <summary>Every year</summary>
        <Table label={`${label}, ${last.source} ${last.measure}`} columns={["Year", "Figure#"]} rows={rows} />
      </details>
    </li>
  );
};
