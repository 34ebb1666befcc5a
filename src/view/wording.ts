/** The phrases that pictures and the page share. */

import type { Solution } from "../model/solution.js";
import { counted } from "../model/wording.js";

export function graphSize(vertices: number, edges: number): string {
  return `${counted(vertices, "vertex", "vertices")} and ${counted(edges, "edge")}`;
}

export function verdict(solution: Solution): string {
  const { status, problem, objective, maximize, lowerBound, upperBound, tolerance } = solution;
  const value = `${problem === "classic" ? "Weight" : "Objective"} ${objective}`;
  const bound = maximize ? `upper bound is ${upperBound}` : `lower bound is ${lowerBound}`;
  if (status !== "optimal") return `${value}, not proven optimal: the ${bound}`;
  return `${value}, proven optimal${tolerance ? ` to within ${tolerance}` : ""}`;
}

export function treeSize({ problem, trees = 1, terminals, vertices, edges }: Solution): string {
  if (problem !== "classic")
    return `${trees > 1 ? `${counted(trees, "tree")} have` : "The tree has"} ${graphSize(vertices.length, edges.length)}`;
  const subject = trees > 1 ? `${counted(trees, "tree")} join` : "The tree joins";
  return `${subject} ${counted(terminals.length, "terminal")} by ${counted(edges.length, "edge")}`;
}
