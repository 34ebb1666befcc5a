/** Positions from the coordinates that a file brings. */

import type { Graph } from "../../graph/graph.js";
import { Random } from "../../graph/random.js";
import type { Network } from "../../model/network.js";
import { boxAround } from "../geometry.js";

/** The least share of vertices that must have coordinates. With fewer, a computed layout shows more. */
const LEAST_PLACED = 0.5;
/** How far a vertex without coordinates lies from its neighbour, as a share of the picture. */
const NUDGE = 0.03;

/**
 * Returns a point for each vertex, with y growing downwards as on a screen. Returns undefined if too few vertices
 * have coordinates, or all have the same.
 */
export function givenLayout(network: Network, graph: Graph): Float64Array | undefined {
  const { coordinates, vertexCount } = network;
  if (!coordinates) return undefined;
  const narrowing = network.geographic ? narrowingAt(coordinates) : 1;
  const points = new Float64Array(2 * vertexCount).fill(Number.NaN);
  const placed: number[] = [];
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    if (!Number.isFinite(coordinates[2 * vertex] + coordinates[2 * vertex + 1])) continue;
    points[2 * vertex] = narrowing * coordinates[2 * vertex];
    points[2 * vertex + 1] = -coordinates[2 * vertex + 1];
    placed.push(vertex);
  }
  const box = boxAround(points);
  const size = Math.max(box.width, box.height);
  if (placed.length < LEAST_PLACED * vertexCount || size === 0) return undefined;

  const random = new Random(0);
  const nudge = (): number => (random.fraction() - 0.5) * 2 * NUDGE * size;
  for (const vertex of placed) {
    for (let arc = graph.firstArc[vertex]; arc < graph.firstArc[vertex + 1]; arc++) {
      const head = graph.arcHead[arc];
      if (!Number.isNaN(points[2 * head])) continue;
      points.set([points[2 * vertex] + nudge(), points[2 * vertex + 1] + nudge()], 2 * head);
      placed.push(head);
    }
  }
  // Vertices that are not connected to any vertex with coordinates go in a strip below the picture.
  const stray = (axis: number): number =>
    axis === 0 ? box.x + random.fraction() * size : box.y + box.height + 2 * NUDGE * size + nudge();
  return points.map((value, i) => (Number.isNaN(value) ? stray(i & 1) : value));
}

/** Returns the length of a degree of longitude relative to a degree of latitude, in the middle of the map. */
export function narrowingAt(coordinates: Float64Array): number {
  const { y, height } = boxAround(coordinates);
  return Math.max(0.05, Math.cos(((y + height / 2) * Math.PI) / 180));
}
