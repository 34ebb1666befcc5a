/** What a dual solution of the bidirected cut relaxation says about the trees of a problem. */

import { gather } from "../graph/arrays.js";
import { findNearestSources, type NearestSources } from "../graph/nearest-sources.js";
import { ShortestPaths } from "../graph/shortest-paths.js";
import { type Problem, wantedVertices } from "../problem/problem.js";
import type { Task, Work } from "../runtime/work.js";
import type { int } from "../wasm/intrinsics.js";

/**
 * A Steiner tree whose leaves are terminals, directed away from `root`, weighs at least `bound` plus
 * the reduced costs of its arcs. The numbers lie on a grid on which their sums are exact.
 */
export interface Dual {
  readonly root: int;
  readonly bound: number;
  /** For each arc; not negative. */
  readonly reducedCost: Float64Array;
  /** With a `Variant`: the reduced cost of leaving out each vertex. Otherwise empty. */
  readonly skipCost: Float64Array;
  /** If `root` is -1: the reduced cost of directing the tree from each of its vertices. Otherwise empty. */
  readonly rootCost: Float64Array;
}

/** A dual solution with the least reduced cost of a path from the root to each vertex, and from there to a terminal. */
export interface Detours extends Dual {
  readonly fromRoot: Float64Array;
  /** Each vertex's two nearest terminals by reduced cost, along paths that avoid the root. The root itself has none. With a `Variant`, prized vertices count too, and only the nearest distance is filled in. */
  readonly below: NearestSources;
}

/** Returns a lower bound on the reduced cost of a tree that uses the arc from `tail` to `head`. */
export function detourThrough(
  { fromRoot, reducedCost, below }: Detours,
  tail: int,
  arc: int,
  head: int,
): number {
  return fromRoot[tail] + reducedCost[arc] + below.distance[2 * head];
}

/** Returns a mask of the edges of the saturated arcs (reduced cost 0) that the root reaches along such arcs. */
export function* saturatedEdges(problem: Problem, dual: Dual, work: Work): Task<Uint8Array> {
  const { graph } = problem;
  const { reducedCost } = dual;
  const fromRoot = yield* distancesFromRoot(problem, dual, work);
  const isChosen = new Uint8Array(graph.edgeCount);
  for (let vertex = 0; vertex < graph.vertexCount; vertex++) {
    if (fromRoot[vertex] > 0) continue;
    for (let arc = graph.firstArc[vertex]; arc < graph.firstArc[vertex + 1]; arc++) {
      if (reducedCost[arc] === 0) isChosen[graph.arcEdge[arc]] = 1;
    }
  }
  return isChosen;
}

export function* distancesFromRoot({ graph }: Problem, dual: Dual, work: Work): Task<Float64Array> {
  const { root, rootCost } = dual;
  const paths = new ShortestPaths(graph, dual.reducedCost);
  if (root >= 0) paths.addSource(root, 0);
  for (let vertex = 0; vertex < rootCost.length; vertex++)
    if (rootCost[vertex] < Infinity) paths.addSource(vertex, rootCost[vertex]);
  return (yield* paths.run(new Int32Array(0), work)).distance;
}

export function* findDetours(problem: Problem, dual: Dual, work: Work): Task<Detours> {
  const { graph } = problem;
  const { root, bound, reducedCost, skipCost, rootCost } = dual;
  const fromRoot = yield* distancesFromRoot(problem, dual, work);
  const backwards = gather(reducedCost, graph.arcTwin);
  if (root >= 0) {
    for (let arc = graph.firstArc[root]; arc < graph.firstArc[root + 1]; arc++)
      backwards[graph.arcTwin[arc]] = Infinity;
  }
  const leaves: int[] = [];
  for (const vertex of problem.variant ? wantedVertices(problem) : problem.terminals)
    if (vertex !== root) leaves.push(vertex);
  const below = problem.variant
    ? yield* nearestOnly(problem, backwards, Int32Array.from(leaves), work)
    : yield* findNearestSources(graph, backwards, Int32Array.from(leaves), 2, work);
  return { root, bound, reducedCost, skipCost, rootCost, fromRoot, below };
}

function* nearestOnly(
  { graph }: Problem,
  arcCost: Float64Array,
  sources: Int32Array,
  work: Work,
): Task<NearestSources> {
  const paths = yield* new ShortestPaths(graph, arcCost).run(sources, work);
  const distance = new Float64Array(2 * graph.vertexCount);
  for (let vertex = 0; vertex < graph.vertexCount; vertex++) distance[2 * vertex] = paths.distance[vertex];
  return { depth: 2, distance, base: new Int32Array(0) };
}
