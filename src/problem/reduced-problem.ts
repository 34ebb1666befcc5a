/** A reduced problem, and the record that lifts its trees back to the problem that it came from. */

import { itemsOf, range, tracesOfItems } from "../graph/compiled.js";
import { EMPTY } from "../graph/traces.js";
import type { Incumbent } from "./incumbent.js";
import type { KernelCore } from "./kernel-core.js";
import type { Problem } from "./problem.js";
import { mostValuable } from "./variant-tree.js";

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
    vertexTrace: new Int32Array(problem.variant ? vertexCount : 0),
    spareTrace: EMPTY,
    spareWeight: Infinity,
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
  const { history, fixedWeight, spareTrace, spareWeight } = kernel;
  if (spareWeight < original.weight) original.offer(itemsOf(history, Int32Array.of(spareTrace)));
  const incumbent = original.derive(kernel.problem, {
    cutoff: () => original.upper - fixedWeight,
    floor: () => original.lower - fixedWeight,
    improved: (tree) => {
      if (incumbent.weight + fixedWeight >= original.weight) return;
      original.offer(itemsOf(history, tracesOf(kernel, tree)));
    },
    raised: (lower) => original.raise(lower + fixedWeight),
  });
  if (kernel.problem.graph.edgeCount === 0) incumbent.offer([]);
  incumbent.raise(0);
  return { kernel, incumbent };
}

function tracesOf({ problem, edgeTrace, vertexTrace, fixedTrace }: Kernel, tree: Int32Array): Int32Array {
  const { graph, terminals, variant } = problem;
  const traces = new Int32Array((variant ? 3 : 1) * tree.length + 1).fill(fixedTrace);
  for (let i = 0; i < tree.length; i++) traces[i] = edgeTrace[tree[i]];
  if (!variant) return traces;
  for (let i = 0; i < tree.length; i++) {
    traces[tree.length + 2 * i] = vertexTrace[graph.source[tree[i]]];
    traces[tree.length + 2 * i + 1] = vertexTrace[graph.target[tree[i]]];
  }
  if (tree.length + terminals.length === 0) traces[0] = vertexTrace[mostValuable(variant)];
  return traces;
}
