import type { Boundary } from "./tables.ts";

const LONGER_SIDE = 2_000;
const RADIANS = Math.PI / 180;

type Point = [x: number, y: number];

export interface Outlines {
  width: number;
  height: number;
  /** By the area's code. The centre is that of its largest part. */
  shapes: Map<string, { path: string; centre: Point }>;
}

const ringsOf = ({ geometry }: Boundary): number[][][] =>
  geometry.type === "Polygon" ? geometry.coordinates : geometry.coordinates.flat();

function extentOf(values: number[]): Point {
  return [values.reduce((a, b) => Math.min(a, b), Infinity), values.reduce((a, b) => Math.max(a, b), -Infinity)];
}

function measure(ring: Point[]): { area: number; centre: Point } {
  let [area, x, y] = [0, 0, 0];
  for (const [index, [x0, y0]] of ring.entries()) {
    const [x1, y1] = ring[(index + 1) % ring.length] as Point;
    const cross = x0 * y1 - x1 * y0;
    [area, x, y] = [area + cross, x + (x0 + x1) * cross, y + (y0 + y1) * cross];
  }
  return { area: Math.abs(area), centre: area === 0 ? (ring[0] ?? [0, 0]) : [x / (3 * area), y / (3 * area)] };
}

/** Whole steps from point to point, which is a fraction of the size of the coordinates. */
function pathOf(ring: Point[]): string {
  const steps = ring.flatMap(([x, y], index) => {
    const [lastX, lastY] = ring[index - 1] ?? [x, y];
    return x === lastX && y === lastY ? [] : `${x - lastX} ${y - lastY}`;
  });
  return steps.length > 0 ? `M${ring[0]?.join(" ")}l${steps.join(" ")}z` : "";
}

/** A sinusoidal projection around their middle, which keeps areas true and does not care which way a ring runs. */
export function outlinesOf(boundaries: readonly Boundary[]): Outlines {
  const positions = boundaries.flatMap(ringsOf).flat();
  const [west, east] = extentOf(positions.map(([longitude = 0]) => longitude));
  const project = ([longitude = 0, latitude = 0]: number[]): Point => [
    (longitude - (west + east) / 2) * Math.cos(latitude * RADIANS),
    -latitude,
  ];
  const projected = positions.map(project);
  const [[left, right], [top, bottom]] = [extentOf(projected.map(([x]) => x)), extentOf(projected.map(([, y]) => y))];
  const scale = LONGER_SIDE / (Math.max(right - left, bottom - top) || 1);
  const place = ([x, y]: Point): Point => [Math.round((x - left) * scale), Math.round((y - top) * scale)];

  const shapes: Outlines["shapes"] = new Map();
  for (const boundary of boundaries) {
    const rings = ringsOf(boundary).map((ring) => ring.map(project).map(place));
    const [largest] = rings.map(measure).sort((a, b) => b.area - a.area);
    if (largest) shapes.set(boundary.code, { path: rings.map(pathOf).join(""), centre: largest.centre });
  }
  const [width, height] = place([right, bottom]);
  return { width, height, shapes };
}
