/**
 * From any weights to whole numbers whose sums are exact in doubles.
 *
 * The scale comes from a known tree. A heavier edge is in no better tree, so it is capped and costs no precision.
 * If a power of ten makes the other weights whole and keeps that tree within `TREE_LIMIT`, nothing is lost.
 * Otherwise they are rounded down, which keeps every lower bound true. The search is repeated if it finds a tree
 * that is so much lighter that it allows an exact or a needed finer scale.
 */
import { hasWholeWeights, heaviestForest } from "../graph/compiled.js";
import { decimalScale, decimalSum } from "../graph/decimals.js";
import { onGraph, type Problem } from "../problem/problem.js";
import type { Outcome, RunOptions } from "../solve/options.js";
import { MAX_REDUCIBLE } from "../solve/run.js";
import {
  addStages,
  type Known,
  remaining,
  type Solver,
  solveTransformed,
  type Transformation,
} from "./transformation.js";

/** The weight of the heaviest tree that is solved exactly, in units of its last digit. */
export const TREE_LIMIT = MAX_REDUCIBLE;
/** A tree is called optimal only if no other can be lighter by more than this fraction. */
export const MAX_TOLERANCE = 1e-9;
/**
 * Where fractions are rounded, the known tree's mean edge gets at least this many units. Each edge loses less than
 * one, which is half the tolerance. More digits would be noise to the LP solver, and slow the proof.
 */
const UNITS_PER_EDGE = 2 / MAX_TOLERANCE;
/** Doubles end soon after this. */
const LARGEST_SCALE = 2 ** 1000;

interface Scale {
  readonly scale: number;
  readonly isExact: boolean;
  /** No best tree is heavier than this. */
  readonly upper: number;
}

/** `firstTree` finds some tree on any weights. The third argument of `solver` tells whether nothing was rounded. */
export function roundingSolver(
  firstTree: (problem: Problem) => Promise<Int32Array>,
  solver: (problem: Problem, options: RunOptions, isExact: boolean) => Promise<Outcome>,
): Solver {
  return async (problem, options) => {
    const started = performance.now();
    const solveAt = (scale: Scale, known?: Known): Promise<Outcome> => {
      const inner: Solver = (derived, rest) => solver(derived, rest, scale.isExact);
      return solveTransformed(problem, rescale(problem, scale, known), inner, remaining(options, started));
    };
    const heaviest = heaviestForest(problem.graph);
    if (heaviest <= TREE_LIMIT && hasWholeWeights(problem.graph)) return solver(problem, options, true);
    const forAnyTree = exactScale(problem, heaviest);
    if (forAnyTree) return solveAt(forAnyTree);

    const edges = options.start ?? (await firstTree(problem));
    let scale = scaleFor(problem, edges);
    let outcome = await solveAt(scale, { edges, lowerBound: 0 });
    while (!outcome.stoppedBy && outcome.lowerBound < outcome.weight && !scale.isExact) {
      const next = scaleFor(problem, outcome.edges);
      const isTooCoarse = outcome.weight - outcome.lowerBound > (MAX_TOLERANCE / 2) * outcome.weight;
      const isFiner = next.scale > scale.scale && (isTooCoarse || next.scale <= 1);
      if (!next.isExact && !isFiner) break;
      scale = next;
      const refined = await solveAt(scale, outcome);
      outcome = { ...refined, stages: addStages(outcome.stages, refined.stages) };
    }
    return outcome;
  };
}

function exactScale({ graph }: Problem, upper: number): Scale | undefined {
  const scale = upper <= TREE_LIMIT && decimalScale(graph.weight, upper * (1 + 1e-12), TREE_LIMIT / upper);
  return scale ? { scale, isExact: true, upper } : undefined;
}

/** An inexact scale is a power of two, by which doubles multiply exactly. */
function scaleFor(problem: Problem, tree: Int32Array): Scale {
  const upper = decimalSum(problem.graph.weight, tree);
  const exact = exactScale(problem, upper);
  if (exact) return exact;
  const finest = Math.min(LARGEST_SCALE, 2 ** Math.floor(Math.log2(TREE_LIMIT / upper)));
  const enough = 2 ** Math.ceil(Math.log2((UNITS_PER_EDGE * tree.length) / upper));
  // Digits before the decimal point are kept as far as they fit.
  return { scale: Math.min(finest, Math.max(1, enough)), isExact: false, upper };
}

function rescale(problem: Problem, { scale, isExact, upper }: Scale, known?: Known): Transformation {
  const { graph } = problem;
  const cap = Math.ceil(upper * scale) + 1;
  const weight = new Float64Array(graph.edgeCount);
  for (let edge = 0; edge < weight.length; edge++) {
    const scaled = graph.weight[edge] * scale;
    weight[edge] = Math.min(cap, isExact ? Math.round(scaled) : Math.floor(scaled));
  }
  return {
    ...{ problem: onGraph(problem, graph.withWeights(weight)), scale, known, offset: 0 },
    lift: (edges) => edges,
    roundingLoss: isExact ? 0 : graph.vertexCount,
    options: { start: known?.edges },
  };
}
