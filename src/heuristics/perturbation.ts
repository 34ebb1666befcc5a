import type { Graph } from "../graph/graph.js";
import type { Random } from "../graph/random.js";
import { arcCostsOf, onGraph, type Problem, randomRoot, withVariant } from "../problem/problem.js";
import { Variant } from "../problem/variant.js";
import type { Task, Work } from "../runtime/work.js";
import { growTree } from "./construction.js";
import { descend } from "./local-search.js";

/** Returns a tree from the shortest-path heuristic on perturbed weights. */
export function* growPerturbed(
  problem: Problem,
  noise: number,
  random: Random,
  work: Work,
): Task<Int32Array> {
  const start = randomRoot(problem, random);
  return yield* growTree(problem, start, arcCostsOf(perturbed(problem, noise, random)), work);
}

/** Returns the tree after one pass of local search on perturbed weights. */
export function* descendPerturbed(
  problem: Problem,
  start: Int32Array,
  noise: number,
  random: Random,
  work: Work,
): Task<Int32Array> {
  work.spend(2 * problem.graph.size);
  return yield* descend(perturbed(problem, noise, random), start, random, work, 1);
}

/**
 * Returns the problem with perturbed weights. Each vertex draws a factor within `noise` of 1, and an edge takes the
 * mean of its ends' factors: whole paths then become cheap or expensive together.
 */
function perturbed(problem: Problem, noise: number, random: Random): Problem {
  const { graph, variant } = problem;
  const factor = new Float64Array(graph.vertexCount);
  for (let vertex = 0; vertex < factor.length; vertex++)
    factor[vertex] = 0.5 + noise * (random.fraction() - 0.5);
  const changed = onGraph(problem, graph.withWeights(scaledByEnds(graph, graph.weight, factor)));
  if (!variant) return changed;
  // A vertex with cheap edges also has a low cost, or a high prize.
  const value = variant.value.slice();
  for (let vertex = 0; vertex < value.length; vertex++)
    value[vertex] *= 2 * (value[vertex] < 0 ? factor[vertex] : 1 - factor[vertex]);
  const backWeight = variant.isDirected
    ? scaledByEnds(graph, variant.backWeight, factor)
    : changed.graph.weight;
  return withVariant(changed, new Variant(changed.graph, value, backWeight, variant.isDirected));
}

function scaledByEnds({ source, target }: Graph, weights: Float64Array, factor: Float64Array): Float64Array {
  const scaled = new Float64Array(weights.length);
  for (let edge = 0; edge < scaled.length; edge++)
    scaled[edge] = weights[edge] * (factor[source[edge]] + factor[target[edge]]);
  return scaled;
}
