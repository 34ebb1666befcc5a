/** What the values of the relaxation say about where to branch. */

import type { Formulation } from "../../bounds/relaxation/formulation.js";
import { spanVertices } from "../../heuristics/construction.js";
import type { Work } from "../../runtime/work.js";
import type { int } from "../../wasm/intrinsics.js";

export interface Branch {
  /** -1 if every vertex is decided. */
  readonly vertex: int;
  /** The distance of the vertex's value from the nearest integer. */
  readonly fractionality: number;
}

/** Returns the undecided vertex that is best to branch on. */
export function chooseBranch(formulation: Formulation, values: Float64Array | null): Branch {
  const { problem, columns } = formulation;
  const { vertexCount, firstArc } = problem.graph;
  const known = values ? values : new Float64Array(columns.cost.length);
  let best: Branch = { vertex: -1, fractionality: 0 };
  let bestScore = -Infinity;
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    const column = formulation.decidingColumn(vertex);
    if (columns.lower[column] === columns.upper[column]) continue;
    const value = formulation.usage(known, vertex);
    const fractionality = Math.min(value, 1 - value);
    // Prefer a vertex at which the fractional tree forks: deciding it changes more than deciding one on a path.
    let outflow: number = 0;
    for (let arc = firstArc[vertex]; arc < firstArc[vertex + 1]; arc++) outflow += known[arc];
    const score = fractionality * (1 + outflow - value);
    if (score <= bestScore) continue;
    bestScore = score;
    best = { vertex, fractionality };
  }
  return best;
}

/**
 * Returns a minimum spanning tree of the chosen vertices, or null if there is none. It is optimal once all vertices
 * are decided.
 */
export function spanChoices(formulation: Formulation, work: Work): Int32Array | null {
  const { problem, columns } = formulation;
  const isMarked = new Uint8Array(problem.graph.vertexCount);
  for (let vertex = 0; vertex < isMarked.length; vertex++)
    if (formulation.usage(columns.lower, vertex) > 0) isMarked[vertex] = 1;
  return spanVertices(problem, isMarked, work);
}
