/** The rules for a problem with a `Variant`, in the order in which they run. The degree rules follow each of them. */

import { classicView, hasCosts } from "../../problem/compiled.js";
import { isDirected, type Problem } from "../../problem/problem.js";
import { deleteDominated, deleteLongArcs, thinPockets } from "../compiled.js";
import type { Rule } from "../rule.js";
import { deleteByAllDuals, reducedCostRule, regionRule } from "../rules/index.js";

const longArcRule: Rule = {
  name: "long-edges",
  minEffort: 0,
  key: "longEdges",
  apply: ({ problem, work }, edits) => deleteLongArcs(problem, edits, work),
};

const dominanceRule: Rule = {
  name: "dominance",
  minEffort: 0,
  key: "dominance",
  apply: ({ problem, work }, edits) => deleteDominated(problem, edits, work),
};

/** A pocket must hold no prize. A cheapest tree in it may pass through a port, so no vertex may have a cost. */
const pocketRule: Rule = {
  name: "pocket",
  minEffort: 1,
  key: "pocket",
  isAlone: true,
  *apply({ problem, random, work }, edits) {
    if (!hasCosts(problem)) yield* thinPockets(classicView(problem), edits, random, work);
  },
};

/** Applies the dual solutions that the context has already. */
export const knownDualsRule: Rule = {
  name: "reduced-cost",
  minEffort: 1,
  key: "reducedCost",
  *apply(context, edits) {
    deleteByAllDuals(context, edits);
  },
};

export const VARIANT_RULES: readonly Rule[] = [
  longArcRule,
  dominanceRule,
  pocketRule,
  reducedCostRule,
  regionRule,
];

export function variantRulesFor(problem: Problem): readonly Rule[] {
  return isDirected(problem) ? [longArcRule, reducedCostRule] : VARIANT_RULES;
}
