/** A forest is one tree once free edges join the components. Then limits, bounds and progress hold for the whole. */

import { Graph } from "../graph/graph.js";
import { terminalGroups } from "../graph/groups.js";
import type { Problem } from "../problem/problem.js";
import { grown } from "../wasm/intrinsics.js";
import type { Solver } from "./solver.js";

/** The problem with a bridge of weight 0 from each group of terminals to the next, numbered after its own edges. */
export function joinGroups(problem: Problem): Problem {
  const { graph, terminals } = problem;
  const groups = terminalGroups(graph, terminals);
  if (groups.length <= 1) return problem;
  const count = graph.edgeCount + groups.length - 1;
  const source = grown(graph.source, count);
  const target = grown(graph.target, count);
  for (let i = 1; i < groups.length; i++) {
    source[count - i] = groups[i - 1][0];
    target[count - i] = groups[i][0];
  }
  return {
    ...problem,
    graph: new Graph(graph.vertexCount, { source, target, weight: grown(graph.weight, count) }),
  };
}

export function forestSolver(solver: Solver): Solver {
  return async (problem, options) => {
    const joined = joinGroups(problem);
    // A decomposition or cut does not cover the bridges.
    const found = await solver(joined, joined === problem ? options : { ...options, hints: {} });
    return { ...found, edges: found.edges.filter((edge) => edge < problem.graph.edgeCount) };
  };
}
