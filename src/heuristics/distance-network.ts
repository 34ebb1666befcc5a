/**
 * The first tree, in near-linear time: a minimum spanning tree of the terminals' distance network,
 * read off their Voronoi diagram (Mehlhorn, 1988). It weighs less than twice the optimum.
 */

import { gather, sortByKey } from "../graph/arrays.js";
import type { Graph } from "../graph/graph.js";
import type { NearestSources } from "../graph/nearest-sources.js";
import { ShortestPaths } from "../graph/shortest-paths.js";
import { UnionFind } from "../graph/union-find.js";
import type { Problem } from "../problem/problem.js";
import type { Task, Work } from "../runtime/work.js";
import type { int } from "../wasm/intrinsics.js";

interface DistanceNetwork {
  /** For each edge of the spanning forest, shortest first, the graph's edge where its path changes region. */
  readonly bridges: Int32Array;
  readonly lengths: Float64Array;
}

export function* spanTerminals(
  { graph, terminals }: Problem,
  regions: NearestSources,
  work: Work,
): Task<DistanceNetwork> {
  const { depth, base } = regions;
  const length = new Float64Array(graph.edgeCount);
  const crossing = sortByKey(crossingEdges(graph, regions, length), length);
  const sets = new UnionFind(graph.vertexCount);
  const bridges: int[] = [];
  for (let i = 0; i < crossing.length && bridges.length < terminals.length - 1; i++) {
    const edge = crossing[i];
    if (sets.union(base[depth * graph.source[edge]], base[depth * graph.target[edge]])) bridges.push(edge);
  }
  if (work.spend(graph.size + 6 * crossing.length)) yield;
  const edges = Int32Array.from(bridges);
  return { bridges: edges, lengths: gather(length, edges) };
}

function crossingEdges(
  { source, target, weight, edgeCount }: Graph,
  { depth, base, distance }: NearestSources,
  length: Float64Array,
): Int32Array {
  const crossing = new Int32Array(edgeCount);
  let count = 0;
  for (let edge = 0; edge < edgeCount; edge++) {
    const from = depth * source[edge];
    const to = depth * target[edge];
    if (base[from] === base[to]) continue;
    length[edge] = distance[from] + weight[edge] + distance[to];
    crossing[count++] = edge;
  }
  return crossing.slice(0, count);
}

export interface FirstTree {
  /** Edges that connect the terminals. */
  readonly edges: Int32Array;
  readonly lowerBound: number;
}

export function* findFirstTree(problem: Problem, work: Work): Task<FirstTree> {
  const { graph } = problem;
  const voronoi = yield* new ShortestPaths(graph, graph.arcWeight).run(problem.terminals, work);
  const regions: NearestSources = { depth: 1, distance: voronoi.distance, base: voronoi.base };
  const { bridges, lengths } = yield* spanTerminals(problem, regions, work);
  const isTaken = new Uint8Array(graph.vertexCount);
  const edges: int[] = [];
  for (const edge of bridges) {
    edges.push(edge);
    voronoi.collectPath(graph.source[edge], isTaken, edges);
    voronoi.collectPath(graph.target[edge], isTaken, edges);
  }
  // A tour around an optimal tree, without its longest leg, spans the distance network. So the network's spanning
  // tree plus its longest edge weighs at most twice the optimum.
  let tour: number = lengths.length > 0 ? lengths[lengths.length - 1] : 0;
  for (const length of lengths) tour += length;
  return { edges: Int32Array.from(edges), lowerBound: tour < 2 ** 53 ? Math.ceil(tour / 2) : 0 };
}
