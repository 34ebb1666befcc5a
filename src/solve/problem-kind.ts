/** All that a run and its portfolio need to know about one kind of problem. A new kind is one more entry here. */
import type { Engine } from "../engines/engine.js";
import { ENGINES, type EngineConfig } from "../engines/index.js";
import { findFirstTree } from "../heuristics/compiled.js";
import type { FirstTree } from "../heuristics/distance-network.js";
import type { Heuristics, HeuristicsContext } from "../heuristics/heuristics.js";
import { Improver } from "../heuristics/improver.js";
import { trimToTree } from "../problem/compiled.js";
import type { Trim } from "../problem/incumbent.js";
import type { Problem } from "../problem/problem.js";
import { findTreeFault, type TreeFault } from "../problem/tree-fault.js";
import type { Rule } from "../reduce/rule.js";
import { orderRules } from "../reduce/rules/index.js";
import type { Task, Work } from "../runtime/work.js";

export interface ProblemKind {
  readonly name: string;
  /** Finds some tree and some lower bound, in near-linear time. */
  findFirstTree(problem: Problem, work: Work): Task<FirstTree>;
  /** Makes a tree of the edges that a heuristic or an engine offers. */
  readonly trim: Trim;
  /** The check that every answer passes. */
  findFault(problem: Problem, edges: Int32Array): TreeFault | undefined;
  /** Returns the reduction rules for one kernel, in the order in which they run. */
  rulesFor(problem: Problem): readonly Rule[];
  createHeuristics(context: HeuristicsContext): Heuristics;
  readonly engines: readonly EngineConfig[];
}

/** The Steiner tree problem in an undirected graph. */
export const classic: ProblemKind = {
  name: "classic",
  findFirstTree,
  trim: trimToTree,
  findFault: findTreeFault,
  rulesFor: orderRules,
  createHeuristics: (context) => new Improver(context),
  engines: ENGINES,
};

export const PROBLEM_KINDS: readonly ProblemKind[] = [classic];

export function engineNamed({ engines }: ProblemKind, name: string | undefined): Engine | undefined {
  return engines.find(({ engine }) => engine.name === name)?.engine;
}
