/**
 * A tree through an edge reaches a terminal from either end, and each other terminal has to leave its
 * Voronoi region by a path of its own (Polzin and Vahdati Daneshmand, 2001).
 */

import { ascending, gather } from "../../graph/arrays.js";
import { ShortestPaths } from "../../graph/shortest-paths.js";
import type { Problem } from "../../problem/problem.js";
import type { Task, Work } from "../../runtime/work.js";
import type { Edits } from "../edits.js";

export function* deleteByVoronoiBound(
  { graph, terminals }: Problem,
  upper: number,
  edits: Edits,
  work: Work,
): Task {
  const { source, target, weight } = graph;
  const voronoi = yield* new ShortestPaths(graph, graph.arcWeight).run(terminals, work);
  const { distance } = voronoi;
  const radii = ascending(gather(findRadii(voronoi), terminals));
  let room = upper;
  for (let i = 0; i < radii.length - 2; i++) room -= radii[i];
  for (let edge = 0; edge < graph.edgeCount; edge++) {
    if (distance[source[edge]] + weight[edge] + distance[target[edge]] >= room) edits.deleteEdge(edge);
  }
  work.spend(2 * graph.size);
}

/** Returns, for each terminal, the distance to the nearest vertex of another region. */
function findRadii({ graph, base, distance }: ShortestPaths): Float64Array {
  const radius = new Float64Array(graph.vertexCount).fill(Infinity);
  for (let edge = 0; edge < graph.edgeCount; edge++) {
    const u = graph.source[edge];
    const v = graph.target[edge];
    if (base[u] === base[v]) continue;
    radius[base[u]] = Math.min(radius[base[u]], distance[u] + graph.weight[edge]);
    radius[base[v]] = Math.min(radius[base[v]], distance[v] + graph.weight[edge]);
  }
  return radius;
}
