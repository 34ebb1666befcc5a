/** Solves a subgraph as a problem of its own, for a heuristic. */
import { Incumbent } from "../bounds/incumbent.js";
import type { Problem } from "../graph/problem.js";
import { withinBudget } from "../graph/tasks.js";
import type { Task } from "../graph/work.js";
import { cutChosen } from "./compiled.js";
import type { Setting } from "./setting.js";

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
  setting: Setting,
): Task<Find> {
  const { graph } = problem;
  const excerpt = cutChosen(problem, isChosen, tree, MAX_SUBGRAPH * graph.edgeCount);
  if (!excerpt || excerpt.edges.length === tree.length) return { tree, isBest: excerpt !== null };
  const { size } = excerpt.problem.graph;
  const inner = new Incumbent(excerpt.problem);
  inner.offer(excerpt.tree);
  const before = inner.weight;
  const task = setting.search(inner, {
    ...setting,
    hints: {},
    engine: undefined,
    reduce: true,
    isLimited: false,
    isInner: true,
    crew: undefined,
    farm: undefined,
    journal: undefined,
  });
  setting.work.spend(1e4 + graph.size + 20 * size);
  yield* withinBudget(task, setting.work, SUBGRAPH_SCANS * size);
  const found = inner.weight < before ? (inner.tree as Int32Array).map((edge) => excerpt.edges[edge]) : tree;
  return { tree: found, isBest: inner.closed };
}
