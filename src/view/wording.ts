/** The phrases that pictures and the page share. */

import type { Solution } from "../model/solution.js";
import { counted } from "../model/wording.js";

export function graphSize(vertices: number, edges: number): string {
  return `${counted(vertices, "vertex", "vertices")} and ${counted(edges, "edge")}`;
}

export function verdict({ status, weight, lowerBound, tolerance }: Solution): string {
  if (status !== "optimal") return `Weight ${weight}, not proven optimal: the lower bound is ${lowerBound}`;
  return `Weight ${weight}, proven optimal${tolerance ? ` to within ${tolerance}` : ""}`;
}

export function treeSize({ trees = 1, terminals, edges }: Solution): string {
  const subject = trees > 1 ? `${counted(trees, "tree")} join` : "The tree joins";
  return `${subject} ${counted(terminals.length, "terminal")} by ${counted(edges.length, "edge")}`;
}
