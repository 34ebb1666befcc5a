/** What the methods for the classic problem can make of a `Variant`. */
import type { int } from "../wasm/intrinsics.js";
import { createProblem, type Problem } from "./problem.js";
import type { Variant } from "./variant.js";

/** Returns the classic problem whose terminals are all vertices that matter: the terminals, and those with a value. */
export function classicView({ graph, isTerminal, variant }: Problem): Problem {
  const { value } = variant as Variant;
  const marked: int[] = [];
  for (let vertex = 0; vertex < value.length; vertex++)
    if (isTerminal[vertex] || value[vertex] !== 0) marked.push(vertex);
  return createProblem(graph, Int32Array.from(marked));
}

export function hasCosts({ variant }: Problem): boolean {
  for (const value of (variant as Variant).value) if (value < 0) return true;
  return false;
}
