import { arcCostsOf, type Problem, prizeOf, wantedVertices } from "../../problem/problem.js";
import type { Task, Work } from "../../runtime/work.js";
import type { FirstTree } from "../distance-network.js";
import { growVariantTree } from "./construction.js";

/** The root must reach all terminals. The bound lets each wanted vertex but the root pay for an arc or lose its prize. */
export function* findFirstVariantTree(problem: Problem, work: Work): Task<FirstTree> {
  const { graph, terminals, isTerminal } = problem;
  const arcCost = arcCostsOf(problem);
  const root = terminals.length > 0 ? terminals[0] : -1;
  const edges = yield* growVariantTree(problem, root, new Int32Array(0), arcCost, work);
  let sum: number = 0;
  let largest: number = 0;
  for (const vertex of wantedVertices(problem)) {
    if (vertex === root) continue;
    let least = isTerminal[vertex] ? Infinity : prizeOf(problem, vertex);
    for (let arc = graph.firstArc[vertex]; arc < graph.firstArc[vertex + 1]; arc++)
      least = Math.min(least, arcCost[graph.arcTwin[arc]]);
    sum += least;
    if (root < 0) largest = Math.max(largest, least);
  }
  return { edges, lowerBound: sum < 2 ** 53 ? sum - largest : 0 };
}
