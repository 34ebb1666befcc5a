import type { Random } from "../graph/random.js";
import type { Problem } from "../problem/problem.js";
import type { Task, Work } from "../runtime/work.js";
import type { AscentOptions } from "./ascent-options.js";
import { type Detours, findDetours } from "./dual.js";
import { ascend } from "./dual-ascent.js";

/**
 * Runs dual ascent and returns its detours. The two steps are one function so that a worker can run them as one
 * subtask.
 */
export function* ascendToDetours(
  problem: Problem,
  options: AscentOptions,
  random: Random,
  work: Work,
): Task<Detours> {
  return yield* findDetours(problem, yield* ascend(problem, options, random, work), work);
}
