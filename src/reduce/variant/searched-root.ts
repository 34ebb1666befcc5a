import { ShortestPaths } from "../../graph/shortest-paths.js";
import { arcCostsOf, type Problem, prizeOf } from "../../problem/problem.js";
import type { Task, Work } from "../../runtime/work.js";
import type { int } from "../../wasm/intrinsics.js";
import type { Edits } from "../edits.js";

/**
 * No better tree holds `root`, in a problem without directions. So this deletes it, and every vertex from which its
 * prize would pay for the way to it.
 */
export function* deleteAroundRoot(problem: Problem, root: int, edits: Edits, work: Work): Task {
  const { graph } = problem;
  const { firstArc, arcEdge } = graph;
  const { distance } = yield* new ShortestPaths(graph, arcCostsOf(problem)).run(
    new Int32Array(1).fill(root),
    work,
  );
  for (let vertex = 0; vertex < graph.vertexCount; vertex++) {
    if (distance[vertex] > prizeOf(problem, root)) continue;
    for (let arc = firstArc[vertex]; arc < firstArc[vertex + 1]; arc++) edits.deleteEdge(arcEdge[arc]);
  }
}
