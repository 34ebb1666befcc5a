import type { Random } from "../graph/random.js";
import { onGraph, type Problem } from "../problem/problem.js";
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
  const start = problem.terminals[random.below(problem.terminals.length)];
  return yield* growTree(problem, start, perturbed(problem, noise, random).graph.arcWeight, work);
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
  const { graph } = problem;
  const factor = new Float64Array(graph.vertexCount);
  for (let vertex = 0; vertex < factor.length; vertex++)
    factor[vertex] = 0.5 + noise * (random.fraction() - 0.5);
  const weight = new Float64Array(graph.edgeCount);
  for (let edge = 0; edge < weight.length; edge++) {
    weight[edge] = graph.weight[edge] * (factor[graph.source[edge]] + factor[graph.target[edge]]);
  }
  return onGraph(problem, graph.withWeights(weight));
}
