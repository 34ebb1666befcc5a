/** A pool of a few good and different trees, which outlive the kernel in which they were found. */

import { weighTree } from "../problem/incumbent.js";
import type { Kernel } from "../problem/reduced-problem.js";
import { IMPROVER } from "../runtime/tuning.js";
import type { Task, Work } from "../runtime/work.js";
import { growThrough } from "./compiled.js";

/** A tree of some kernel. It holds no reference to the kernel, so that the kernel's memory can be freed. */
export interface EliteTree {
  /** The kernel's `origin`, which identifies it. */
  origin: Int32Array;
  edges: Int32Array;
  /** The two ends of each edge in turn, as vertices of the original problem. */
  ends: Int32Array;
  /** Includes the kernel's fixed weight. */
  weight: number;
}

export function eliteTreeOf({ problem, origin, fixedWeight }: Kernel, edges: Int32Array): EliteTree {
  const { graph } = problem;
  const ends = new Int32Array(2 * edges.length);
  for (let i = 0; i < edges.length; i++) {
    ends[2 * i] = origin[graph.source[edges[i]]];
    ends[2 * i + 1] = origin[graph.target[edges[i]]];
  }
  return { origin, edges, ends, weight: fixedWeight + weighTree(problem, edges) };
}

export class Elite {
  /** The lightest first. */
  readonly trees: EliteTree[] = [];

  constructor(private readonly work: Work) {}

  /** Of several trees with the same weight, only the newest stays. */
  add(kernel: Kernel, edges: Int32Array): void {
    const { trees } = this;
    const tree = eliteTreeOf(kernel, edges);
    const equal = trees.findIndex(({ weight }) => weight === tree.weight);
    if (equal >= 0) trees.splice(equal, 1);
    trees.push(tree);
    trees.sort((a, b) => a.weight - b.weight);
    trees.length = Math.min(trees.length, IMPROVER.eliteSize);
  }

  /**
   * Moves a tree into `kernel`, and returns its edges there. A tree from another kernel is regrown through its old
   * vertices.
   */
  *carry(tree: EliteTree, kernel: Kernel): Task<Int32Array> {
    if (tree.origin === kernel.origin) return tree.edges;
    const edges = yield* growThrough(kernel.problem, kernel.origin, tree.ends, this.work);
    Object.assign(tree, eliteTreeOf(kernel, edges));
    return edges;
  }
}
