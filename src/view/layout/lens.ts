import { boxAround, pickPoints } from "../geometry.js";

/** The lens aims to make the whole picture's radius this many times that of the focus. */
const REACH = 1.6;
/** Limits the lens: a smaller exponent would squeeze the rest into a ring. */
const LEAST_EXPONENT = 0.2;

/** A fisheye lens: the disc around the points of `focus` keeps its shape, and the rest moves in towards it. */
export function magnified(points: Float64Array, focus: readonly number[]): Float64Array {
  const { x, y, width, height } = boxAround(pickPoints(points, focus));
  const middle = [x + width / 2, y + height / 2];
  const distance = Float64Array.from({ length: points.length / 2 }, (_, i) =>
    Math.hypot(points[2 * i] - middle[0], points[2 * i + 1] - middle[1]),
  );
  const radius = focus.reduce((most, i) => Math.max(most, distance[i]), 0);
  const farthest = distance.reduce((most, own) => Math.max(most, own), 0);
  if (radius === 0 || farthest <= REACH * radius) return points;
  const exponent = Math.max(LEAST_EXPONENT, Math.log(REACH) / Math.log(farthest / radius));
  return points.map(
    (value, i) => (value - middle[i & 1]) * Math.max(1, distance[i >> 1] / radius) ** (exponent - 1),
  );
}
