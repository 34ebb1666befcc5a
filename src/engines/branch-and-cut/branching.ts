/** What the values of the relaxation say about where to branch. */

import type { Formulation } from "../../bounds/relaxation/formulation.js";
import { spanVertices } from "../../heuristics/construction.js";
import type { Work } from "../../runtime/work.js";
import type { int } from "../../wasm/intrinsics.js";

export interface Branch {
  /** -1 if every vertex is decided. */
  readonly vertex: int;
  /** How far its value is from whole. */
  readonly doubt: number;
}

/** The open vertex that is most worth branching on. */
export function chooseBranch(
  { problem, firstVertex, columns }: Formulation,
  values: Float64Array | null,
): Branch {
  const { vertexCount, firstArc } = problem.graph;
  const known = values ? values : new Float64Array(columns.cost.length);
  let best: Branch = { vertex: -1, doubt: 0 };
  let bestScore = -Infinity;
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    const column = firstVertex + vertex;
    if (columns.lower[column] === columns.upper[column]) continue;
    const value = known[column];
    const doubt = Math.min(value, 1 - value);
    // A vertex at which the values branch decides more than one on a path.
    let outflow: number = 0;
    for (let arc = firstArc[vertex]; arc < firstArc[vertex + 1]; arc++) outflow += known[arc];
    const score = doubt * (1 + outflow - value);
    if (score <= bestScore) continue;
    bestScore = score;
    best = { vertex, doubt };
  }
  return best;
}

/** With every vertex decided, the best tree is a spanning tree. Null if there is none. */
export function spanChoices({ problem, firstVertex, columns }: Formulation, work: Work): Int32Array | null {
  const isMarked = new Uint8Array(problem.graph.vertexCount);
  for (let vertex = 0; vertex < isMarked.length; vertex++)
    if (columns.lower[firstVertex + vertex] > 0) isMarked[vertex] = 1;
  return spanVertices(problem, isMarked, work);
}
