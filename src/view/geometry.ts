/** Boxes and hulls of points in the plane. An array of points holds x and y of each in turn. */

export type Point = readonly [x: number, y: number];

export interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

export function pointAt(points: Float64Array, index: number): Point {
  return [points[2 * index], points[2 * index + 1]];
}

export function pickPoints(points: Float64Array, indices: ArrayLike<number>): Float64Array {
  return new Float64Array(2 * indices.length).map((_, i) => points[2 * indices[i >> 1] + (i & 1)]);
}

/** Returns the bounding box, ignoring NaN. Without points, it is an empty box at the origin. */
export function boxAround(points: Float64Array): Box {
  let [left, right, top, bottom] = [Infinity, -Infinity, Infinity, -Infinity];
  for (let i = 0; i < points.length; i += 2) {
    if (points[i] < left) left = points[i];
    if (points[i] > right) right = points[i];
    if (points[i + 1] < top) top = points[i + 1];
    if (points[i + 1] > bottom) bottom = points[i + 1];
  }
  if (left > right || top > bottom) return { x: 0, y: 0, width: 0, height: 0 };
  return { x: left, y: top, width: right - left, height: bottom - top };
}

/** Returns the points, moved and scaled alike in both directions to fill the middle of `frame`. */
export function fitInto(points: Float64Array, frame: Box): Float64Array {
  const box = boxAround(points);
  const along = (side: "width" | "height"): number => (box[side] > 0 ? frame[side] / box[side] : Infinity);
  const room = Math.min(along("width"), along("height"));
  const scale = Number.isFinite(room) ? room : 1;
  const from = [box.x + box.width / 2, box.y + box.height / 2];
  const to = [frame.x + frame.width / 2, frame.y + frame.height / 2];
  return points.map((value, i) => (value - from[i & 1]) * scale + to[i & 1]);
}

/** Returns the corners of the convex hull of `vertices`, in order (Andrew's monotone chain). */
export function convexHull(points: Float64Array, vertices: Iterable<number>): number[] {
  const sorted = [...vertices].sort(
    (a, b) => points[2 * a] - points[2 * b] || points[2 * a + 1] - points[2 * b + 1],
  );
  if (sorted.length < 3) return sorted;
  const turn = (a: number, b: number, c: number): number =>
    (points[2 * b] - points[2 * a]) * (points[2 * c + 1] - points[2 * a + 1]) -
    (points[2 * b + 1] - points[2 * a + 1]) * (points[2 * c] - points[2 * a]);
  const half = (): number[] => {
    const chain: number[] = [];
    for (const vertex of sorted) {
      while (chain.length > 1 && turn(chain[chain.length - 2], chain[chain.length - 1], vertex) <= 0)
        chain.pop();
      chain.push(vertex);
    }
    sorted.reverse();
    return chain.slice(0, -1);
  };
  return [...half(), ...half()];
}
