/**
 * The first tree, in near-linear time: a minimum spanning tree of the terminals' distance network,
 * read off their Voronoi diagram (Mehlhorn, 1988). It weighs less than twice the optimum.
 */

import { gather, sortByKey } from "../graph/arrays.js";
import type { Problem } from "../graph/problem.js";
import { ShortestPaths } from "../graph/shortest-paths.js";
import { UnionFind } from "../graph/union-find.js";
import type { Task, Work } from "../graph/work.js";
import type { int } from "../wasm/intrinsics.js";

export interface DistanceNetwork {
  readonly voronoi: ShortestPaths;
  /** For each edge of the spanning forest, shortest first, the graph's edge where its path changes region. */
  readonly bridges: Int32Array;
  readonly lengths: Float64Array;
}

export function* spanTerminals({ graph, terminals }: Problem, work: Work): Task<DistanceNetwork> {
  const voronoi = yield* new ShortestPaths(graph, graph.arcWeight).run(terminals, work);
  const length = new Float64Array(graph.edgeCount);
  const crossing = sortByKey(crossingEdges(voronoi, length), length);
  const sets = new UnionFind(graph.vertexCount);
  const bridges: int[] = [];
  for (let i = 0; i < crossing.length && bridges.length < terminals.length - 1; i++) {
    const edge = crossing[i];
    if (sets.union(voronoi.base[graph.source[edge]], voronoi.base[graph.target[edge]])) bridges.push(edge);
  }
  if (work.spend(graph.size + 6 * crossing.length)) yield;
  const edges = Int32Array.from(bridges);
  return { voronoi, bridges: edges, lengths: gather(length, edges) };
}

function crossingEdges({ graph, base, distance }: ShortestPaths, length: Float64Array): Int32Array {
  const { source, target, weight } = graph;
  const crossing = new Int32Array(graph.edgeCount);
  let count = 0;
  for (let edge = 0; edge < crossing.length; edge++) {
    if (base[source[edge]] === base[target[edge]]) continue;
    length[edge] = distance[source[edge]] + weight[edge] + distance[target[edge]];
    crossing[count++] = edge;
  }
  return crossing.slice(0, count);
}

export interface FirstTree {
  /** They join the terminals. */
  readonly edges: Int32Array;
  readonly lowerBound: number;
}

export function* findFirstTree(problem: Problem, work: Work): Task<FirstTree> {
  const { graph } = problem;
  const { voronoi, bridges, lengths } = yield* spanTerminals(problem, work);
  const isTaken = new Uint8Array(graph.vertexCount);
  const edges: int[] = [];
  for (const edge of bridges) {
    edges.push(edge);
    voronoi.collectPath(graph.source[edge], isTaken, edges);
    voronoi.collectPath(graph.target[edge], isTaken, edges);
  }
  // A tour round an optimal tree, less its longest leg, spans the network.
  let tour: number = lengths.length > 0 ? lengths[lengths.length - 1] : 0;
  for (const length of lengths) tour += length;
  return { edges: Int32Array.from(edges), lowerBound: tour < 2 ** 53 ? Math.ceil(tour / 2) : 0 };
}
