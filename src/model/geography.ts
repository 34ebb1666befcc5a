/** Distances on the globe and in the plane, and the vertex nearest to a point. */
import { range, sortByKey } from "../graph/arrays.js";
import type { Position } from "./network.js";

/** The Earth's mean radius in metres. */
const RADIUS = 6_371_008.8;

const RADIANS = Math.PI / 180;

/** Whether a coordinate system's name is that of WGS 84, or of a datum within a few metres of it. */
export function isLongitudeLatitude(crs: string): boolean {
  return /crs:*84|longlat|^wgs ?84$|epsg\b.*\b(4326|4258|4269|4283|4979)$/i.test(crs.trim());
}

/** Whether the pairs could all be longitude and latitude. NaN stands for an unknown place. */
export function fitsGlobe(coordinates: ArrayLike<number>): boolean {
  for (let i = 0; i < coordinates.length; i += 2) {
    if (Math.abs(coordinates[i]) > 360 || Math.abs(coordinates[i + 1]) > 90) return false;
  }
  return true;
}

/** On the globe in metres, to the millimetre; in the plane to six decimals. */
export function distance(a: Position, b: Position, geographic: boolean): number {
  if (!geographic) return Math.round(Math.hypot(a[0] - b[0], a[1] - b[1]) * 1e6) / 1e6;
  const haversine = (degrees: number): number => Math.sin((degrees * RADIANS) / 2) ** 2;
  const share =
    haversine(a[1] - b[1]) + Math.cos(a[1] * RADIANS) * Math.cos(b[1] * RADIANS) * haversine(a[0] - b[0]);
  return Math.round(2e3 * RADIUS * Math.asin(Math.sqrt(Math.min(1, share)))) / 1e3;
}

/** A place as a point in three dimensions. Straight distances there have the same order as those on the globe. */
function inSpace(x: number, y: number, geographic: boolean): Position {
  if (!geographic) return [x, y, 0];
  const ring = Math.cos(y * RADIANS);
  return [ring * Math.cos(x * RADIANS), ring * Math.sin(x * RADIANS), Math.sin(y * RADIANS)];
}

/** For each point the nearest vertex, the first of equals; -1 if no vertex has a place. Sweeps along the widest axis. */
export function nearestVertices(
  coordinates: Float64Array,
  points: readonly Position[],
  geographic: boolean,
): number[] {
  const count = coordinates.length / 2;
  const axes = [0, 1, 2].map(() => new Float64Array(count));
  const placed = range(count).filter(
    (vertex) => !Number.isNaN(coordinates[2 * vertex] + coordinates[2 * vertex + 1]),
  );
  for (const vertex of placed) {
    const at = inSpace(coordinates[2 * vertex], coordinates[2 * vertex + 1], geographic);
    for (let axis = 0; axis < 3; axis++) axes[axis][vertex] = at[axis];
  }
  const spreads = axes.map((axis) =>
    placed.reduce((sum, vertex) => sum + Math.abs(axis[vertex] - axis[placed[0]]), 0),
  );
  const widest = Math.max(0, spreads.indexOf(Math.max(...spreads)));
  const key = axes[widest];
  sortByKey(placed, key);
  return points.map(([x, y]) => {
    const at = inSpace(x, y, geographic);
    let start = 0;
    for (let end = placed.length; start < end; ) {
      const middle = (start + end) >> 1;
      if (key[placed[middle]] < at[widest]) start = middle + 1;
      else end = middle;
    }
    let best = -1;
    let least = Infinity;
    const visit = (vertex: number | undefined): boolean => {
      if (vertex === undefined || (key[vertex] - at[widest]) ** 2 > least) return false;
      const squared =
        (axes[0][vertex] - at[0]) ** 2 + (axes[1][vertex] - at[1]) ** 2 + (axes[2][vertex] - at[2]) ** 2;
      if (squared < least || (squared === least && (vertex < best || best < 0)))
        [best, least] = [vertex, squared];
      return true;
    };
    for (let step = 0, going = true; going; step++) {
      going = visit(placed[start + step]);
      going = visit(placed[start - 1 - step]) || going;
    }
    return best;
  });
}

/** The points of a line in well-known text, as OSMnx and QGIS write it. */
export function parseWktLine(value: unknown): Position[] | undefined {
  const match = typeof value === "string" && /^\s*(?:multi)?linestring ?z? ?\(+([^()]*)\)+\s*$/i.exec(value);
  const line = match ? match[1].split(",").map((point) => point.trim().split(/\s+/).map(Number)) : [];
  return line.length > 1 && line.every((point) => point.length > 1 && point.every(Number.isFinite))
    ? line
    : undefined;
}
