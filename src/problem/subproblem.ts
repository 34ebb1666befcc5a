/** Problems that are made of some edges of another. */
import { gather, range } from "../graph/arrays.js";
import type { Graph } from "../graph/graph.js";
import { SubgraphCutter } from "../graph/subgraph.js";
import type { int } from "../wasm/intrinsics.js";
import type { Block } from "./blocks.js";
import { createProblem, type Problem, withVariant } from "./problem.js";
import { Variant } from "./variant.js";

export interface Subproblem {
  readonly problem: Problem;
  /** For each vertex and edge here, its number in the whole graph. */
  readonly vertices: Int32Array;
  readonly edges: Int32Array;
  /** The edges here that belong to the given tree of the whole problem. */
  readonly tree: Int32Array;
}

export function cutBlocks(graph: Graph, blocks: readonly Block[], tree: Int32Array): Subproblem[] {
  const cutter = new SubgraphCutter(graph);
  const isInTree = markEdges(graph, tree);
  const subproblems: Subproblem[] = [];
  for (const block of blocks) subproblems.push(cut(cutter, block.edges, block.terminals, isInTree));
  return subproblems;
}

/**
 * Returns the subproblem of the edges of `tree` and those that `isChosen` marks, or null if the latter take it above
 * `maxEdges`.
 */
export function cutChosen(
  problem: Problem,
  isChosen: Uint8Array,
  tree: Int32Array,
  maxEdges: number,
): Subproblem | null {
  const { graph, terminals, variant } = problem;
  const isInTree = markEdges(graph, tree);
  const edges: int[] = [];
  for (let edge = 0; edge < graph.edgeCount; edge++) if (isChosen[edge] || isInTree[edge]) edges.push(edge);
  if (edges.length > maxEdges && edges.length > tree.length) return null;
  if (edges.length === 0 && variant) return null;
  const part = cut(new SubgraphCutter(graph), Int32Array.from(edges), terminals, isInTree);
  if (!variant) return part;
  const value = gather(variant.value, part.vertices);
  const own = new Variant(
    part.problem.graph,
    value,
    gather(variant.backWeight, part.edges),
    variant.isDirected,
  );
  return {
    problem: withVariant(part.problem, own),
    vertices: part.vertices,
    edges: part.edges,
    tree: part.tree,
  };
}

function markEdges(graph: Graph, edges: Int32Array): Uint8Array {
  const isMarked = new Uint8Array(graph.edgeCount);
  for (const edge of edges) isMarked[edge] = 1;
  return isMarked;
}

function cut(
  cutter: SubgraphCutter,
  edges: Int32Array,
  terminals: Int32Array,
  isInTree: Uint8Array,
): Subproblem {
  const { graph, vertices } = cutter.ofEdges(edges, terminals);
  const tree: int[] = [];
  for (let edge = 0; edge < edges.length; edge++) if (isInTree[edges[edge]]) tree.push(edge);
  return {
    problem: createProblem(graph, range(terminals.length)),
    vertices,
    edges,
    tree: Int32Array.from(tree),
  };
}
