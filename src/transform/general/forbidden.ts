/** Forbidden edges are deleted. */
import { range } from "../../graph/compiled.js";
import type { GeneralProblem } from "../general-problem.js";
import { onEdges, type Step, unchanged } from "./step.js";

/** No required edge may be forbidden. */
export function deleteForbidden(problem: GeneralProblem): Step {
  const { graph, isForbidden, required } = problem;
  if (!isForbidden?.includes(1)) return unchanged(problem);
  const kept = range(graph.edgeCount).filter((edge) => !isForbidden[edge]);
  const position = new Int32Array(graph.edgeCount);
  for (let i = 0; i < kept.length; i++) position[kept[i]] = i;
  return {
    ...unchanged({ ...onEdges(problem, kept), required: required?.map((edge) => position[edge]) }),
    lift: (edges) => edges.map((edge) => kept[edge]),
  };
}
