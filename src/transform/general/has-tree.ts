import { Disconnected } from "../../solve/options.js";
import type { GeneralProblem } from "../general-problem.js";
import { isFeasible, type ShapeOptions } from "../shape.js";
import { Unreachable } from "./errors.js";
import { deleteForbidden } from "./forbidden.js";
import { separateLeaves } from "./leaf-vertices.js";
import { checkReach } from "./reach.js";
import { freeRequired } from "./required.js";

/** Returns whether the problem has an answer of this shape. It must pass `checkRequired`. */
export function hasTree(given: GeneralProblem, shape: ShapeOptions): boolean {
  if (given.treeCost !== undefined) return true;
  const { problem } = freeRequired(deleteForbidden(given).problem);
  try {
    if (!shape.forest) checkReach(problem);
    separateLeaves(problem);
    return isFeasible(problem, shape);
  } catch (error) {
    if (error instanceof Unreachable || error instanceof Disconnected) return false;
    throw error;
  }
}
