import { sortByKey } from "../graph/arrays.js";
import { UnionFind } from "../graph/union-find.js";
import type { Problem } from "./problem.js";

/**
 * Returns a Steiner tree within `edges`, which may repeat and hold cycles: their minimum spanning forest without the
 * branches that lead to no terminal. Returns null if they do not join the terminals.
 */
export function trimToTree(problem: Problem, edges: Int32Array): Int32Array | null {
  const { graph, terminals, isTerminal } = problem;
  const { source, target, vertexCount } = graph;
  const sorted = sortByKey(edges.slice(), graph.weight);
  const sets = new UnionFind(vertexCount);
  const degree = new Int32Array(vertexCount);
  // The exclusive-or of a vertex's positions in `sorted`: at a leaf, the position of its one edge.
  const incident = new Int32Array(vertexCount);
  let count = 0;
  for (let i = 0; i < sorted.length; i++) {
    const edge = sorted[i];
    if (!sets.union(source[edge], target[edge])) continue;
    degree[source[edge]]++;
    degree[target[edge]]++;
    incident[source[edge]] ^= count;
    incident[target[edge]] ^= count;
    sorted[count++] = edge;
  }
  for (let i = 1; i < terminals.length; i++) {
    if (sets.find(terminals[i]) !== sets.find(terminals[0])) return null;
  }
  for (let start = 0; start < vertexCount; start++) {
    for (let leaf = start; degree[leaf] === 1 && !isTerminal[leaf]; ) {
      const position = incident[leaf];
      degree[leaf] = 0;
      leaf = graph.otherEnd(sorted[position], leaf);
      degree[leaf]--;
      incident[leaf] ^= position;
      sorted[position] = -1;
    }
  }
  let kept = 0;
  for (let i = 0; i < count; i++) if (sorted[i] >= 0) sorted[kept++] = sorted[i];
  return sorted.slice(0, kept);
}
