/** The check of a tree against the problem as the user posed it. It shares no code with the transformations. */
import { decimalScale, decimalSum } from "../../graph/decimals.js";
import { UnionFind } from "../../graph/union-find.js";
import type { GeneralProblem } from "../general-problem.js";
import type { ShapeFault, ShapeOptions } from "../shape.js";

export interface Tree {
  readonly edges: ArrayLike<number> & Iterable<number>;
  /** The vertices that are trees without an edge. A terminal need not be named. */
  readonly lone?: readonly number[];
}

/** Returns the tree that an answer with these edges and vertices stands for. */
export function treeOf(
  { treeCost }: GeneralProblem,
  edges: Tree["edges"],
  vertices: readonly number[] = [],
): Tree {
  const mayBeLone = treeCost !== undefined || (edges.length === 0 && vertices.length === 1);
  return { edges, lone: mayBeLone ? vertices : [] };
}

export type GeneralFault =
  | ShapeFault
  | { readonly kind: "forbidden edge" | "required edge"; readonly edge: number }
  | { readonly kind: "stray vertex"; readonly vertex: number }
  | { readonly kind: "building within"; readonly building: number }
  | { readonly kind: "group missed"; readonly group: Int32Array };

/** Returns 1 for each vertex of the tree. */
export function verticesOf({ graph, isTerminal }: GeneralProblem, { edges, lone = [] }: Tree): Uint8Array {
  const holds = isTerminal.slice();
  for (const vertex of lone) holds[vertex] = 1;
  for (const edge of edges) holds[graph.source[edge]] = holds[graph.target[edge]] = 1;
  return holds;
}

/** The edges must hold no cycle. */
export function countTrees(problem: GeneralProblem, tree: Tree): number {
  return verticesOf(problem, tree).reduce((count, isHeld) => count + isHeld, 0) - tree.edges.length;
}

export function findGeneralFault(
  problem: GeneralProblem,
  tree: Tree,
  shape: ShapeOptions,
): GeneralFault | undefined {
  const { graph, terminals, isForbidden, isArc, required = [], groups = [] } = problem;
  const { source, target } = graph;
  const sets = new UnionFind(graph.vertexCount);
  const degree = new Int32Array(graph.vertexCount);
  for (const edge of tree.edges) {
    if (!(edge >= 0 && edge < graph.edgeCount)) return { kind: "unknown edge", edge };
    if (isForbidden?.[edge]) return { kind: "forbidden edge", edge };
    if (!sets.union(source[edge], target[edge])) return { kind: "cycle", edge };
    degree[source[edge]]++;
    degree[target[edge]]++;
  }
  const used = new Set(tree.edges);
  for (const edge of required) if (!used.has(edge)) return { kind: "required edge", edge };
  const fault = problem.treeCost === undefined && findLoosePart(problem, tree, sets, shape);
  if (fault) return fault;
  const within = shape.leaves ? terminals.find((terminal) => degree[terminal] > 1) : undefined;
  if (within !== undefined) return { kind: "terminal within", terminal: within };
  const building = problem.isLeaf?.findIndex((isLeaf, vertex) => isLeaf === 1 && degree[vertex] > 1) ?? -1;
  if (building >= 0) return { kind: "building within", building };
  const holds = verticesOf(problem, tree);
  const group = groups.find((members) => !members.some((vertex) => holds[vertex]));
  if (group) return { kind: "group missed", group };
  if (!isArc) return undefined;
  for (const [edge, head] of headsOf(problem, tree))
    if (isArc[edge] && head !== target[edge]) return { kind: "wrong direction", edge };
  return undefined;
}

