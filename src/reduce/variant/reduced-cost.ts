/**
 * The reduced-cost tests for a `Variant`. Beside edges, they rule out single directions, make a vertex a terminal if
 * leaving it out costs too much, and delete one from which no light tree could be directed.
 */
import { type Detours, detourThrough } from "../../bounds/dual.js";
import { isDirected, type Problem, prizeOf } from "../../problem/problem.js";
import type { Variant } from "../../problem/variant.js";
import type { Edits } from "../edits.js";

/** The edits keep every tree that is lighter than `upper` and has only terminals and prized vertices as leaves. */
export function fixByReducedCost(problem: Problem, dual: Detours, upper: number, edits: Edits): void {
  const slack = upper - 1 - dual.bound;
  const { vertexCount, firstArc, arcHead, arcEdge, arcTwin } = problem.graph;
  const { arcCost } = problem.variant as Variant;
  for (let tail = 0; tail < vertexCount; tail++) {
    const hasPrize = prizeOf(problem, tail) > 0;
    const isOut = hasPrize && dual.root < 0 && dual.rootCost[tail] > slack;
    if (hasPrize && dual.skipCost[tail] > slack) edits.require(tail);
    for (let arc = firstArc[tail]; arc < firstArc[tail + 1]; arc++) {
      const head = arcHead[arc];
      if (!isOut && detourThrough(dual, tail, arc, head) <= slack) continue;
      if (isOut || detourThrough(dual, head, arcTwin[arc], tail) > slack) edits.deleteEdge(arcEdge[arc]);
      else if (isDirected(problem) && arcCost[arc] < Infinity) edits.closeArc(arc);
    }
  }
}
