/**
 * The shortest-path heuristic for a `Variant`. The tree takes in the nearest terminal or prized vertex until it has
 * them all, and strong pruning then drops the branches that do not pay.
 */
import { Heap } from "../../graph/heap.js";
import { type Problem, prizeOf, wantedVertices } from "../../problem/problem.js";
import type { Variant } from "../../problem/variant.js";
import { mostValuable, prune, trimVariantTree } from "../../problem/variant-tree.js";
import { STRIDE, type Task, type Work } from "../../runtime/work.js";
import type { int } from "../../wasm/intrinsics.js";

/** Returns a mask of the vertices of a tree. */
export function verticesOfTree(
  { graph, isTerminal, terminals, variant }: Problem,
  tree: Int32Array,
): Uint8Array {
  const isInTree = isTerminal.slice();
  for (const edge of tree) {
    isInTree[graph.source[edge]] = 1;
    isInTree[graph.target[edge]] = 1;
  }
  if (tree.length + terminals.length === 0) isInTree[mostValuable(variant as Variant)] = 1;
  return isInTree;
}

/** Returns the best tree that it finds on the marked vertices, or null if they do not join the terminals. */
export function spanVariant(problem: Problem, isMarked: Uint8Array, work: Work): Int32Array | null {
  const { vertexCount, firstArc, arcHead, arcEdge } = problem.graph;
  const edges: int[] = [];
  let ticks = 4 * vertexCount;
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    if (!isMarked[vertex]) continue;
    ticks += firstArc[vertex + 1] - firstArc[vertex];
    for (let arc = firstArc[vertex]; arc < firstArc[vertex + 1]; arc++)
      if (arcHead[arc] > vertex && isMarked[arcHead[arc]]) edges.push(arcEdge[arc]);
  }
  work.spend(200 + ticks + ((problem.variant as Variant).isDirected ? 40 : 10) * edges.length);
  return trimVariantTree(problem, Int32Array.from(edges));
}

/**
 * Grows a tree by `arcCost` from `start`, or from the edges of `seed`, which must hold `start`. Without terminals,
 * `start` may be -1, and the tree may end up anywhere.
 */
export function* growVariantTree(
  problem: Problem,
  start: int,
  seed: Int32Array,
  arcCost: Float64Array,
  work: Work,
): Task<Int32Array> {
  const { graph, terminals } = problem;
  const wanted = wantedVertices(problem);
  const growth = new PrizeGrowth(problem, arcCost, wanted.length);
  growth.attach(start >= 0 ? start : mostValuable(problem.variant as Variant));
  for (const edge of seed) {
    growth.attach(graph.source[edge]);
    growth.attach(graph.target[edge]);
    growth.edges.push(edge);
  }
  for (let next = 0; ; next++) {
    while (growth.isGrowing) if (work.spend(growth.advance())) yield;
    if (terminals.length > 0 || next === wanted.length) break;
    growth.attach(wanted[next]);
  }
  work.spend(6 * graph.vertexCount);
  const pruned = prune(problem, Int32Array.from(growth.edges)) as Int32Array;
  return spanVariant(problem, verticesOfTree(problem, pruned), work) as Int32Array;
}

class PrizeGrowth {
  /** A forest. */
  readonly edges: int[] = [];
  private readonly isInTree: Uint8Array;
  private readonly distance: Float64Array;
  private readonly viaEdge: Int32Array;
  private readonly heap: Heap;

  constructor(
    private readonly problem: Problem,
    private readonly arcCost: Float64Array,
    private missing: int,
  ) {
    const { vertexCount } = problem.graph;
    this.isInTree = new Uint8Array(vertexCount);
    this.distance = new Float64Array(vertexCount).fill(Infinity);
    this.viaEdge = new Int32Array(vertexCount).fill(-1);
    this.heap = new Heap(vertexCount);
  }

  get isGrowing(): boolean {
    return this.missing > 0 && this.heap.size > 0;
  }

  /** Adds a vertex, with the path by which the search has reached it. */
  attach(vertex: int): void {
    for (let at = vertex; !this.isInTree[at]; ) {
      this.isInTree[at] = 1;
      if (this.isWanted(at)) this.missing--;
      this.distance[at] = 0;
      this.heap.push(at, 0);
      if (this.viaEdge[at] < 0) break;
      this.edges.push(this.viaEdge[at]);
      at = this.problem.graph.otherEnd(this.viaEdge[at], at);
    }
  }

  /** Returns the ticks that it took. */
  advance(): int {
    const { distance, viaEdge, heap, arcCost } = this;
    const { firstArc, arcHead, arcEdge } = this.problem.graph;
    let ticks = 0;
    while (this.isGrowing && ticks < STRIDE) {
      const vertex = heap.pop();
      if (!this.isInTree[vertex] && this.isWanted(vertex)) {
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
        viaEdge[head] = arcEdge[arc];
        heap.push(head, through);
      }
    }
    return ticks;
  }

  private isWanted(vertex: int): boolean {
    return this.problem.isTerminal[vertex] === 1 || prizeOf(this.problem, vertex) > 0;
  }
}
