/**
 * The degree test (Duin and Volgenant, 1989). If no best tree branches at a non-terminal, the vertex is
 * replaced by an edge for each pair of its edges that a best tree may use.
 */

import type { Problem } from "../../problem/problem.js";
import { type int, lowestBit, popCount } from "../../wasm/intrinsics.js";
import type { Edits } from "../edits.js";
import type { Extender } from "./extender.js";

export class Stars {
  /** The vertices to replace, and their neighbours, which must then stay. */
  private readonly isLocked: Uint8Array;
  /** The arcs of the current vertex, and the usable pairs of their edges, flattened. */
  private readonly arcs: int[] = [];
  private readonly pairs: int[] = [];

  constructor(
    private readonly problem: Problem,
    private readonly extender: Extender,
    private readonly edits: Edits,
    private readonly maxDegree: int,
  ) {
    this.isLocked = problem.isTerminal.slice();
  }

  test(centre: int): void {
    const { arcs } = this;
    const { firstArc, arcHead, arcEdge } = this.problem.graph;
    if (this.isLocked[centre]) return;
    arcs.length = 0;
    for (let arc = firstArc[centre]; arc < firstArc[centre + 1]; arc++) {
      if (!this.edits.isDeleted[arcEdge[arc]] && arcs.push(arc) > this.maxDegree) return;
    }
    if (arcs.length < 3 || !this.findUsablePairs(centre)) return;
    for (const arc of arcs) this.isLocked[arcHead[arc]] = 1;
    this.edits.replace(centre, this.pairs);
  }

  /**
   * Fills `pairs`. Returns false if a best tree may branch at `centre`, or if replacing it would increase the number
   * of edges.
   */
  private findUsablePairs(centre: int): boolean {
    const { extender, arcs, pairs } = this;
    const { arcEdge } = this.problem.graph;
    const count = arcs.length;
    extender.startStar(centre, arcs);
    for (let set = 7; set < 1 << count; set++) {
      if (popCount(set) > 2 && !extender.rulesOutStar(set, count)) return false;
    }
    pairs.length = 0;
    for (let set = 3; set < 1 << count && pairs.length <= 2 * count; set++) {
      if (popCount(set) !== 2 || extender.rulesOutStar(set, count)) continue;
      pairs.push(arcEdge[arcs[lowestBit(set)]]);
      pairs.push(arcEdge[arcs[31 - Math.clz32(set)]]);
    }
    return pairs.length <= 2 * count;
  }
}
