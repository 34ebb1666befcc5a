/**
 * The shortest-path heuristic (Takahashi and Matsuyama, 1980): the tree is joined to its nearest terminal until it
 * has them all. One Dijkstra search serves throughout, as each new path becomes a source.
 */

import { Heap } from "../graph/heap.js";
import type { Problem } from "../problem/problem.js";
import { trimToTree } from "../problem/tree.js";
import { STRIDE, type Task, type Work } from "../runtime/work.js";
import type { int } from "../wasm/intrinsics.js";
import { growVariantTree, spanVariant } from "./variant/construction.js";

/** Returns a tree grown from `start`, with `arcCost` in place of the weights. Costs must be finite. */
export function* growTree(problem: Problem, start: int, arcCost: Float64Array, work: Work): Task<Int32Array> {
  if (problem.variant) return yield* growVariantTree(problem, start, new Int32Array(0), arcCost, work);
  const growth = new Growth(problem, arcCost, start);
  while (growth.missing > 0) if (work.spend(growth.advance())) yield;
  return spanVertices(problem, growth.inTree, work) as Int32Array;
}

/**
 * Returns a minimum spanning tree of the marked vertices, without the branches that lead to no terminal. Returns null
 * if the vertices do not connect the terminals.
 */
export function spanVertices(problem: Problem, isMarked: Uint8Array, work: Work): Int32Array | null {
  if (problem.variant) return spanVariant(problem, isMarked, work);
  const { vertexCount, firstArc, arcHead, arcEdge } = problem.graph;
  const edges: int[] = [];
  let ticks = 2 * vertexCount;
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    if (!isMarked[vertex]) continue;
    ticks += firstArc[vertex + 1] - firstArc[vertex];
    for (let arc = firstArc[vertex]; arc < firstArc[vertex + 1]; arc++) {
      if (arcHead[arc] > vertex && isMarked[arcHead[arc]]) edges.push(arcEdge[arc]);
    }
  }
  work.spend(200 + ticks + 10 * edges.length);
  return trimToTree(problem, Int32Array.from(edges));
}

class Growth {
  readonly inTree: Uint8Array;
  missing: int;
  private readonly distance: Float64Array;
  private readonly previous: Int32Array;
  private readonly heap: Heap;

  constructor(
    private readonly problem: Problem,
    private readonly arcCost: Float64Array,
    start: int,
  ) {
    const { vertexCount } = problem.graph;
    this.inTree = new Uint8Array(vertexCount);
    this.distance = new Float64Array(vertexCount).fill(Infinity);
    this.previous = new Int32Array(vertexCount);
    this.heap = new Heap(vertexCount);
    this.missing = problem.terminals.length;
    this.previous[start] = start;
    this.attach(start);
  }

  advance(): int {
    const { distance, previous, heap, arcCost, inTree } = this;
    const { isTerminal } = this.problem;
    const { firstArc, arcHead } = this.problem.graph;
    let ticks = 0;
    while (this.missing > 0 && ticks < STRIDE) {
      const vertex = heap.pop();
      if (isTerminal[vertex] && !inTree[vertex]) {
        this.attach(vertex);
        continue;
      }
      const reached = distance[vertex];
      const end = firstArc[vertex + 1];
      ticks += 10 + end - firstArc[vertex];
      for (let arc = firstArc[vertex]; arc < end; arc++) {
        const head = arcHead[arc];
        const through = reached + arcCost[arc];
        if (through >= distance[head]) continue;
        distance[head] = through;
        previous[head] = vertex;
        heap.push(head, through);
      }
    }
    return ticks;
  }

  private attach(vertex: int): void {
    for (let at = vertex; !this.inTree[at]; at = this.previous[at]) {
      this.inTree[at] = 1;
      this.missing -= this.problem.isTerminal[at];
      this.distance[at] = 0;
      this.heap.push(at, 0);
    }
  }
}
