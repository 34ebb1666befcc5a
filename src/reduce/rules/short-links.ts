/**
 * Take an edge of a minimum spanning tree, and the cut that it spans. If it lies on a path between two
 * terminals that is shorter than every other edge of the cut, it is in every best tree (Duin and
 * Volgenant, 1989). The nearest-vertex and short-link tests of Polzin and Vahdati Daneshmand are cases of this.
 */
import { range, sortByKey } from "../../graph/arrays.js";
import type { Graph } from "../../graph/graph.js";
import type { NearestSources } from "../../graph/nearest-sources.js";
import { type RootedTree, rootTree } from "../../graph/rooted-tree.js";
import { UnionFind } from "../../graph/union-find.js";
import type { Task, Work } from "../../runtime/work.js";
import type { int } from "../../wasm/intrinsics.js";
import type { Edits } from "../edits.js";

export function* contractShortLinks(graph: Graph, nearest: NearestSources, edits: Edits, work: Work): Task {
  const sorted = sortByKey(range(graph.edgeCount), graph.weight);
  if (work.spend(6 * graph.edgeCount)) yield;
  const spanning = takeSpanningTree(graph, sorted);
  if (work.spend(2 * graph.size)) yield;
  const tree = rootTree(graph, spanning, 0);
  const replacements = findReplacements(graph, tree, sorted.slice(0, sorted.length - spanning.length));
  if (work.spend(3 * graph.size)) yield;
  contractLinks(graph, tree, replacements, nearest, edits);
  work.spend(2 * graph.size);
}

/** Returns a minimum spanning tree, and moves the other edges to the front of `sorted`. */
function takeSpanningTree(graph: Graph, sorted: Int32Array): Int32Array {
  const sets = new UnionFind(graph.vertexCount);
  const spanning = new Int32Array(graph.vertexCount - 1);
  let taken = 0;
  for (let i = 0; i < sorted.length; i++) {
    const edge = sorted[i];
    if (sets.union(graph.source[edge], graph.target[edge])) spanning[taken++] = edge;
    else sorted[i - taken] = edge;
  }
  return spanning;
}

function climb(skip: Int32Array, start: int): int {
  let at = start;
  for (; skip[at] !== at; at = skip[at]) skip[at] = skip[skip[at]];
  return at;
}

/** Returns, for each vertex, the weight of the lightest non-tree edge that leaves its subtree. */
function findReplacements(graph: Graph, { parent, place }: RootedTree, others: Int32Array): Float64Array {
  const replacement = new Float64Array(graph.vertexCount).fill(Infinity);
  // `skip` leads to the nearest ancestor that has no replacement edge yet.
  const skip = range(graph.vertexCount);
  for (let i = 0; i < others.length; i++) {
    let u = climb(skip, graph.source[others[i]]);
    let v = climb(skip, graph.target[others[i]]);
    while (u !== v) {
      const lower = place[u] > place[v] ? u : v;
      v ^= u ^ lower;
      replacement[lower] = graph.weight[others[i]];
      skip[lower] = parent[lower];
      u = climb(skip, lower);
    }
  }
  return replacement;
}

function contractLinks(
  graph: Graph,
  { order, place, parent, parentEdge }: RootedTree,
  replacement: Float64Array,
  nearest: NearestSources,
  edits: Edits,
): void {
  const size = new Int32Array(graph.vertexCount).fill(1);
  for (let i = order.length - 1; i > 0; i--) {
    const vertex = order[i];
    size[parent[vertex]] += size[vertex];
    const first = place[vertex];
    const end = first + size[vertex];
    const ends =
      toTerminal(nearest, vertex, place, first, end, true) +
      toTerminal(nearest, parent[vertex], place, first, end, false);
    if (ends + graph.weight[parentEdge[vertex]] < replacement[vertex]) edits.contract(parentEdge[vertex]);
  }
}

/** Returns the distance to a near terminal whose place is inside the range from `first` to `end`, or outside it. */
function toTerminal(
  { base, distance, depth }: NearestSources,
  vertex: int,
  place: Int32Array,
  first: int,
  end: int,
  inside: boolean,
): number {
  for (let at = depth * vertex; at < depth * (vertex + 1) && base[at] >= 0; at++) {
    if ((place[base[at]] >= first && place[base[at]] < end) === inside) return distance[at];
  }
  return Infinity;
}
