/** Finds what a click means. Places and distances are in the drawing's units, and -1 means that nothing is in reach. */
import type { Point } from "../geometry.js";
import type { Drawing } from "./protocol.js";

export function nearestVertex(
  { points, names }: Drawing,
  [x, y]: Point,
  reach: number,
  among?: readonly number[],
): number {
  let [nearest, least] = [-1, reach ** 2];
  for (let i = 0; i < (among ?? names).length; i++) {
    const vertex = among ? among[i] : i;
    const square = (points[2 * vertex] - x) ** 2 + (points[2 * vertex + 1] - y) ** 2;
    if (square < least) [nearest, least] = [vertex, square];
  }
  return nearest;
}

/** Of parallel edges it is always the same one. Service lines are not picked. */
export function nearestEdge(
  { points, source, target, line, shown }: Drawing,
  [x, y]: Point,
  reach: number,
): number {
  let [nearest, least] = [-1, reach ** 2];
  for (const edge of shown ?? source.keys()) {
    if (line[edge] < 0) continue;
    const [from, to] = [2 * Math.min(source[edge], target[edge]), 2 * Math.max(source[edge], target[edge])];
    const [dx, dy] = [points[to] - points[from], points[to + 1] - points[from + 1]];
    const [px, py] = [x - points[from], y - points[from + 1]];
    const share = Math.max(0, Math.min(1, (px * dx + py * dy) / (dx * dx + dy * dy)));
    const square = (px - share * dx) ** 2 + (py - share * dy) ** 2;
    if (square < least) [nearest, least] = [edge, square];
  }
  return nearest;
}
