/**
 * The tree of an elimination order. A vertex's parent is the first to be eliminated among its later neighbours. Those
 * neighbours separate the vertex and its descendants from the rest of the graph.
 */
import type { Graph } from "../graph/graph.js";
import type { Lists } from "../graph/lists.js";
import type { Random } from "../graph/random.js";
import type { Task, Work } from "../runtime/work.js";
import type { int } from "../wasm/intrinsics.js";
import { eliminate, type OrderingRule } from "./ordering.js";

/** A node is an index in `order`, so children come before their parent. */
export interface EliminationTree {
  readonly order: readonly int[];
  /** For each node, its vertex's neighbours at the time of its elimination. */
  readonly separator: Lists;
  /** For each node. It is `order.length` if no vertex of the separator is eliminated. */
  readonly parent: Int32Array;
}

/** Eliminates by least fill, for as long as some vertex has at most `width` neighbours. */
export function* findEliminationTree(
  graph: Graph,
  width: int,
  random: Random,
  work: Work,
): Task<EliminationTree> {
  const ends = new Int32Array(2 * graph.edgeCount);
  for (let edge = 0; edge < graph.edgeCount; edge++) {
    ends[2 * edge] = graph.source[edge];
    ends[2 * edge + 1] = graph.target[edge];
  }
  const rule: OrderingRule = { rank: null, byFill: true, maxDegree: width };
  const { order, later } = yield* eliminate(graph.vertexCount, ends, rule, random, work);
  const nodeOf = new Int32Array(graph.vertexCount).fill(order.length);
  for (let node = 0; node < order.length; node++) nodeOf[order[node]] = node;
  const parent = new Int32Array(order.length).fill(order.length);
  for (let node = 0; node < order.length; node++) {
    for (let at = later.first[node]; at < later.first[node + 1]; at++)
      parent[node] = Math.min(parent[node], nodeOf[later.items[at]]);
  }
  return { order, separator: later, parent };
}
