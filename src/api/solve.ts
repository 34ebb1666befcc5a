import { terminalGroups } from "../graph/groups.js";
import { InfeasibleError, InputError } from "../model/errors.js";
import { type Network, userWeight } from "../model/network.js";
import type { Solution, SolutionEdge } from "../model/solution.js";
import {
  Disconnected,
  type Outcome,
  type RunOptions,
  type SearchOptions,
  TooHeavy,
} from "../solve/options.js";
import { Blocked } from "../transform/hosts.js";
import { solveShape, toleranceOf } from "../transform/index.js";
import { findShapeFault, type ShapeOptions } from "../transform/shape.js";
import { remaining } from "../transform/transformation.js";
import { checkSearchOptions } from "./check-options.js";
import { type HintOptions, resolveHints } from "./hints.js";
import { blameSize, type GraphInput, type Instance, type InstanceOptions, toInstance } from "./instance.js";

export interface SolveOptions extends SearchOptions, InstanceOptions, ShapeOptions, HintOptions {}

/** A tolerance below this share of a small weight is the noise of doubles: the result states it, but no warning does. */
const NEGLIGIBLE = 1e-12;

/** The cheapest tree that joins the terminals. Throws InputError or InfeasibleError. */
export async function solve(input: GraphInput, options: SolveOptions = {}): Promise<Solution> {
  const started = performance.now();
  checkSearchOptions(options);
  const instance = toInstance(input, options);
  const { network, problem } = instance;
  const { forest, onWarning } = options;
  if (problem.terminals.length === 0)
    onWarning?.("there are no terminals, so the tree is empty; --terminals names them");
  const trees = forest ? terminalGroups(problem.graph, problem.terminals).length : undefined;
  if (trees !== undefined && trees > 1 && (options.cut ?? options.decomposition) !== undefined)
    throw new InputError("a cut or decomposition is for one tree, and this forest has several");
  const outcome = await solveShape(problem, options, remaining(runOptions(instance, options), started)).catch(
    (error) => {
      throw named(error, network);
    },
  );
  if (findShapeFault(problem, outcome.edges, options)) throw new Error("the answer is not a Steiner tree");
  const solution = toSolution(instance, outcome, trees);
  if ((solution.tolerance ?? 0) > NEGLIGIBLE * Math.min(solution.weight, 1000)) {
    onWarning?.(
      `the weights have too many digits and were rounded for the search: the bound holds to within ${solution.tolerance}`,
    );
  }
  return solution;
}

/** Only the options that the search needs. */
function runOptions(instance: Instance, options: SolveOptions): RunOptions {
  const { algorithm, reduce, timeLimit, memoryLimit, gap, threads, seed, signal, onProgress } = options;
  return {
    ...{ algorithm, reduce, timeLimit, memoryLimit, gap, threads, seed, signal, onProgress },
    hints: resolveHints(instance, options),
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
  const { stoppedBy, edges, weight, lowerBound, stages, gaveUp } = outcome;
  const tolerance = toleranceOf(outcome);
  return {
    status: stoppedBy ? "feasible" : "optimal",
    ...(stoppedBy && { stoppedBy }),
    ...(stoppedBy && gaveUp.length > 0 && { gaveUp }),
    weight,
    lowerBound: stoppedBy ? lowerBound : weight,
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
