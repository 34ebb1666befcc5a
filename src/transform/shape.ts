/** What an answer may look like: one tree or a forest, with terminals anywhere or only as leaves. */
import { terminalGroups } from "../graph/groups.js";
import type { Problem } from "../problem/problem.js";
import { findTreeFault, type TreeFault } from "../problem/tree-fault.js";
import { Disconnected } from "../solve/options.js";
import { joinGroups } from "./forest.js";
import { findHosts } from "./hosts.js";

export interface ShapeOptions {
  /** A tree in each component that holds terminals, where one tree cannot join them all. */
  readonly forest?: boolean;
  /** No tree passes through a terminal: each is a leaf. */
  readonly leaves?: boolean;
}

export type ShapeFault = TreeFault | { readonly kind: "terminal within"; readonly terminal: number };

/** Why `edges` are no answer of this shape. */
export function findShapeFault(
  problem: Problem,
  edges: ArrayLike<number>,
  { forest, leaves }: ShapeOptions,
): ShapeFault | undefined {
  const { graph, terminals } = problem;
  const all = Array.from(edges);
  const unknown = all.find((edge) => !(edge >= 0 && edge < graph.edgeCount));
  if (unknown !== undefined) return { kind: "unknown edge", edge: unknown };
  const joined = forest ? joinGroups(problem).problem : problem;
  for (let bridge = graph.edgeCount; bridge < joined.graph.edgeCount; bridge++) all.push(bridge);
  const fault = findTreeFault(joined, all);
  if (fault || !leaves) return fault;
  const degree = new Int32Array(graph.vertexCount);
  for (let i = 0; i < edges.length; i++) {
    degree[graph.source[edges[i]]]++;
    degree[graph.target[edges[i]]]++;
  }
  const terminal = terminals.find((terminal) => degree[terminal] > 1);
  return terminal === undefined ? undefined : { kind: "terminal within", terminal };
}

/** Whether the problem has an answer of this shape. */
export function isFeasible(problem: Problem, { forest, leaves }: ShapeOptions): boolean {
  const groups = terminalGroups(problem.graph, problem.terminals);
  if (groups.length > 1 && !forest) return false;
  try {
    if (leaves) findHosts(problem, groups);
    return true;
  } catch (error) {
    if (error instanceof Disconnected) return false;
    throw error;
  }
}
