import type { Graph } from "../graph/graph.js";
import type { int } from "../wasm/intrinsics.js";

/** A Steiner tree problem on dense integer vertices. */
export interface Problem {
  readonly graph: Graph;
  /** No terminal occurs twice. */
  readonly terminals: Int32Array;
  readonly isTerminal: Uint8Array;
}

/** Keeps the terminals in the order of their first mention. */
export function createProblem(graph: Graph, terminals: ArrayLike<int>): Problem {
  const isTerminal = new Uint8Array(graph.vertexCount);
  const distinct = new Int32Array(terminals.length);
  let count = 0;
  for (let i = 0; i < terminals.length; i++) {
    if (isTerminal[terminals[i]]) continue;
    isTerminal[terminals[i]] = 1;
    distinct[count++] = terminals[i];
  }
  return { graph, terminals: distinct.slice(0, count), isTerminal };
}

/** Returns the same problem on another graph with the same vertices. */
export function onGraph({ terminals, isTerminal }: Problem, graph: Graph): Problem {
  return { graph, terminals, isTerminal };
}
