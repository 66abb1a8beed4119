import type { FC } from "hono/jsx";
import { counted, formatNumber } from "../../../libs/base/formats/quantities.ts";
import type { Atlas } from "../../../libs/contract/atlas.ts";
import { areaPath } from "../paths.ts";
import { bandsOf } from "./bands.ts";
import type { Outlines } from "./outlines.ts";

const MARGIN = 20;

export interface MappedArea {
  code: string;
  name: string;
  value: number | null;
  /** The figure with its unit, or why there is none. */
  shown: string;
  sites: number;
  /** By a filter. It keeps its outline, and still counts towards the shades, so that they mean the same. */
  isLeftOut?: boolean;
}

export const Choropleth: FC<{ atlas: Atlas; label: string; unit: string; areas: MappedArea[]; outlines: Outlines }> = ({
  atlas,
  label,
  unit,
  areas,
  outlines,
}) => {
  const { sites } = atlas;
  const bands = bandsOf(areas.flatMap(({ value }) => value ?? []));
  const shadeOf = ({ value, isLeftOut }: MappedArea): string =>
    isLeftOut ? "left-out" : value === null ? "no-data" : `shade-${bands.find(({ high }) => value <= high)?.shade}`;
  const drawn = areas.flatMap((area) => {
    const shape = outlines.shapes.get(area.code);
    return shape ? { ...area, ...shape } : [];
  });
  const tipOf = (area: MappedArea): string =>
    `${area.name}: ${area.shown}${sites ? `, ${counted(area.sites, sites.one, sites.many)}` : ""}`;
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
          <a href={areaPath(atlas, area.code)}>
            <title>{tipOf(area)}</title>
            <path d={area.path} class={shadeOf(area)} />
          </a>
        ))}
        {drawn.map(
          ({ centre: [x, y], sites: count, isLeftOut }) =>
            count > 0 &&
            !isLeftOut && (
              <circle cx={Math.round(x)} cy={Math.round(y)} r={(dot * (1 + Math.sqrt(count))).toFixed(1)} />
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
          {areas.some(({ isLeftOut }) => isLeftOut) && (
            <li>
              <span class="swatch left-out" /> Left out by the filter
            </li>
          )}
          {sites && (
            <li>
              <span class="swatch site" /> {sites.title}, larger for more
            </li>
          )}
        </ul>
        <small>
          Each shade holds about a fifth of {areas.some(({ isLeftOut }) => isLeftOut) && "all "}the {atlas.areas.many}.
          {sites && ` A dot stands in the middle of its ${atlas.areas.one}, not at an address.`}
        </small>
      </figcaption>
    </figure>
  );
};
