/**
 * Implied profits (Rehfeldt and Koch, 2023). If a new path brings a terminal's nearest neighbour into a tree, the
 * terminal can swap an edge for its lightest. A walk may subtract that gain from its length, and a terminal on the
 * walk splits it into pieces. The result is the walk's measure. No piece is longer, so like a special distance it
 * bounds the cost of reconnecting two parts of a tree.
 */

import type { Problem } from "../problem/problem.js";
import type { int } from "../wasm/intrinsics.js";

export class Profits {
  private readonly gain: Float64Array;
  /** The terminal that gains; the walk must not use the edge to it. */
  private readonly terminal: Int32Array;

  constructor({ graph, terminals }: Problem) {
    const { firstArc, arcHead, arcWeight, vertexCount } = graph;
    this.gain = new Float64Array(vertexCount);
    this.terminal = new Int32Array(vertexCount).fill(-1);
    for (const terminal of terminals) this.gain[terminal] = Infinity;
    for (const terminal of terminals) {
      let lightest = firstArc[terminal];
      let second = Infinity;
      for (let arc = lightest + 1; arc < firstArc[terminal + 1]; arc++) {
        second = Math.min(second, Math.max(arcWeight[arc], arcWeight[lightest]));
        if (arcWeight[arc] < arcWeight[lightest]) lightest = arc;
      }
      const gain = second - arcWeight[lightest];
      if (gain === Infinity || gain <= this.gain[arcHead[lightest]]) continue;
      this.gain[arcHead[lightest]] = gain;
      this.terminal[arcHead[lightest]] = terminal;
    }
  }

  /** Returns the measure of a walk that came to `vertex` from `from` with the measure `sofar`, and goes on to `to`. */
  extend(sofar: number, from: int, vertex: int, to: int, length: number): number {
    const gain = this.gain[vertex];
    if (gain === 0 || this.terminal[vertex] === from || this.terminal[vertex] === to) return sofar + length;
    return sofar + length - Math.min(gain, Math.min(sofar, length));
  }
}