/** A forest has one tree in each component of the edges that are not forbidden. `sets` are the answer's trees. */
function findLoosePart(
  { graph, terminals, isForbidden, required = new Int32Array() }: GeneralProblem,
  { edges, lone = [] }: Tree,
  sets: UnionFind,
  { forest }: ShapeOptions,
): GeneralFault | undefined {
  const components = new UnionFind(graph.vertexCount);
  for (let edge = 0; forest && edge < graph.edgeCount; edge++)
    if (!isForbidden?.[edge]) components.union(graph.source[edge], graph.target[edge]);
  const treeIn = new Map<number, number>();
  const isJoined = (end: number, mayStartTree: boolean): boolean => {
    const component = forest ? components.find(end) : 0;
    if (!treeIn.has(component) && (mayStartTree || treeIn.size === 0)) treeIn.set(component, sets.find(end));
    return treeIn.get(component) === sets.find(end);
  };
  for (const terminal of terminals)
    if (!isJoined(terminal, true)) return { kind: "terminal apart", terminal };
  for (const edge of required) if (!isJoined(graph.source[edge], true)) return { kind: "stray edge", edge };
  for (const edge of edges) if (!isJoined(graph.source[edge], false)) return { kind: "stray edge", edge };
  const vertex = lone.find((each) => !isJoined(each, false));
  return vertex === undefined ? undefined : { kind: "stray vertex", vertex };
}

/**
 * Returns for each edge of the root's tree its end that is farther from the root. Empty without a root or directions.
 * Each other tree of a directed forest is followed from a vertex into which no arc leads.
 */
export function headsOf(
  { graph, root, isArc, treeCost }: GeneralProblem,
  { edges }: Tree,
): Map<number, number> {
  const all = Array.from(edges);
  const heads = follow(graph, all, root === undefined ? [] : [root]);
  if (!isArc || treeCost === undefined) return heads;
  const arcHeads = all.filter((edge) => isArc[edge]).map((edge) => graph.target[edge]);
  const twoWay = all.filter((edge) => !isArc[edge]);
  const isEntered = new Set([...arcHeads, ...follow(graph, twoWay, arcHeads).values()]);
  const starts = all.map((edge) => graph.source[edge]).filter((vertex) => !isEntered.has(vertex));
  return follow(graph, all, root === undefined ? starts : [root, ...starts]);
}

/** Follows `edges` as far as they lead from each of `starts` in turn. Returns the end at which each one arrived. */
function follow(
  graph: GeneralProblem["graph"],
  edges: readonly number[],
  starts: readonly number[],
): Map<number, number> {
  const heads = new Map<number, number>();
  const used = new Set(edges);
  const stack = [...starts].reverse();
  for (let vertex = stack.pop(); vertex !== undefined; vertex = stack.pop()) {
    for (let arc = graph.firstArc[vertex]; arc < graph.firstArc[vertex + 1]; arc++) {
      if (!used.delete(graph.arcEdge[arc])) continue;
      heads.set(graph.arcEdge[arc], graph.arcHead[arc]);
      stack.push(graph.arcHead[arc]);
    }
  }
  return heads;
}

/** Adds up the tree's objective from the user's own numbers, as decimals. `size` is the sum of the terms without their signs. */
export function objectiveOf(
  problem: GeneralProblem,
  tree: Tree,
): { objective: number; size: number; isWhole: boolean } {
  const { graph, prize, vertexWeight, treeCost, maximize = false } = problem;
  const holds = verticesOf(problem, tree);
  const terms = Array.from(tree.edges, (edge) => graph.weight[edge]);
  for (let vertex = 0; vertex < holds.length; vertex++)
    if (holds[vertex] && vertexWeight?.[vertex]) terms.push(vertexWeight[vertex]);
  for (let trees = treeCost ? countTrees(problem, tree) : 0; trees > 0; trees--)
    terms.push(treeCost as number);
  const costCount = terms.length;
  for (let vertex = 0; vertex < holds.length; vertex++)
    if (Boolean(holds[vertex]) === maximize && prize?.[vertex]) terms.push(prize[vertex]);
  const [numbers, all] = [Float64Array.from(terms), Array.from(terms.keys())];
  const size = decimalSum(numbers, all);
  const isWhole = terms.every(Number.isInteger);
  if (!maximize) return { objective: size, size, isWhole };
  const [costs, prizes] = [all.slice(0, costCount), all.slice(costCount)].map((part) =>
    decimalSum(numbers, part),
  );
  const scale = decimalScale(numbers, Infinity, 2 ** 51 / size);
  const objective = scale ? (Math.round(prizes * scale) - Math.round(costs * scale)) / scale : prizes - costs;
  return { objective, size, isWhole };
}
