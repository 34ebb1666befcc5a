/** Solves a subgraph as a problem of its own, for a heuristic. */

import { cutChosen } from "../problem/compiled.js";
import { Incumbent } from "../problem/incumbent.js";
import type { Problem } from "../problem/problem.js";
import { withinBudget } from "../runtime/tasks.js";
import type { Task } from "../runtime/work.js";
import type { SearchContext } from "./context.js";

/** The budget of a subgraph, in scans of it. */
const SUBGRAPH_SCANS = 1000;
/** A subgraph with more than this share of the edges is no easier than the whole. */
const MAX_SUBGRAPH = 0.8;

interface Find {
  /** The tree that was given, if there is no better. */
  readonly tree: Int32Array;
  /** Whether it is the subgraph's best. */
  readonly isBest: boolean;
}

/** Searches `tree` and the chosen edges for a better tree. */
export function* solveWithin(
  problem: Problem,
  isChosen: Uint8Array,
  tree: Int32Array,
  setting: SearchContext,
): Task<Find> {
  const { graph } = problem;
  const subproblem = cutChosen(problem, isChosen, tree, MAX_SUBGRAPH * graph.edgeCount);
  if (!subproblem || subproblem.edges.length === tree.length) return { tree, isBest: subproblem !== null };
  const { size } = subproblem.problem.graph;
  const inner = new Incumbent(subproblem.problem);
  inner.offer(subproblem.tree);
  const before = inner.weight;
  const task = setting.search(inner, {
    ...setting,
    hints: {},
    engine: undefined,
    reduce: true,
    isLimited: false,
    isInner: true,
    workers: undefined,
    executors: undefined,
    statistics: undefined,
  });
  setting.work.spend(1e4 + graph.size + 20 * size);
  yield* withinBudget(task, setting.work, SUBGRAPH_SCANS * size);
  const found =
    inner.weight < before ? (inner.tree as Int32Array).map((edge) => subproblem.edges[edge]) : tree;
  return { tree: found, isBest: inner.closed };
}
