/**
 * Trees of a problem with a `Variant`: their weight, and the best tree within some edges. That is a cheapest spanning
 * forest or arborescence, cut back by strong pruning (Johnson, Minkoff and Phillips, 2000): a branch stays only if it
 * holds a terminal or its prizes exceed its costs.
 */
import { cheapestArborescence } from "../graph/arborescence.js";
import { sortByKey } from "../graph/arrays.js";
import type { Graph } from "../graph/graph.js";
import { UnionFind } from "../graph/union-find.js";
import type { int } from "../wasm/intrinsics.js";
import type { Problem } from "./problem.js";
import type { Variant } from "./variant.js";

/** Searches some edges breadth first, along the directions that may be used. */
class Traversal {
  /** The vertices reached so far. Each comes after its parent. */
  readonly order: int[] = [];
  readonly parentEdge: Int32Array;
  readonly isReached: Uint8Array;
  /** Each vertex has a linked list of ends: end 2i is the source of the i-th edge, and 2i + 1 its target. */
  private readonly firstEnd: Int32Array;
  private readonly nextEnd: Int32Array;

  constructor(
    private readonly graph: Graph,
    private readonly variant: Variant,
    private readonly edges: Int32Array,
  ) {
    this.parentEdge = new Int32Array(graph.vertexCount).fill(-1);
    this.isReached = new Uint8Array(graph.vertexCount);
    this.firstEnd = this.parentEdge.slice();
    this.nextEnd = new Int32Array(2 * edges.length);
    for (let end = 0; end < this.nextEnd.length; end++) {
      const vertex = end & 1 ? graph.target[edges[end >> 1]] : graph.source[edges[end >> 1]];
      this.nextEnd[end] = this.firstEnd[vertex];
      this.firstEnd[vertex] = end;
    }
  }

  visitFrom(root: int): void {
    const { graph, variant, edges, order, isReached } = this;
    if (isReached[root]) return;
    isReached[root] = 1;
    for (let at = order.push(root) - 1; at < order.length; at++) {
      for (let end = this.firstEnd[order[at]]; end >= 0; end = this.nextEnd[end]) {
        const edge = edges[end >> 1];
        const head = graph.otherEnd(edge, order[at]);
        if (isReached[head] || variant.weightInto(graph, edge, head) === Infinity) continue;
        isReached[head] = 1;
        this.parentEdge[head] = edge;
        order.push(head);
      }
    }
  }
}

/** Returns the vertex with the largest value. */
export function mostValuable({ value }: Variant): int {
  let best = 0;
  for (let vertex = 1; vertex < value.length; vertex++) if (value[vertex] > value[best]) best = vertex;
  return best;
}

export function weighVariantTree(problem: Problem, tree: Int32Array): number {
  let weight: number = 0;
  for (const term of termsOfVariantTree(problem, tree)) weight += term;
  return weight;
}

/** Returns what a tree pays: its edges' weights, its vertices' costs, and the prizes of the other vertices. */
export function termsOfVariantTree({ graph, terminals, variant }: Problem, tree: Int32Array): Float64Array {
  const { value } = variant as Variant;
  const traversal = new Traversal(graph, variant as Variant, tree);
  const best = mostValuable(variant as Variant);
  if (terminals.length > 0) traversal.visitFrom(terminals[0]);
  else if (tree.length > 0) traversal.visitFrom(graph.source[tree[0]]);
  else if (value[best] > 0) traversal.visitFrom(best);
  const terms = new Float64Array(tree.length + graph.vertexCount);
  let count = 0;
  for (let vertex = 0; vertex < graph.vertexCount; vertex++) {
    const edge = traversal.parentEdge[vertex];
    const paid = traversal.isReached[vertex] ? -value[vertex] : value[vertex];
    if (paid > 0) terms[count++] = paid;
    if (edge >= 0) terms[count++] = (variant as Variant).weightInto(graph, edge, vertex);
  }
  return terms.slice(0, count);
}

