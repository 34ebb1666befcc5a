import type { WeightOptions } from "../formats/read/options.js";
import { buildGraph } from "../graph/compiled.js";
import type { Graph } from "../graph/graph.js";
import { InputError, type VertexName } from "../model/errors.js";
import type { Network, Snap } from "../model/network.js";
import { withoutUnusedVertices } from "../model/unused-vertices.js";
import type { GeneralProblem } from "../transform/general-problem.js";
import { OutOfReach } from "../wasm/limit.js";
import { type GraphInput, toNetwork } from "./graph-input.js";
import { poseProblem } from "./problem-parts.js";
import { findTerminals, type TerminalOptions } from "./terminals.js";

export type { GraphInput };

/** Which problem to pose on a graph. All but `onWarning` is plain data. */
export interface InstanceOptions extends TerminalOptions, WeightOptions {}

/** A network and its terminals. The problem's vertices and edges are the network's, with the same numbers. */
export interface Instance {
  readonly network: Network;
  readonly problem: GeneralProblem;
  /** The names that `skipMissing` left out. */
  readonly missing: readonly VertexName[];
  readonly snaps: readonly Snap[] | undefined;
}

/** Many terminal sets on one network share its adjacency arrays. */
const graphs = new WeakMap<Network, Graph>();

export function toInstance(input: GraphInput, options: InstanceOptions = {}): Instance {
  const network = withoutUnusedVertices(toNetwork(input, options), options.terminals);
  const { vertices, missing, snaps } = findTerminals(network, options);
  const graph = graphs.get(network) ?? graphOf(network);
  graphs.set(network, graph);
  return { network, problem: poseProblem(network, graph, vertices), missing, snaps };
}

function graphOf(network: Network): Graph {
  try {
    return buildGraph(network.vertexCount, network);
  } catch (error) {
    throw blameSize(error, network);
  }
}

/** Memory that runs out before there is any answer is a matter of the input. Other errors stay as they are. */
export function blameSize(error: unknown, { file }: Pick<Network, "file">): unknown {
  return error instanceof OutOfReach
    ? new InputError(`the graph is too large: ${error.message}`, { file })
    : error;
}
