/** A reduced problem, and the record that lifts its trees back to the problem that it came from. */

import { itemsOf, range, tracesOfItems } from "../graph/compiled.js";
import { EMPTY } from "../graph/traces.js";
import { Incumbent } from "../problem/incumbent.js";
import type { Problem } from "../problem/problem.js";
import type { Task, Work } from "../runtime/work.js";
import { applyEdits } from "./compiled.js";
import type { Edits } from "./edits.js";
import type { KernelCore } from "./mutable-graph.js";

/**
 * If the original has a tree lighter than the incumbent's, then its optimum is `fixedWeight` plus that
 * of `problem`. A kernel never changes, so an engine can go on with one while rules derive the next.
 */
export interface Kernel extends KernelCore {
  /** The unions of all kernels up to this one. */
  readonly history: readonly Int32Array[];
}

export function wholeKernel(problem: Problem): Kernel {
  const { edgeCount, vertexCount } = problem.graph;
  return {
    problem,
    edgeTrace: tracesOfItems(edgeCount),
    fixedTrace: EMPTY,
    fixedWeight: 0,
    origin: range(vertexCount),
    bypassed: new Int32Array(0),
    unions: new Int32Array(0),
    unionCount: 0,
    history: [],
  };
}

/** Undefined if the terminals have fallen apart. Without `byDegree` the graph is only tidied after the edits. */
export function* nextKernel(
  kernel: Kernel,
  edits: Edits,
  byDegree: boolean,
  work: Work,
): Task<Kernel | undefined> {
  const core = yield* applyEdits(kernel, edits, byDegree, work);
  return core ? { ...core, history: [...kernel.history, core.unions] } : undefined;
}

/** A kernel and its incumbent, which passes its trees and bounds on to that of the original. */
export interface ReducedProblem {
  readonly kernel: Kernel;
  readonly incumbent: Incumbent;
}

export function attachKernel(kernel: Kernel, original: Incumbent): ReducedProblem {
  const { history, fixedWeight } = kernel;
  const incumbent = new Incumbent(kernel.problem, {
    cutoff: () => original.upper - fixedWeight,
    floor: () => original.lower - fixedWeight,
    improved: (tree) => {
      if (incumbent.weight + fixedWeight >= original.weight) return;
      original.offer(itemsOf(history, tracesOf(kernel, tree)));
    },
    raised: (lower) => original.raise(lower + fixedWeight),
  });
  if (kernel.problem.terminals.length === 1) incumbent.offer([]);
  incumbent.raise(0);
  return { kernel, incumbent };
}

function tracesOf({ edgeTrace, fixedTrace }: Kernel, tree: Int32Array): Int32Array {
  const traces = new Int32Array(tree.length + 1).fill(fixedTrace);
  for (let i = 0; i < tree.length; i++) traces[i] = edgeTrace[tree[i]];
  return traces;
}
