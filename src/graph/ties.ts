/**
 * Tie-breaking. Tests that are each safe with ties can together discard every optimum. So they use strict
 * inequalities, on weights with a tiny random fraction added. The fractions of a tree add up to less than 1, so a
 * best tree for these weights is also best for the true ones, and no strict test removes it.
 */
import { toInt } from "../wasm/intrinsics.js";
import type { Graph } from "./graph.js";
import type { Random } from "./random.js";

/** The most random bits in a fraction. More would break no further ties. */
const MAX_BITS = 20;

/**
 * Returns the graph with perturbed weights, whose sums up to `ceiling` are exact. If a double has no bits to spare
 * for that, the weights are unchanged. With `sign` -1 the fraction is subtracted from positive weights, so that a
 * path wins a tie with a single edge.
 */
export function breakTies(graph: Graph, ceiling: number, sign: number, random: Random): Graph {
  const treeBits = 32 - Math.clz32(graph.vertexCount);
  const bits = Math.min(MAX_BITS, 51 - toInt(Math.ceil(Math.log2(ceiling + 2))) - treeBits);
  if (bits < 1) return graph;
  const half = 1 << (bits - 1);
  const unit = sign / 2 ** (bits + treeBits);
  const weight = graph.weight.slice();
  for (let edge = 0; edge < weight.length; edge++) {
    if (sign > 0 || weight[edge] > 0) weight[edge] += unit * (half + 1 + random.below(half));
  }
  return graph.withWeights(weight);
}
