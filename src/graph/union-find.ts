import type { int } from "../wasm/intrinsics.js";

/** Disjoint sets of the integers below `size`. */
export class UnionFind {
  /** A root holds minus its set's size. */
  private readonly parent: Int32Array;

  constructor(size: int) {
    this.parent = new Int32Array(size).fill(-1);
  }

  find(item: int): int {
    const parent = this.parent;
    let at = item;
    while (parent[at] >= 0) {
      const up = parent[at];
      if (parent[up] < 0) return up;
      parent[at] = parent[up];
      at = parent[up];
    }
    return at;
  }

  /** Merges the sets of `a` and `b`. Returns false if they were already one set. */
  union(a: int, b: int): boolean {
    const parent = this.parent;
    const rootA = this.find(a);
    const rootB = this.find(b);
    if (rootA === rootB) return false;
    const large = parent[rootA] <= parent[rootB] ? rootA : rootB;
    const small = rootA ^ rootB ^ large;
    parent[large] += parent[small];
    parent[small] = large;
    return true;
  }
}
