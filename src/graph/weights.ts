/** Passes over all the weights of a network. */

import type { int } from "../wasm/intrinsics.js";
import type { EdgeList } from "./graph.js";

/** Whether all are whole numbers from 1 to before 2^53. */
export function areCounts(weights: Float64Array): boolean {
  for (const weight of weights)
    if (!(weight >= 1 && weight < 2 ** 53 && weight === Math.floor(weight))) return false;
  return true;
}

/** No forest weighs more: in a rooted one, each vertex has at most one edge to a parent. */
export function heaviestForest(vertexCount: int, { source, target, weight }: EdgeList): number {
  const heaviest = new Float64Array(vertexCount);
  let total: number = 0;
  for (let edge = 0; edge < weight.length; edge++) {
    total += weight[edge];
    if (weight[edge] > heaviest[source[edge]]) heaviest[source[edge]] = weight[edge];
    if (weight[edge] > heaviest[target[edge]]) heaviest[target[edge]] = weight[edge];
  }
  let sum: number = 0;
  for (let vertex = 0; vertex < vertexCount; vertex++) sum += heaviest[vertex];
  return Math.min(total, sum);
}
