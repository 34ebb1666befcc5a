/**
 * The cheapest arborescence, by the algorithm of Chu, Liu and Edmonds in Tarjan's form (1977): every vertex takes its
 * cheapest incoming arc, and each cycle of those is contracted into a new node. It takes O(m log m) time.
 */
import type { int } from "../wasm/intrinsics.js";

/** Leftist heaps of arcs, in which a whole heap's keys can be lowered at once. A heap is its top arc, or -1. */
class ArcHeaps {
  private readonly left: Int32Array;
  private readonly right: Int32Array;
  private readonly rank: Int32Array;
  /** What is still to be taken off the keys below each arc. */
  private readonly pending: Float64Array;

  constructor(readonly key: Float64Array) {
    this.left = new Int32Array(key.length).fill(-1);
    this.right = this.left.slice();
    this.rank = new Int32Array(key.length);
    this.pending = new Float64Array(key.length);
  }

  meld(a: int, b: int): int {
    if (a < 0 || b < 0) return Math.max(a, b);
    const { left, right, rank } = this;
    const top = this.key[a] <= this.key[b] ? a : b;
    this.passDown(top);
    const melded = this.meld(right[top], a ^ b ^ top);
    const isLeftShorter = left[top] < 0 || rank[left[top]] < rank[melded];
    right[top] = isLeftShorter ? left[top] : melded;
    if (isLeftShorter) left[top] = melded;
    rank[top] = right[top] < 0 ? 0 : rank[right[top]] + 1;
    return top;
  }

  /** Returns the heap without its top. */
  pop(heap: int): int {
    this.passDown(heap);
    return this.meld(this.left[heap], this.right[heap]);
  }

  lower(heap: int, amount: number): void {
    if (heap < 0) return;
    this.key[heap] -= amount;
    this.pending[heap] += amount;
  }

  private passDown(arc: int): void {
    this.lower(this.left[arc], this.pending[arc]);
    this.lower(this.right[arc], this.pending[arc]);
    this.pending[arc] = 0;
  }
}

function leaderOf(leader: Int32Array, node: int): int {
  let at = node;
  for (; leader[at] !== at; at = leader[at]) leader[at] = leader[leader[at]];
  return at;
}

/** Returns the indices of the chosen arcs. The root must reach the tail of every arc, and no arc may enter it. */
export function cheapestArborescence(
  vertexCount: int,
  tail: readonly int[],
  head: readonly int[],
  cost: Float64Array,
): int[] {
  const heaps = new ArcHeaps(cost.slice());
  const incoming = new Int32Array(2 * vertexCount).fill(-1);
  const chosen = incoming.slice();
  /** The node into which each was contracted. `leader` is the same with its paths compressed. */
  const parent = incoming.slice();
  const leader = incoming.slice();
  /** One more than the start of the walk that has come to each node. */
  const walk = new Int32Array(2 * vertexCount);
  for (let node = 0; node < leader.length; node++) leader[node] = node;
  for (let arc = 0; arc < head.length; arc++) incoming[head[arc]] = heaps.meld(incoming[head[arc]], arc);
  let nodeCount = vertexCount;
  for (let start = 0; start < vertexCount; start++) {
    for (let node = start; walk[node] === 0; ) {
      let arc = incoming[node];
      while (arc >= 0 && leaderOf(leader, tail[arc]) === node) arc = heaps.pop(arc);
      if (arc < 0) break;
      walk[node] = start + 1;
      chosen[node] = arc;
      incoming[node] = heaps.pop(arc);
      heaps.lower(incoming[node], heaps.key[arc]);
      node = leaderOf(leader, tail[arc]);
      if (walk[node] !== start + 1) continue;
      const cycle = nodeCount++;
      for (; node !== cycle; node = leaderOf(leader, tail[chosen[node]])) {
        incoming[cycle] = heaps.meld(incoming[cycle], incoming[node]);
        parent[node] = cycle;
        leader[node] = cycle;
      }
    }
  }
  // An arc into a cycle replaces the arcs of all the nodes within it that hold its head.
  const arcs: int[] = [];
  for (let node = nodeCount - 1; node >= 0; node--) {
    const arc = chosen[node];
    if (arc < 0) continue;
    arcs.push(arc);
    for (let inner = head[arc]; inner !== node; inner = parent[inner]) chosen[inner] = -1;
  }
  return arcs;
}
