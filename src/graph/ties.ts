/**
 * Tests that are each safe with ties can together discard every optimum. So they run on weights with
 * a tiny fraction added, and are strict. The fractions of a tree add up to less than 1, so a best tree
 * by these weights is a best tree, and no strict test touches it.
 */
import { toInt } from "../wasm/intrinsics.js";
import type { Graph } from "./graph.js";
import type { Random } from "./random.js";

/** More random bits than this tell no further ties apart. */
const MAX_BITS = 20;

/**
 * Sums up to `ceiling` stay exact; where that leaves no room, the weights stay as they are. With `sign`
 * -1 the fraction is taken off positive weights, so that a path wins a tie with a single edge.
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
