import type { Problem } from "../../../problem/problem.js";
import { type Task, Work } from "../../../runtime/work.js";
import { widthOf } from "../../../structure/decomposition.js";
import { Parameters } from "../../../structure/parameters.js";
import { pocketsOf } from "../../pockets.js";
import type { Structure } from "../protocol.js";

/** Ticks for narrowing the first decomposition: about a tenth of a second, as it runs after each click. */
const EFFORT = 20_000_000;

/**
 * Returns the cut and the pockets that the page overlays. Heuristics find them, so a smaller cut or width may exist.
 */
export function* findStructure(problem: Problem): Task<Structure> {
  const parameters = new Parameters(problem, new Work());
  yield* parameters.findFirstCut();
  yield* parameters.findKFree(EFFORT);
  const { cut, kFree } = parameters;
  return { cut, pockets: pocketsOf(problem.graph, kFree), width: widthOf(kFree) };
}
