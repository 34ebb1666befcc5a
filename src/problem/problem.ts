import type { Graph } from "../graph/graph.js";
import type { Random } from "../graph/random.js";
import type { int } from "../wasm/intrinsics.js";
import type { Variant } from "./variant.js";

/** A Steiner tree problem on dense integer vertices. */
export interface Problem {
  readonly graph: Graph;
  /** Distinct. */
  readonly terminals: Int32Array;
  readonly isTerminal: Uint8Array;
  /** Null for the classic problem. */
  readonly variant: Variant | null;
}

/** Returns a classic problem. It keeps the terminals in the order of their first mention. */
export function createProblem(graph: Graph, terminals: ArrayLike<int>): Problem {
  const isTerminal = new Uint8Array(graph.vertexCount);
  const distinct = new Int32Array(terminals.length);
  let count = 0;
  for (let i = 0; i < terminals.length; i++) {
    if (isTerminal[terminals[i]]) continue;
    isTerminal[terminals[i]] = 1;
    distinct[count++] = terminals[i];
  }
  return { graph, terminals: distinct.slice(0, count), isTerminal, variant: null };
}

export function withVariant({ graph, terminals, isTerminal }: Problem, variant: Variant | null): Problem {
  return { graph, terminals, isTerminal, variant };
}

/** Returns the same problem with one more terminal, which comes last. */
export function withTerminal({ graph, terminals, variant }: Problem, vertex: int): Problem {
  const all = new Int32Array(terminals.length + 1).fill(vertex);
  all.set(terminals);
  return withVariant(createProblem(graph, all), variant);
}

/** Returns the classic problem with the same terminals on another graph with the same vertices. */
export function onGraph({ terminals, isTerminal }: Problem, graph: Graph): Problem {
  return { graph, terminals, isTerminal, variant: null };
}

/** Returns what a tree pays for each arc when it is directed away from its root. */
export function arcCostsOf({ graph, variant }: Problem): Float64Array {
  return variant ? variant.arcCost : graph.arcWeight;
}

export function isDirected({ variant }: Problem): boolean {
  return variant ? variant.isDirected : false;
}

/** Returns what it costs to leave a vertex out: 0 for a terminal, which cannot be left out. */
export function prizeOf({ isTerminal, variant }: Problem, vertex: int): number {
  return variant && !isTerminal[vertex] ? Math.max(0, variant.value[vertex]) : 0;
}

/** Returns the terminals and then the vertices with a prize. Some best tree has no other leaves. */
export function wantedVertices(problem: Problem): Int32Array {
  const wanted: int[] = [];
  for (const terminal of problem.terminals) wanted.push(terminal);
  for (let vertex = 0; vertex < problem.graph.vertexCount; vertex++)
    if (prizeOf(problem, vertex) > 0) wanted.push(vertex);
  return Int32Array.from(wanted);
}

/** Returns a vertex from which every tree can be directed, or -1 if there is no terminal. */
export function randomRoot(problem: Problem, random: Random): int {
  const { terminals } = problem;
  if (terminals.length === 0) return -1;
  return isDirected(problem) ? terminals[0] : terminals[random.below(terminals.length)];
}
