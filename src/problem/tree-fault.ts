/**
 * The check that every answer must pass. It does not run in WebAssembly, so that it is independent of the code that
 * it checks.
 */

import { rootTree } from "../graph/rooted-tree.js";
import { UnionFind } from "../graph/union-find.js";
import type { Problem } from "./problem.js";

/** Why a set of edges is not a Steiner tree. */
export type TreeFault =
  | { readonly kind: "unknown edge" | "cycle" | "stray edge" | "wrong direction"; readonly edge: number }
  | { readonly kind: "terminal apart"; readonly terminal: number };

export function findTreeFault(
  { graph, terminals, variant }: Problem,
  edges: ArrayLike<number>,
): TreeFault | undefined {
  const sets = new UnionFind(graph.vertexCount);
  for (let i = 0; i < edges.length; i++) {
    const edge = edges[i];
    if (!(edge >= 0 && edge < graph.edgeCount)) return { kind: "unknown edge", edge };
    if (!sets.union(graph.source[edge], graph.target[edge])) return { kind: "cycle", edge };
  }
  if (terminals.length === 0 && edges.length === 0) return undefined;
  const root = sets.find(terminals.length > 0 ? terminals[0] : graph.source[edges[0]]);
  for (const terminal of terminals)
    if (sets.find(terminal) !== root) return { kind: "terminal apart", terminal };
  for (let i = 0; i < edges.length; i++) {
    if (sets.find(graph.source[edges[i]]) !== root) return { kind: "stray edge", edge: edges[i] };
  }
  if (!variant?.isDirected) return undefined;
  const { order, parentEdge } = rootTree(graph, Int32Array.from(edges), terminals[0]);
  const head = order.find(
    (vertex) => vertex !== terminals[0] && variant.weightInto(graph, parentEdge[vertex], vertex) === Infinity,
  );
  return head === undefined ? undefined : { kind: "wrong direction", edge: parentEdge[head] };
}
