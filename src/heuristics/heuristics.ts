/** The interface between a portfolio and the heuristics of its kind of problem. */
import type { Dual } from "../bounds/dual.js";
import type { Random } from "../graph/random.js";
import type { Incumbent } from "../problem/incumbent.js";
import type { ReducedProblem } from "../problem/reduced-problem.js";
import type { Task, Work } from "../runtime/work.js";

export interface HeuristicsContext {
  readonly work: Work;
  readonly random: Random;
  /** Returns the smallest kernel so far. When the heuristics are created, that is the whole problem. */
  latest(): ReducedProblem;
  /** Solves a subgraph exactly. Its incumbent must have a tree. */
  search(incumbent: Incumbent): Task;
}

export interface Heuristics {
  /** Their share of the portfolio's work. */
  readonly share: number;
  /** How often each heuristic has improved the best tree. */
  readonly gains: ReadonlyMap<string, number>;
  /** Gives a kernel's incumbent a tree if it has none, as near to the best as the kernel allows. */
  giveTree(reduced: ReducedProblem): Task;
  /** Looks for a better tree along a dual solution, if that seems worth the work. */
  tryDual(dual: Dual, reduced: ReducedProblem): Task;
  /** Looks for better trees until it is stopped. */
  run(): Task;
}
