import type { int } from "../wasm/intrinsics.js";

/**
 * Pairing heaps that share the integers below `capacity`. A heap is identified by its least item, or by -1 if it is
 * empty.
 */
export class MeldableHeaps {
  private readonly key: Float64Array;
  private readonly child: Int32Array;
  private readonly sibling: Int32Array;

  constructor(capacity: int) {
    this.key = new Float64Array(capacity);
    this.child = new Int32Array(capacity);
    this.sibling = new Int32Array(capacity);
  }

  insert(heap: int, item: int, key: number): int {
    this.key[item] = key;
    this.child[item] = -1;
    return this.meld(heap, item);
  }

  meld(a: int, b: int): int {
    if (a < 0) return b;
    if (b < 0) return a;
    const least = this.key[a] <= this.key[b] ? a : b;
    const other = a ^ b ^ least;
    this.sibling[other] = this.child[least];
    this.child[least] = other;
    return least;
  }

  /** Returns the heap without its least item. */
  pop(heap: int): int {
    const { sibling } = this;
    let paired = -1;
    for (let first = this.child[heap]; first >= 0; ) {
      const second = sibling[first];
      const rest = second < 0 ? -1 : sibling[second];
      const pair = this.meld(first, second);
      sibling[pair] = paired;
      paired = pair;
      first = rest;
    }
    let result = -1;
    while (paired >= 0) {
      const rest = sibling[paired];
      result = this.meld(result, paired);
      paired = rest;
    }
    return result;
  }
}
