/** Solves a subgraph as a problem of its own, within a budget. */
import { cutChosen } from "../problem/compiled.js";
import type { Incumbent } from "../problem/incumbent.js";
import { withinBudget } from "../runtime/tasks.js";
import { IMPROVER } from "../runtime/tuning.js";
import type { Task } from "../runtime/work.js";
import type { HeuristicsContext } from "./heuristics.js";

interface SubgraphResult {
  /** The tree that was given, if no better one was found. */
  readonly tree: Int32Array;
  /** Whether it is proven to be the best in the subgraph. */
  readonly isBest: boolean;
}

/** Searches the edges of `tree` and the chosen ones for a better tree of the incumbent's problem. */
export function* searchSubgraph(
  incumbent: Incumbent,
  isChosen: Uint8Array,
  tree: Int32Array,
  { work, search }: HeuristicsContext,
): Task<SubgraphResult> {
  const { graph } = incumbent.problem;
  const subproblem = cutChosen(incumbent.problem, isChosen, tree, IMPROVER.largestSubgraph * graph.edgeCount);
  if (!subproblem || subproblem.edges.length === tree.length) return { tree, isBest: subproblem !== null };
  const { size } = subproblem.problem.graph;
  const inner = incumbent.derive(subproblem.problem);
  inner.offer(subproblem.tree);
  const before = inner.weight;
  const task = search(inner);
  work.spend(1e4 + graph.size + 20 * size);
  yield* withinBudget(task, work, IMPROVER.subgraphScans * size);
  const found =
    inner.weight < before ? (inner.tree as Int32Array).map((edge) => subproblem.edges[edge]) : tree;
  return { tree: found, isBest: inner.closed };
}
