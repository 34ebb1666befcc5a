/** A reduced problem, and the record that lifts its trees back to the problem that it came from. */

import { itemsOf, range, tracesOfItems } from "../graph/compiled.js";
import { EMPTY } from "../graph/traces.js";
import type { Incumbent } from "./incumbent.js";
import type { KernelCore } from "./kernel-core.js";
import type { Problem } from "./problem.js";

/**
 * If the original has a tree lighter than the incumbent's, then its optimum is `fixedWeight` plus that
 * of `problem`. A kernel never changes, so an engine can go on with one while rules derive the next.
 */
export interface Kernel extends KernelCore {
  /** The unions of all kernels up to this one. */
  readonly history: readonly Int32Array[];
}

/** Returns the kernel that no rule has changed yet. */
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

/** A kernel and its incumbent, which passes its trees and bounds on to that of the original. */
export interface ReducedProblem {
  readonly kernel: Kernel;
  readonly incumbent: Incumbent;
}

/** Gives a kernel an incumbent that reports to `original`. */
export function attachKernel(kernel: Kernel, original: Incumbent): ReducedProblem {
  const { history, fixedWeight } = kernel;
  const incumbent = original.derive(kernel.problem, {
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
