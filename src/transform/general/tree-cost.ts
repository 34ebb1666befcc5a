/**
 * A forest becomes one tree from a new root, whose edges weigh the cost of a tree. Without directions it is joined only
 * to the vertices that can make a tree worth having. With directions a tree may start at any vertex.
 */
import { buildGraph } from "../../graph/compiled.js";
import { createProblem } from "../../problem/problem.js";
import { grown } from "../../wasm/intrinsics.js";
import type { GeneralProblem } from "../general-problem.js";
import type { Tree } from "./check.js";

/** Comes before all other steps. `toForest` is the way back. */
export function addCommonRoot(problem: GeneralProblem): GeneralProblem {
  const { graph, terminals, treeCost, prize, vertexWeight, isArc, isForbidden } = problem;
  if (treeCost === undefined) return problem;
  const starts = startsOf(problem);
  const root = graph.vertexCount;
  const edgeCount = graph.edgeCount + starts.length;
  const source = grown(graph.source, edgeCount).fill(root, graph.edgeCount);
  const weight = grown(graph.weight, edgeCount).fill(treeCost, graph.edgeCount);
  const target = grown(graph.target, edgeCount);
  target.set(starts, graph.edgeCount);
  // No arc may lead into the user's root, so a tree must start there.
  const required =
    isArc && problem.root !== undefined
      ? Int32Array.from([...(problem.required ?? []), graph.edgeCount + problem.root])
      : problem.required;
  return {
    ...problem,
    ...createProblem(buildGraph(root + 1, { source, target, weight }), [root, ...terminals]),
    ...{ root, required, treeCost: undefined },
    prize: prize && grown(prize, root + 1),
    vertexWeight: vertexWeight && grown(vertexWeight, root + 1),
    isArc: isArc && grown(isArc, edgeCount).fill(1, graph.edgeCount),
    isForbidden: isForbidden && grown(isForbidden, edgeCount),
  };
}

/** Takes the new root off a tree. `lifted` is ascending. */
export function toForest(problem: GeneralProblem, lifted: Int32Array): Tree & { edges: Int32Array } {
  const { edgeCount, source, target } = problem.graph;
  const edges = lifted.filter((edge) => edge < edgeCount);
  const starts = startsOf(problem);
  const lone = new Set(lifted.subarray(edges.length).map((edge) => starts[edge - edgeCount]));
  for (const edge of edges) for (const end of [source[edge], target[edge]]) lone.delete(end);
  return { edges, lone: [...lone] };
}

function startsOf({
  graph,
  isTerminal,
  prize,
  groups = [],
  required = new Int32Array(),
  isArc,
}: GeneralProblem) {
  const isWanted = isTerminal.slice();
  for (const group of groups) for (const vertex of group) isWanted[vertex] = 1;
  for (const edge of required) isWanted[graph.source[edge]] = 1;
  const starts: number[] = [];
  for (let vertex = 0; vertex < graph.vertexCount; vertex++)
    if (isArc || isWanted[vertex] || prize?.[vertex]) starts.push(vertex);
  return starts;
}
