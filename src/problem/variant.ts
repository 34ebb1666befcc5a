import type { Graph } from "../graph/graph.js";
import { Constant, type int } from "../wasm/intrinsics.js";

/**
 * What makes a problem more than the classic one: values on vertices, and perhaps directions.
 *
 * A tree then weighs its edges, plus the costs of its vertices, plus the prizes of the vertices that it leaves out.
 * With directions, the first terminal is the root, and each edge counts in the direction away from it. Without any
 * terminal, the tree of no edges stands for the vertex with the largest prize, or for nothing if there is no prize.
 */
export class Variant extends Constant {
  /** For each arc, the weight of its edge in that direction, plus the cost of its head. */
  readonly arcCost: Float64Array;

  constructor(
    graph: Graph,
    /** For each vertex, its prize if positive, and minus its cost if negative. */
    readonly value: Float64Array,
    /** For each edge, its weight from target to source. A direction that may not be used weighs infinity. */
    readonly backWeight: Float64Array,
    /** If false, `backWeight` equals the graph's weights, and all are finite. */
    readonly isDirected: boolean,
  ) {
    super();
    const { arcHead, arcEdge, target, weight } = graph;
    const arcCost = new Float64Array(arcHead.length);
    for (let arc = 0; arc < arcCost.length; arc++) {
      const edge = arcEdge[arc];
      arcCost[arc] =
        (arcHead[arc] === target[edge] ? weight[edge] : backWeight[edge]) + Math.max(0, -value[arcHead[arc]]);
    }
    this.arcCost = arcCost;
  }

  /** Returns the weight of an edge in the direction that ends at `head`. */
  weightInto({ target, weight }: Graph, edge: int, head: int): number {
    return head === target[edge] ? weight[edge] : this.backWeight[edge];
  }
}

export function createVariant(
  graph: Graph,
  value: Float64Array,
  backWeight: Float64Array,
  isDirected: boolean,
): Variant {
  return new Variant(graph, value, backWeight, isDirected);
}
