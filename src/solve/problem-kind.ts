/** All that a run and its portfolio need to know about one kind of problem. A new kind is one more entry here. */
import type { Engine } from "../engines/engine.js";
import { ENGINES, type EngineConfig, VARIANT_ENGINES } from "../engines/index.js";
import { findFirstTree, findFirstVariantTree } from "../heuristics/compiled.js";
import type { FirstTree } from "../heuristics/distance-network.js";
import type { Heuristics, HeuristicsContext } from "../heuristics/heuristics.js";
import { Improver } from "../heuristics/improver.js";
import { trimToTree, trimVariantTree } from "../problem/compiled.js";
import type { Trim } from "../problem/incumbent.js";
import type { Problem } from "../problem/problem.js";
import { findTreeFault, type TreeFault } from "../problem/tree-fault.js";
import type { Rule } from "../reduce/rule.js";
import { extendedRule, orderRules } from "../reduce/rules/index.js";
import { knownDualsRule, variantRulesFor } from "../reduce/variant/index.js";
import type { Task, Work } from "../runtime/work.js";

export interface ProblemKind {
  /** Finds some tree and some lower bound, in near-linear time. */
  findFirstTree(problem: Problem, work: Work): Task<FirstTree>;
  /** Makes a tree of the edges that a heuristic or an engine offers. */
  readonly trim: Trim;
  /** The check that every answer passes. */
  findFault(problem: Problem, edges: Int32Array): TreeFault | undefined;
  /** Returns the reduction rules for one kernel, in the order in which they run. */
  rulesFor(problem: Problem): readonly Rule[];
  /** The rule that reduces a kernel by a dual solution from an engine. */
  readonly dualRule: Rule;
  createHeuristics(context: HeuristicsContext): Heuristics;
  readonly engines: readonly EngineConfig[];
}

/** The Steiner tree problem in an undirected graph. */
export const classic: ProblemKind = {
  findFirstTree,
  trim: trimToTree,
  findFault: findTreeFault,
  rulesFor: orderRules,
  dualRule: extendedRule,
  createHeuristics: (context) => new Improver(context),
  engines: ENGINES,
};

/** Trees with prizes, vertex costs and directions: any problem with a `Variant`. */
export const arborescence: ProblemKind = {
  ...classic,
  findFirstTree: findFirstVariantTree,
  trim: trimVariantTree,
  rulesFor: variantRulesFor,
  dualRule: knownDualsRule,
  engines: VARIANT_ENGINES,
};

export function kindOf({ variant }: Problem): ProblemKind {
  return variant ? arborescence : classic;
}

export function engineNamed({ engines }: ProblemKind, name: string | undefined): Engine | undefined {
  return engines.find(({ engine }) => engine.name === name)?.engine;
}
