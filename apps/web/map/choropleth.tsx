import type { FC } from "hono/jsx";
import { counted, formatNumber } from "../../../libs/base/formats/quantities.ts";
import { kommunePath } from "../paths.ts";
import { bandsOf } from "./bands.ts";
import type { Outlines } from "./outlines.ts";

const MARGIN = 20;

export interface Area {
  number: string;
  name: string;
  value: number | null;
  /** The figure with its unit, or why there is none. */
  shown: string;
  chapters: number;
}

export const Choropleth: FC<{ label: string; unit: string; areas: Area[]; outlines: Outlines }> = ({
  label,
  unit,
  areas,
  outlines,
}) => {
  const bands = bandsOf(areas.flatMap(({ value }) => value ?? []));
  const shadeOf = ({ value }: Area): string =>
    value === null ? "no-data" : `shade-${bands.find(({ high }) => value <= high)?.shade}`;
  const drawn = areas.flatMap((area) => {
    const shape = outlines.shapes.get(area.number);
    return shape ? { ...area, ...shape } : [];
  });
  const dot = drawn.length > 100 ? 5 : 14;
  return (
    <figure class="map card">
      <svg
        viewBox={`${-MARGIN} ${-MARGIN} ${outlines.width + 2 * MARGIN} ${outlines.height + 2 * MARGIN}`}
        aria-label={`Map of ${label}`}
      >
        <defs>
          <pattern id="hatching" width="14" height="14" patternUnits="userSpaceOnUse" patternTransform="rotate(45)">
            <rect width="14" height="14" />
            <line x1="4" x2="4" y2="14" />
          </pattern>
        </defs>
        {drawn.map((area) => (
          <a href={kommunePath(area.number)}>
            <title>{`${area.name}: ${area.shown}, ${counted(area.chapters, "chapter")}`}</title>
            <path d={area.path} class={shadeOf(area)} />
          </a>
        ))}
        {drawn.map(
          ({ centre: [x, y], chapters }) =>
            chapters > 0 && (
              <circle cx={Math.round(x)} cy={Math.round(y)} r={(dot * (1 + Math.sqrt(chapters))).toFixed(1)} />
            ),
        )}
      </svg>
      <figcaption>
        <strong>{label}</strong>
        <ul class="legend">
          {bands.map(({ low, high, shade }) => (
            <li>
              <span class={`swatch shade-${shade}`} /> {low === high ? "" : `${formatNumber(low)} to `}
              {formatNumber(high) + unit}
            </li>
          ))}
          <li>
            <span class="swatch no-data" /> No data
          </li>
          <li>
            <span class="swatch chapter" /> NGO chapters, larger for more
          </li>
        </ul>
        <small>
          Each shade holds about a fifth of the kommuner. A dot stands in the middle of its kommune, not at an address.
        </small>
      </figcaption>
    </figure>
  );
};
