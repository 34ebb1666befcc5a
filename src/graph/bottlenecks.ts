/**
 * The longest edge on the path between two items of a spanning forest, in constant time. Kruskal's
 * algorithm lines the items up so that this is the largest gap between their two positions.
 */
import type { int } from "../wasm/intrinsics.js";
import { UnionFind } from "./union-find.js";

export class Bottlenecks {
  readonly position: Int32Array;
  /** A sparse table: at level l and position p, the largest of the 2^l gaps after p. */
  private readonly largest: Float64Array;

  /** `ends` lists the two ends of each forest edge in turn, in the ascending order of `lengths`. */
  constructor(
    private readonly count: int,
    ends: ArrayLike<int>,
    lengths: Float64Array,
  ) {
    const sets = new UnionFind(count);
    const first = new Int32Array(count);
    const last = new Int32Array(count);
    const next = new Int32Array(count).fill(-1);
    const gap = new Float64Array(count).fill(Infinity);
    for (let item = 0; item < count; item++) first[item] = last[item] = item;
    for (let edge = 0; edge < lengths.length; edge++) {
      const a = sets.find(ends[2 * edge]);
      const b = sets.find(ends[2 * edge + 1]);
      next[last[a]] = first[b];
      gap[last[a]] = lengths[edge];
      sets.union(a, b);
      first[b] = first[a];
      last[a] = last[b];
    }
    const levels = 32 - Math.clz32(count);
    const largest = new Float64Array(levels * count);
    const position = new Int32Array(count);
    for (let root = 0, at = 0; root < count; root++) {
      if (sets.find(root) !== root) continue;
      for (let item = first[root]; item >= 0; item = next[item]) {
        largest[at] = gap[item];
        position[item] = at++;
      }
    }
    for (let level = 1; level < levels; level++) {
      const half = 1 << (level - 1);
      for (let at = level * count, end = at + count - 2 * half; at <= end; at++) {
        largest[at] = Math.max(largest[at - count], largest[at - count + half]);
      }
    }
    this.largest = largest;
    this.position = position;
  }

  /**
   * Returns the longest edge between the items at two positions, in any order; infinity if they are in different
   * trees.
   */
  between(a: int, b: int): number {
    if (a === b) return 0;
    const low = Math.min(a, b);
    const high = a ^ b ^ low;
    const level = 31 - Math.clz32(high - low);
    const row = level * this.count;
    return Math.max(this.largest[row + low], this.largest[row + high - (1 << level)]);
  }
}
