import type { int } from "../wasm/intrinsics.js";
import type { Graph } from "./graph.js";

/** A rooted tree. The arrays that are indexed by vertex hold -1 outside the tree, and for the root's parent. */
export interface RootedTree {
  /** The vertices in preorder: each is followed by all its descendants. */
  readonly order: Int32Array;
  /** A vertex's index in `order`. */
  readonly place: Int32Array;
  readonly parent: Int32Array;
  readonly parentEdge: Int32Array;
}

export function rootTree(graph: Graph, edges: Int32Array, root: int): RootedTree {
  const { vertexCount, source, target } = graph;
  // Each vertex has a linked list of its edges; end 2i of edge i is its source, 2i + 1 its target.
  const firstEnd = new Int32Array(vertexCount).fill(-1);
  const nextEnd = new Int32Array(2 * edges.length);
  for (let end = 0; end < nextEnd.length; end++) {
    const vertex = end & 1 ? target[edges[end >> 1]] : source[edges[end >> 1]];
    nextEnd[end] = firstEnd[vertex];
    firstEnd[vertex] = end;
  }
  const order = new Int32Array(edges.length + 1);
  const place = new Int32Array(vertexCount).fill(-1);
  const parent = place.slice();
  const parentEdge = place.slice();
  const stack = new Int32Array(order.length);
  stack[0] = root;
  for (let top = 1, count = 0; top > 0; count++) {
    const vertex = stack[--top];
    order[count] = vertex;
    place[vertex] = count;
    for (let end = firstEnd[vertex]; end >= 0; end = nextEnd[end]) {
      const edge = edges[end >> 1];
      if (edge === parentEdge[vertex]) continue;
      const child = end & 1 ? source[edge] : target[edge];
      parent[child] = vertex;
      parentEdge[child] = edge;
      stack[top++] = child;
    }
  }
  return { order, place, parent, parentEdge };
}
