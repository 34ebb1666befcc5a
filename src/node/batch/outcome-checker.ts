/**
 * Checks what a worker sends back against the sender's own copy of the graph. A tree, or the claim that
 * none exists, can be checked quickly. A lower bound cannot, and is only compared with the tree's weight.
 */
import { type Instance, toInstance } from "../../api/instance.js";
import { totalWeight, userWeight } from "../../model/network.js";
import { findShapeFault, isFeasible, type ShapeOptions } from "../../transform/shape.js";
import { loadGraph } from "./graph-files.js";
import { failure, type Outcome, type Request, TransientError, type Tree } from "./job.js";
import { type Reading, readGraph, readingId } from "./networks.js";

export class OutcomeChecker {
  private last: { readonly id: string; readonly reading: Promise<Reading> } | undefined;

  /** The outcome that `text` holds, or a failure that says what is wrong with it. */
  async check(request: Request, text: string): Promise<Outcome> {
    try {
      const outcome = parseOutcome(text);
      if (outcome.status === "error") return outcome;
      const { options } = request;
      const instance = toInstance((await this.read(request)).network, options);
      const fault =
        "edges" in outcome ? treeFault(instance, outcome, options) : infeasibilityFault(instance, options);
      if (fault) throw rejection(fault);
      return outcome;
    } catch (error) {
      return failure(error);
    }
  }

  private read(request: Request): Promise<Reading> {
    const id = readingId(request);
    if (this.last?.id !== id) {
      this.last = { id, reading: loadGraph(request.graph).then((bytes) => readGraph(request, bytes)) };
    }
    return this.last.reading;
  }
}

function rejection(fault: string): TransientError {
  return new TransientError(`the worker's answer was rejected: ${fault}`);
}

function parseOutcome(text: string): Outcome {
  try {
    const outcome: Outcome = JSON.parse(text);
    if (isWellFormed(outcome)) return outcome;
  } catch {
    // The text is not JSON, or lacks a field that `isWellFormed` reads.
  }
  throw rejection("it is not a result");
}

function isWellFormed(outcome: Outcome): boolean {
  const { seconds, warnings = [] } = outcome;
  if (!Number.isFinite(seconds) || !warnings.every((warning) => typeof warning === "string")) return false;
  if (outcome.status === "error" || outcome.status === "infeasible") {
    return typeof outcome.error === "string" && !("edges" in outcome);
  }
  return (
    outcome.status === (outcome.stoppedBy ? "feasible" : "optimal") &&
    !("error" in outcome) &&
    [outcome.weight, outcome.lowerBound].every(Number.isFinite) &&
    outcome.edges.every(({ index }) => Number.isInteger(index))
  );
}

function infeasibilityFault({ problem }: Instance, shape: ShapeOptions): string | undefined {
  return isFeasible(problem, shape) ? "it says that no tree exists, but one does" : undefined;
}

function treeFault({ network, problem }: Instance, tree: Tree, shape: ShapeOptions): string | undefined {
  const edges = tree.edges.map(({ index }) => index);
  const fault = findShapeFault(problem, edges, shape);
  if (fault) return `it is not a Steiner tree (${fault.kind})`;
  for (const { index, source, target, weight } of tree.edges) {
    const same =
      source === network.nameOf(network.source[index]) &&
      target === network.nameOf(network.target[index]) &&
      weight === userWeight(network, index);
    if (!same) return `its edge from ${source} to ${target} differs from the graph's`;
  }
  const weight = totalWeight(network, edges);
  if (tree.weight !== weight) return `its edges weigh ${weight}, not ${tree.weight}`;
  const boundFits = tree.status === "optimal" ? tree.lowerBound === weight : tree.lowerBound <= weight;
  return boundFits ? undefined : `its lower bound ${tree.lowerBound} does not fit its weight ${weight}`;
}
