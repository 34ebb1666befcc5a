/**
 * A tree through an arc pays, on top of a dual bound, the reduced costs of a path from the root through the arc to a
 * terminal. An edge is deleted if that reaches the upper bound in both directions. Each root gives another dual.
 */
import { type Detours, detourThrough } from "../../bounds/dual.js";
import type { Graph } from "../../graph/graph.js";
import type { Edits } from "../edits.js";

/** Deletes the edges that are in no tree lighter than `upper`. */
export function deleteByReducedCost(graph: Graph, dual: Detours, upper: number, edits: Edits): void {
  const slack = upper - 1 - dual.bound;
  const { vertexCount, firstArc, arcHead, arcEdge, arcTwin } = graph;
  for (let tail = 0; tail < vertexCount; tail++) {
    for (let arc = firstArc[tail]; arc < firstArc[tail + 1]; arc++) {
      const head = arcHead[arc];
      if (head < tail || detourThrough(dual, tail, arc, head) <= slack) continue;
      if (detourThrough(dual, head, arcTwin[arc], tail) > slack) edits.deleteEdge(arcEdge[arc]);
    }
  }
}
