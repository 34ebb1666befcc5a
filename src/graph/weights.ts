/** Passes over all the weights of a graph. */
import type { Graph } from "./graph.js";

/** Returns whether all weights are whole numbers of at least 1 and below 2^53. */
export function areCounts(weights: Float64Array): boolean {
  for (const weight of weights)
    if (!(weight >= 1 && weight < 2 ** 53 && weight === Math.floor(weight))) return false;
  return true;
}

export function areWhole(numbers: Float64Array): boolean {
  for (const each of numbers) if (each !== Math.floor(each)) return false;
  return true;
}

/** No forest weighs more than this: in a rooted one, each vertex has at most one arc from a parent. */
export function heaviestForest({ vertexCount, firstArc, arcTwin }: Graph, arcCost: Float64Array): number {
  let sum: number = 0;
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    let heaviest: number = 0;
    for (let arc = firstArc[vertex]; arc < firstArc[vertex + 1]; arc++)
      if (arcCost[arcTwin[arc]] < Infinity) heaviest = Math.max(heaviest, arcCost[arcTwin[arc]]);
    sum += heaviest;
  }
  return sum;
}

/** Multiplies the size of each finite number by `scale`, adds `bias`, and rounds that down to at most `cap`. */
export function scaleDown(numbers: Float64Array, scale: number, bias: number, cap: number): Float64Array {
  const scaled = numbers.slice();
  for (let i = 0; i < scaled.length; i++) {
    if (numbers[i] === Infinity) continue;
    const size = Math.min(cap, Math.floor(Math.abs(numbers[i]) * scale + bias));
    scaled[i] = numbers[i] < 0 ? 0 - size : size;
  }
  return scaled;
}

export function withWeights(graph: Graph, weight: Float64Array): Graph {
  return graph.withWeights(weight);
}
