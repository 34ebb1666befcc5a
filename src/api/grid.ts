/** Whole weights that are too large for the solver's sums are rounded down to a coarser grid. */

import { heaviestForest } from "../graph/compiled.js";
import { Graph } from "../graph/graph.js";
import { TREE_LIMIT } from "../model/scaling.js";
import type { Problem } from "../problem/problem.js";
import { type Outcome, type RunOptions, TooHeavy } from "../solve/options.js";
import { convertedProgress, firstTree, remaining, type Solver } from "./solver.js";

/** Exact while a tree under the limit is in sight, however heavy other edges are. */
export function guardedSolver(solver: Solver): Solver {
  return async (problem, options) => {
    const { graph } = problem;
    if (heaviestForest(graph.vertexCount, graph) < TREE_LIMIT) return solver(problem, options);
    const started = performance.now();
    // No tree of up to 2^53 is too heavy on this grid.
    const { weight } = await onGrid(100, solver, problem, firstTree(options));
    const rest = remaining(options, started);
    return weight < TREE_LIMIT ? solver(problem, rest) : onGrid(unitFor(weight), solver, problem, rest);
  };
}

/** The least power of ten in whose units `weight` is under the limit. */
export function unitFor(weight: number): number {
  let unit = 1;
  while (weight / unit >= TREE_LIMIT) unit *= 10;
  return unit;
}

/** Solves with each weight rounded down to a multiple of `unit`, and reports in the problem's own weights. */
export async function onGrid(
  unit: number,
  solver: Solver,
  problem: Problem,
  options: RunOptions,
): Promise<Outcome> {
  const { graph } = problem;
  const weight = graph.weight.map((value) => (value - (value % unit)) / unit);
  const found = await solver(
    {
      ...problem,
      graph: new Graph(graph.vertexCount, { source: graph.source, target: graph.target, weight }),
    },
    {
      ...options,
      onProgress: convertedProgress(options, (value) => unit * value),
    },
  );
  const total = graph.weightOf(found.edges);
  if (total > Number.MAX_SAFE_INTEGER) throw new TooHeavy();
  return { ...found, weight: total, lowerBound: unit * found.lowerBound };
}
