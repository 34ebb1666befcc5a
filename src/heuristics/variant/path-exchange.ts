/**
 * Key-path exchange that heeds directions and vertex costs. A key path runs between terminals, prized vertices or
 * branch points through none. For each, a search backwards from its lower end looks for a cheaper way from the rest of
 * the tree.
 */
import { Heap } from "../../graph/heap.js";
import { rootTree } from "../../graph/rooted-tree.js";
import { arcCostsOf, type Problem, prizeOf } from "../../problem/problem.js";
import type { Variant } from "../../problem/variant.js";
import type { Task, Work } from "../../runtime/work.js";
import type { int } from "../../wasm/intrinsics.js";

/** Returns the vertices of a lighter tree, or null if no exchange gains. The tree must hold `root`. */
export function* exchangePaths(
  problem: Problem,
  tree: Int32Array,
  root: int,
  work: Work,
): Task<Uint8Array | null> {
  const { order, parent, parentEdge } = rootTree(problem.graph, tree, root);
  const exchange = new PathExchange(problem, parent, parentEdge, root);
  let hasGained = false;
  for (let at = order.length - 1; at > 0; at--) {
    if (exchange.improveAbove(order[at])) hasGained = true;
    if (work.spend(exchange.ticks)) yield;
  }
  work.spend(4 * problem.graph.vertexCount);
  return hasGained ? exchange.isInTree : null;
}

class PathExchange {
  ticks: int = 0;
  readonly isInTree: Uint8Array;
  private readonly children: Int32Array;
  private readonly distance: Float64Array;
  /** For each vertex that the search has reached, the next edge on its way to the lower end. */
  private readonly onward: Int32Array;
  private readonly reached: int[] = [];
  private readonly heap: Heap;

  constructor(
    private readonly problem: Problem,
    private readonly parent: Int32Array,
    private readonly parentEdge: Int32Array,
    private readonly root: int,
  ) {
    const count = parent.length;
    this.isInTree = new Uint8Array(count);
    this.children = new Int32Array(count);
    this.distance = new Float64Array(count).fill(Infinity);
    this.onward = new Int32Array(count);
    this.heap = new Heap(count);
    this.isInTree[root] = 1;
    for (let vertex = 0; vertex < count; vertex++) {
      if (parent[vertex] < 0) continue;
      this.isInTree[vertex] = 1;
      this.children[parent[vertex]]++;
    }
  }

  /** Tries to replace the key path that ends at `bottom`, and returns whether it has. */
  improveAbove(bottom: int): boolean {
    const { parent, parentEdge, isInTree, children, problem } = this;
    const variant = problem.variant as Variant;
    this.ticks = 2;
    if (!isInTree[bottom] || !this.isKey(bottom)) return false;
    let saved: number = 0;
    let top = bottom;
    do {
      saved += variant.weightInto(problem.graph, parentEdge[top], top) + Math.max(0, -variant.value[top]);
      if (top !== bottom) isInTree[top] = 0;
      top = parent[top];
    } while (!this.isKey(top));
    const source = this.search(bottom, saved);
    if (source < 0) {
      for (let inner = parent[bottom]; inner !== top; inner = parent[inner]) isInTree[inner] = 1;
      return false;
    }
    for (let inner = bottom; inner !== top; inner = parent[inner]) children[parent[inner]]--;
    for (let above = source; above !== bottom; ) {
      const edge = this.onward[above];
      const below = problem.graph.otherEnd(edge, above);
      children[above]++;
      parent[below] = above;
      parentEdge[below] = edge;
      isInTree[below] = 1;
      above = below;
    }
    return true;
  }

  private isKey(vertex: int): boolean {
    const { problem } = this;
    return (
      vertex === this.root ||
      this.children[vertex] !== 1 ||
      problem.isTerminal[vertex] === 1 ||
      prizeOf(problem, vertex) > 0
    );
  }

  /** Returns a vertex of the tree that is not below `bottom` and reaches it for less than `limit`, or -1. */
  private search(bottom: int, limit: number): int {
    const { distance, onward, reached, heap } = this;
    const { firstArc, arcHead, arcEdge, arcTwin } = this.problem.graph;
    const arcCost = arcCostsOf(this.problem);
    let source = -1;
    distance[bottom] = 0;
    reached.push(bottom);
    heap.push(bottom, 0);
    while (heap.size > 0 && source < 0) {
      const vertex = heap.pop();
      if (vertex !== bottom && this.isInTree[vertex]) {
        if (!this.isBelow(vertex, bottom)) source = vertex;
        continue;
      }
      this.ticks += 10 + firstArc[vertex + 1] - firstArc[vertex];
      for (let arc = firstArc[vertex]; arc < firstArc[vertex + 1]; arc++) {
        const tail = arcHead[arc];
        const through = distance[vertex] + arcCost[arcTwin[arc]];
        if (through >= limit || through >= distance[tail]) continue;
        if (distance[tail] === Infinity) reached.push(tail);
        distance[tail] = through;
        onward[tail] = arcEdge[arc];
        heap.push(tail, through);
      }
    }
    for (const vertex of reached) distance[vertex] = Infinity;
    reached.length = 0;
    heap.clear();
    return source;
  }

  private isBelow(vertex: int, ancestor: int): boolean {
    let at = vertex;
    for (; at !== ancestor && at !== this.root; at = this.parent[at]) this.ticks++;
    return at === ancestor;
  }
}
