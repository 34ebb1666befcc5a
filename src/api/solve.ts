import { terminalGroups } from "../graph/groups.js";
import { InfeasibleError, InputError } from "../model/errors.js";
import { type Network, totalWeight, userWeight } from "../model/network.js";
import { roundedUp } from "../model/scaling.js";
import type { Solution, SolutionEdge } from "../model/solution.js";
import {
  Disconnected,
  type Outcome,
  type RunOptions,
  type SearchOptions,
  TooHeavy,
} from "../solve/options.js";
import { solveProblem } from "../solve/run.js";
import { checkSearchOptions } from "./check-options.js";
import { forestSolver } from "./forest.js";
import { guardedSolver } from "./grid.js";
import { type HintOptions, resolveHints } from "./hints.js";
import { blameSize, type GraphInput, type Instance, type InstanceOptions, toInstance } from "./instance.js";
import { Blocked, leafSolver } from "./leaves.js";
import { findShapeFault, type ShapeOptions } from "./shape.js";
import { convertedProgress, remaining } from "./solver.js";

export interface SolveOptions extends SearchOptions, InstanceOptions, ShapeOptions, HintOptions {}

/** A tolerance below this share of a small weight is the noise of doubles: the result states it, but no warning does. */
const NEGLIGIBLE = 1e-12;

/** The cheapest tree that joins the terminals. Throws InputError or InfeasibleError. */
export async function solve(input: GraphInput, options: SolveOptions = {}): Promise<Solution> {
  const started = performance.now();
  checkSearchOptions(options);
  const instance = toInstance(input, options);
  const { network, problem } = instance;
  const { forest = false, leaves, onWarning } = options;
  if (problem.terminals.length === 0)
    onWarning?.("there are no terminals, so the tree is empty; --terminals names them");
  const trees = forest ? terminalGroups(problem.graph, problem.terminals).length : undefined;
  if (trees !== undefined && trees > 1 && (options.cut ?? options.decomposition) !== undefined)
    throw new InputError("a cut or decomposition is for one tree, and this forest has several");
  let solver = guardedSolver(solveProblem);
  if (forest) solver = forestSolver(solver);
  if (leaves) solver = leafSolver(solver, forest);
  const outcome = await solver(problem, remaining(runOptions(instance, options), started)).catch((error) => {
    throw named(error, network);
  });
  if (findShapeFault(problem, outcome.edges, options)) throw new Error("the answer is not a Steiner tree");
  const solution = toSolution(instance, outcome, trees);
  if ((solution.tolerance ?? 0) > NEGLIGIBLE * Math.min(solution.weight, 1000)) {
    onWarning?.(
      `the weights have too many digits and were rounded for the search: the bound holds to within ${solution.tolerance}`,
    );
  }
  return solution;
}

/** Only what the search needs, with progress in the user's unit. */
function runOptions(instance: Instance, options: SolveOptions): RunOptions {
  const { algorithm, reduce, timeLimit, memoryLimit, gap, threads, seed, signal } = options;
  const { scale } = instance.network;
  return {
    ...{ algorithm, reduce, timeLimit, memoryLimit, gap, threads, seed, signal },
    hints: resolveHints(instance, options),
    onProgress: convertedProgress(options, (weight) => weight / scale),
  };
}

/** The solver's errors in the user's names. */
function named(error: unknown, network: Network): unknown {
  if (error instanceof TooHeavy) {
    return new InputError("the tree weighs 2^53 or more, beyond exact arithmetic: use a larger unit", {
      file: network.file,
    });
  }
  if (!(error instanceof Disconnected)) return blameSize(error, network);
  const groups = error.groups.map((group) => group.map((vertex) => network.nameOf(vertex)));
  return new InfeasibleError(groups, error instanceof Blocked ? " without passing through a terminal" : "");
}

function toSolution(
  { network, problem, missing, snaps }: Instance,
  outcome: Outcome,
  trees?: number,
): Solution {
  const { stoppedBy, edges, stages } = outcome;
  const weight = totalWeight(network, edges);
  // A finished search leaves a gap only if it ran on a coarser grid.
  const slack = stoppedBy ? 0 : (outcome.weight - outcome.lowerBound) / network.scale;
  const tolerance = edges.length === 0 ? 0 : (network.rounding?.tolerance ?? 0) + (slack && roundedUp(slack));
  return {
    status: stoppedBy ? "feasible" : "optimal",
    ...(stoppedBy && { stoppedBy }),
    weight,
    lowerBound: stoppedBy ? Math.min(weight, outcome.lowerBound / network.scale) : weight,
    ...(tolerance > 0 && { tolerance }),
    terminals: Array.from(problem.terminals, (terminal) => network.nameOf(terminal)),
    ...(missing.length > 0 && { missingTerminals: missing }),
    ...(snaps && { snaps }),
    ...(trees !== undefined && { trees }),
    edges: Array.from(edges, (index) => toEdge(network, index)),
    stages,
  };
}

function toEdge(network: Network, index: number): SolutionEdge {
  const line = network.lines?.[index];
  return {
    source: network.nameOf(network.source[index]),
    target: network.nameOf(network.target[index]),
    weight: userWeight(network, index),
    index,
    ...(line && { line }),
  };
}