/** Returns the best tree that it finds within `edges`, which may repeat and hold cycles. Null if a terminal is cut off. */
export function trimVariantTree(problem: Problem, edges: Int32Array): Int32Array | null {
  const isDirected = (problem.variant as Variant).isDirected;
  return prune(
    problem,
    isDirected ? spanningArborescence(problem, edges) : spanningForest(problem.graph, edges),
  );
}

function spanningForest({ vertexCount, source, target, weight }: Graph, edges: Int32Array): Int32Array {
  const sorted = sortByKey(edges.slice(), weight);
  const sets = new UnionFind(vertexCount);
  let count = 0;
  for (const edge of sorted) if (sets.union(source[edge], target[edge])) sorted[count++] = edge;
  return sorted.slice(0, count);
}

/** It spans the vertices that the root reaches. */
function spanningArborescence({ graph, terminals, variant }: Problem, edges: Int32Array): Int32Array {
  const traversal = new Traversal(graph, variant as Variant, edges);
  traversal.visitFrom(terminals[0]);
  const tails: int[] = [];
  const heads: int[] = [];
  const edgeOf: int[] = [];
  const costs = new Float64Array(2 * edges.length);
  for (let end = 0; end < costs.length; end++) {
    const edge = edges[end >> 1];
    const head = end & 1 ? graph.target[edge] : graph.source[edge];
    const tail = graph.otherEnd(edge, head);
    const cost = (variant as Variant).weightInto(graph, edge, head);
    if (!traversal.isReached[tail] || head === terminals[0] || cost === Infinity) continue;
    costs[tails.push(tail) - 1] = cost;
    heads.push(head);
    edgeOf.push(edge);
  }
  const chosen = Int32Array.from(cheapestArborescence(graph.vertexCount, tails, heads, costs));
  for (let i = 0; i < chosen.length; i++) chosen[i] = edgeOf[chosen[i]];
  return chosen;
}

/** Returns the best subtree of a forest, or null if the terminals are not in one of its trees. */
export function prune(
  { graph, terminals, isTerminal, variant }: Problem,
  forest: Int32Array,
): Int32Array | null {
  const traversal = new Traversal(graph, variant as Variant, forest);
  const { order, parentEdge, isReached } = traversal;
  if (terminals.length > 0) traversal.visitFrom(terminals[0]);
  else for (const edge of forest) traversal.visitFrom(graph.source[edge]);
  for (const terminal of terminals) if (!isReached[terminal]) return null;
  // The prizes less the costs of the best subtree below each vertex, and whether that subtree pays for its edge.
  const worth = (variant as Variant).value.slice();
  const isKept = isTerminal.slice();
  const holdsTerminal = isTerminal.slice();
  let top = terminals.length > 0 ? terminals[0] : mostValuable(variant as Variant);
  for (let at = order.length - 1; at >= 0; at--) {
    const vertex = order[at];
    const edge = parentEdge[vertex];
    if (terminals.length === 0 && worth[vertex] > worth[top]) top = vertex;
    if (edge < 0) continue;
    const gain = worth[vertex] - (variant as Variant).weightInto(graph, edge, vertex);
    if (gain <= 0 && !holdsTerminal[vertex]) continue;
    const parent = graph.otherEnd(edge, vertex);
    isKept[vertex] = 1;
    worth[parent] += gain;
    holdsTerminal[parent] |= holdsTerminal[vertex];
  }
  const isInTree = new Uint8Array(graph.vertexCount);
  const tree: int[] = [];
  isInTree[top] = 1;
  for (const vertex of order) {
    const edge = parentEdge[vertex];
    if (edge < 0 || !isKept[vertex] || !isInTree[graph.otherEnd(edge, vertex)]) continue;
    isInTree[vertex] = 1;
    tree.push(edge);
  }
  return Int32Array.from(tree);
}
