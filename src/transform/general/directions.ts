/**
 * All arcs between two vertices become one edge, with the weight of the cheapest in each direction. If the two weights
 * agree for every edge, the directions do not matter to the search.
 */
import { buildGraph } from "../../graph/compiled.js";
import { rootTree } from "../../graph/rooted-tree.js";
import { createProblem, withVariant } from "../../problem/problem.js";
import { createVariant } from "../../problem/variant.js";
import type { GeneralProblem } from "../general-problem.js";
import { leadsFrom, type Step, unchanged } from "./step.js";

/** This is the last step: the problem has no other optional part left, but may have a `Variant` for its values. */
export function pairArcs(problem: GeneralProblem, start?: Int32Array): Step {
  const { graph, terminals, variant, isArc, root = -1 } = problem;
  if (!isArc?.includes(1)) return { ...unchanged(problem), options: { start } };
  const { source, target, forward, back, pairOf } = findPairs(problem);
  const weightsOf = (edges: Int32Array): Float64Array =>
    new Float64Array(edges.length).map((_, i) => (edges[i] < 0 ? Infinity : graph.weight[edges[i]]));
  const [weight, backWeight] = [weightsOf(forward), weightsOf(back)];
  const paired = buildGraph(graph.vertexCount, { source, target, weight });
  const isDirected = weight.some((cost, edge) => cost !== backWeight[edge]);
  const value = variant?.value ?? new Float64Array(graph.vertexCount);
  return {
    problem: withVariant(
      createProblem(paired, [root, ...terminals]),
      variant || isDirected ? createVariant(paired, value, backWeight, isDirected) : null,
    ),
    offset: 0,
    scale: 1,
    options: { start: start?.map((edge) => pairOf[edge]) },
    lift(edges) {
      const { parentEdge } = rootTree(paired, edges, root);
      return edges.map((edge) => (parentEdge[target[edge]] === edge ? forward[edge] : back[edge]));
    },
  };
}

/** For each pair of neighbours: its cheapest edge from `source` to `target`, and the cheapest back or -1. */
function findPairs(problem: GeneralProblem) {
  const { vertexCount, edgeCount, firstArc, arcHead, arcEdge, weight } = problem.graph;
  const [source, target, forward, back, pairOf] = Array.from({ length: 5 }, () =>
    new Int32Array(edgeCount).fill(-1),
  );
  const pairWith = new Int32Array(vertexCount).fill(-1);
  let count = 0;
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    const first = count;
    for (let arc = firstArc[vertex]; arc < firstArc[vertex + 1]; arc++) {
      const [head, edge] = [arcHead[arc], arcEdge[arc]];
      if (head < vertex) continue;
      if (pairWith[head] < first) {
        source[count] = problem.graph.source[edge];
        target[count] = problem.graph.target[edge];
        pairWith[head] = count++;
      }
      const pair = pairWith[head];
      pairOf[edge] = pair;
      if (leadsFrom(problem, edge, source[pair]) && !(weight[forward[pair]] <= weight[edge]))
        forward[pair] = edge;
      if (leadsFrom(problem, edge, target[pair]) && !(weight[back[pair]] <= weight[edge])) back[pair] = edge;
    }
  }
  const cut = (items: Int32Array): Int32Array => items.slice(0, count);
  return { source: cut(source), target: cut(target), forward: cut(forward), back: cut(back), pairOf };
}
