import type { Dual } from "../../bounds/dual.js";
import type { Problem } from "../../problem/problem.js";
import { BRANCH_AND_BOUND } from "../../runtime/tuning.js";
import type { int } from "../../wasm/intrinsics.js";

/**
 * Returns the non-terminal with the most tree edges, and then the most saturated arcs. Returns -1 if all vertices are
 * terminals.
 */
export function chooseVertex({ graph, isTerminal }: Problem, tree: Int32Array, { reducedCost }: Dual): int {
  const score = new Float64Array(graph.vertexCount);
  for (const edge of tree) {
    score[graph.source[edge]] += BRANCH_AND_BOUND.treeEdgeScore;
    score[graph.target[edge]] += BRANCH_AND_BOUND.treeEdgeScore;
  }
  let best = -1;
  for (let vertex = 0; vertex < graph.vertexCount; vertex++) {
    if (isTerminal[vertex]) continue;
    for (let arc = graph.firstArc[vertex]; arc < graph.firstArc[vertex + 1]; arc++) {
      if (reducedCost[arc] === 0) score[vertex]++;
    }
    if (best < 0 || score[vertex] > score[best]) best = vertex;
  }
  return best;
}
