/** Passes over all the weights of a graph. */
import type { Graph } from "./graph.js";

/** Returns whether all weights are whole numbers of at least 1 and below 2^53. */
export function areCounts(weights: Float64Array): boolean {
  for (const weight of weights)
    if (!(weight >= 1 && weight < 2 ** 53 && weight === Math.floor(weight))) return false;
  return true;
}

export function hasWholeWeights(graph: Graph): boolean {
  for (const weight of graph.weight) if (weight !== Math.floor(weight)) return false;
  return true;
}

/**
 * Returns an upper bound on the weight of any forest: in a rooted one, each vertex has at most one edge to a parent.
 */
export function heaviestForest({ vertexCount, firstArc, arcWeight }: Graph): number {
  let sum: number = 0;
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    let heaviest: number = 0;
    for (let arc = firstArc[vertex]; arc < firstArc[vertex + 1]; arc++)
      heaviest = Math.max(heaviest, arcWeight[arc]);
    sum += heaviest;
  }
  return sum;
}
