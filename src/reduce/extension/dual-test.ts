/**
 * The reduced-cost test of a tree. The path from the root enters it at one node, and from each other
 * leaf a path leads on to a terminal of its own.
 */

import type { Detours } from "../../bounds/dual.js";
import { type int, lowestBit } from "../../wasm/intrinsics.js";
import { type ExtensionTree, SLOTS } from "./extension-tree.js";

export class DualTest {
  /** What it adds to the reduced cost of the tree if the path from the root enters at a node, not at node 0. */
  private readonly turn: Float64Array = new Float64Array(SLOTS);
  private readonly down: Float64Array = new Float64Array(SLOTS);
  private readonly claimed: Int32Array = new Int32Array(SLOTS);
  private readonly regret: Float64Array = new Float64Array(SLOTS);

  /** A tree is of interest if its reduced cost is at most `slack`. */
  constructor(
    private readonly tree: ExtensionTree,
    private readonly dual: Detours,
    private readonly slack: number,
  ) {}

  /** To be called after the tree's `propose`. */
  propose(node: int): void {
    const { graph, arc, parent } = this.tree;
    const { reducedCost } = this.dual;
    this.down[node] = reducedCost[arc[node]];
    this.turn[node] = this.turn[parent[node]] + reducedCost[graph.arcTwin[arc[node]]] - this.down[node];
  }

  /** Whether a tree with these nodes is too dear. It goes on at `leaves`, and may be entered at `entries`. */
  rulesOut(nodes: int, leaves: int, entries: int): boolean {
    const { tree, slack, turn } = this;
    const { vertex } = tree;
    const { fromRoot } = this.dual;
    const below = this.dual.below.distance;
    let cost: number = 0;
    // A leaf with no way on can only be where the path from the root enters.
    let deadEnds = 0;
    for (let rest = nodes & ~1; rest !== 0; rest &= rest - 1) cost += this.down[lowestBit(rest)];
    for (let rest = leaves; rest !== 0; rest &= rest - 1) {
      const onward = below[2 * vertex[lowestBit(rest)]];
      if (onward === Infinity) deadEnds |= rest & -rest;
      else cost += onward;
    }
    tree.ticks += 8;
    if ((deadEnds & (deadEnds - 1)) !== 0) return true;
    for (let rest = deadEnds !== 0 ? deadEnds : entries; rest !== 0; rest &= rest - 1) {
      const entry = lowestBit(rest);
      const saved: number = (leaves & ~deadEnds & (1 << entry)) !== 0 ? below[2 * vertex[entry]] : 0;
      const total = cost - saved + turn[entry] + fromRoot[vertex[entry]];
      if (total <= slack && total + this.crowding(leaves & ~(1 << entry)) <= slack) return false;
    }
    return true;
  }

  /** Of the leaves that have the same nearest terminal, all but one must go to another. */
  private crowding(leaves: int): number {
    const { claimed, regret, tree } = this;
    const { distance, base } = this.dual.below;
    let count = 0;
    let sum: number = 0;
    for (let rest = leaves; rest !== 0; rest &= rest - 1) {
      const at = 2 * tree.vertex[lowestBit(rest)];
      const own = distance[at + 1] - distance[at];
      let rival = 0;
      while (rival < count && claimed[rival] !== base[at]) rival++;
      if (rival === count) {
        claimed[count] = base[at];
        regret[count++] = own;
      } else {
        sum += Math.min(own, regret[rival]);
        regret[rival] = Math.max(own, regret[rival]);
      }
    }
    tree.ticks += 2 * count;
    return sum;
  }
}
