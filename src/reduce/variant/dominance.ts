/**
 * The neighbourhood test (El-Kebir and Klau, 2014), for problems without directions. A vertex without a prize is not
 * needed if another is worth as much, and reaches all its neighbours by edges that are no heavier.
 */
import type { Problem } from "../../problem/problem.js";
import type { Variant } from "../../problem/variant.js";
import { TESTS } from "../../runtime/tuning.js";
import type { Task, Work } from "../../runtime/work.js";
import type { int } from "../../wasm/intrinsics.js";
import type { Edits } from "../edits.js";

/** The graph must have no parallel edges. */
export function* deleteDominated(problem: Problem, edits: Edits, work: Work): Task {
  const { graph, isTerminal } = problem;
  const { firstArc, arcHead, arcEdge, arcWeight } = graph;
  const { value } = problem.variant as Variant;
  // The weight of the edge from the vertex at hand to each neighbour, or -1.
  const weightTo = new Float64Array(graph.vertexCount).fill(-1);
  for (let vertex = 0; vertex < graph.vertexCount; vertex++) {
    if (isTerminal[vertex] || value[vertex] > 0 || graph.degree(vertex) > TESTS.dominatedDegree) continue;
    let degree = 0;
    let pivot = -1;
    let ticks = 4 + 2 * graph.degree(vertex);
    for (let arc = firstArc[vertex]; arc < firstArc[vertex + 1]; arc++) {
      if (edits.isDeleted[arcEdge[arc]]) continue;
      weightTo[arcHead[arc]] = arcWeight[arc];
      degree++;
      if (pivot < 0 || graph.degree(arcHead[arc]) < graph.degree(pivot)) pivot = arcHead[arc];
    }
    if (pivot < 0) continue;
    // A vertex that dominates this one is the pivot or one of its neighbours.
    let isDominated = false;
    for (let arc = firstArc[pivot]; arc <= firstArc[pivot + 1] && !isDominated; arc++) {
      const other = arc < firstArc[pivot + 1] ? arcHead[arc] : pivot;
      ticks++;
      if (other === vertex || value[other] < value[vertex] || graph.degree(other) < degree) continue;
      if (other !== pivot && arcWeight[arc] > weightTo[pivot]) continue;
      isDominated = countCovered(problem, edits, other, weightTo) === degree;
      ticks += graph.degree(other);
    }
    for (let arc = firstArc[vertex]; arc < firstArc[vertex + 1]; arc++) {
      weightTo[arcHead[arc]] = -1;
      if (isDominated) edits.deleteEdge(arcEdge[arc]);
    }
    if (work.spend(ticks)) yield;
  }
}

/** Returns how many of the marked vertices `other` is, or reaches by an edge of at most the marked weight. */
function countCovered({ graph }: Problem, { isDeleted }: Edits, other: int, weightTo: Float64Array): int {
  const { firstArc, arcHead, arcEdge, arcWeight } = graph;
  let count = weightTo[other] >= 0 ? 1 : 0;
  for (let arc = firstArc[other]; arc < firstArc[other + 1]; arc++)
    if (arcWeight[arc] <= weightTo[arcHead[arc]] && !isDeleted[arcEdge[arc]]) count++;
  return count;
}
