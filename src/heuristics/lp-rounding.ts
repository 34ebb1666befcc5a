import type { Random } from "../graph/random.js";
import { arcCostsOf, isDirected, type Problem, randomRoot } from "../problem/problem.js";
import type { Task, Work } from "../runtime/work.js";
import { growTree } from "./construction.js";
import { descend } from "./local-search.js";

/**
 * Rounds an LP solution to a tree. An edge costs its weight times one minus its LP value, so edges that the LP uses
 * are cheap.
 */
export function* roundToTree(
  problem: Problem,
  values: Float64Array,
  random: Random,
  work: Work,
): Task<Int32Array> {
  const { arcTwin } = problem.graph;
  const arcWeight = arcCostsOf(problem);
  const cost = new Float64Array(arcWeight.length);
  for (let arc = 0; arc < cost.length; arc++) {
    const unused = isDirected(problem) ? 1 - values[arc] : 1 - values[arc] - values[arcTwin[arc]];
    cost[arc] = arcWeight[arc] * Math.max(unused, 0);
  }
  const start = randomRoot(problem, random);
  return yield* descend(problem, yield* growTree(problem, start, cost, work), random, work, Infinity);
}
