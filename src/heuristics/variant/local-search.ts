/** Local search for a `Variant`: it takes in further prizes, and then looks for a cheaper way to join what it has. */
import type { Random } from "../../graph/random.js";
import {
  arcCostsOf,
  createProblem,
  isDirected,
  type Problem,
  prizeOf,
  randomRoot,
} from "../../problem/problem.js";
import type { Variant } from "../../problem/variant.js";
import { weighVariantTree } from "../../problem/variant-tree.js";
import { hasCosts } from "../../problem/variant-view.js";
import type { Task, Work } from "../../runtime/work.js";
import { closeScopeKeeping, type int, openScope } from "../../wasm/intrinsics.js";
import { insertVertices } from "../insertion.js";
import { moveKeys } from "../key-moves.js";
import { growVariantTree, spanVariant, verticesOfTree } from "./construction.js";
import { exchangePaths } from "./path-exchange.js";

const MOVES = 4;

/** Applies the kinds of move in turn, until none gains or `passes` of each are done. */
export function* descendVariant(
  problem: Problem,
  start: Int32Array,
  random: Random,
  work: Work,
  passes: number,
): Task<Int32Array> {
  let tree = start;
  let weight = weighVariantTree(problem, tree);
  for (let step = 0, failures = 0; failures < MOVES && step < MOVES * passes; step++) {
    openScope();
    const moved = yield* move(problem, tree, step % MOVES, random, work);
    const next = moved ? weighVariantTree(problem, moved) : Infinity;
    tree = closeScopeKeeping(next < weight ? (moved as Int32Array) : tree);
    failures = next < weight ? 0 : failures + 1;
    weight = Math.min(weight, next);
    if (work.spend(3 * problem.graph.vertexCount)) yield;
  }
  return tree;
}

function* move(
  problem: Problem,
  tree: Int32Array,
  kind: int,
  random: Random,
  work: Work,
): Task<Int32Array | null> {
  const joined = joinedVertices(problem, tree);
  if (joined.length === 0) return null;
  const root = isDirected(problem) ? randomRoot(problem, random) : joined[random.below(joined.length)];
  if (kind === 3) {
    const hasAll = !hasPrizeOutside(problem, tree);
    return hasAll ? null : yield* growVariantTree(problem, root, tree, arcCostsOf(problem), work);
  }
  let vertices: Uint8Array | null = null;
  if (tree.length === 0) return null;
  if (kind === 2) {
    if (isDirected(problem) || hasCosts(problem)) vertices = yield* exchangePaths(problem, tree, root, work);
  } else if (!isDirected(problem)) {
    const classic = classicProxy(problem, tree, joined, work);
    vertices = kind === 0 ? yield* moveKeys(classic, tree, root, work) : insertVertices(classic, tree, work);
  }
  return vertices ? spanVariant(problem, vertices, work) : null;
}

/**
 * Returns the classic problem of joining the terminals, and those vertices of a tree whose prize exceeds their
 * lightest edge. Null with directions or costs, as its best trees may then be poor ones.
 */
export function joinSameVertices(problem: Problem, tree: Int32Array): Problem | null {
  if (tree.length === 0 || isDirected(problem) || hasCosts(problem)) return null;
  const { firstArc, arcWeight } = problem.graph;
  const joined: int[] = [];
  for (const vertex of joinedVertices(problem, tree)) {
    let lightest = Infinity;
    for (let arc = firstArc[vertex]; arc < firstArc[vertex + 1]; arc++)
      lightest = Math.min(lightest, arcWeight[arc]);
    if (problem.isTerminal[vertex] || prizeOf(problem, vertex) > lightest) joined.push(vertex);
  }
  return joined.length > 1 ? createProblem(problem.graph, Int32Array.from(joined)) : null;
}

/** Returns the terminals and the prized vertices of a tree, and its leaves. */
function joinedVertices(problem: Problem, tree: Int32Array): Int32Array {
  const isInTree = verticesOfTree(problem, tree);
  const degree = degreesIn(problem, tree);
  const joined: int[] = [];
  for (let vertex = 0; vertex < isInTree.length; vertex++)
    if (
      isInTree[vertex] &&
      (problem.isTerminal[vertex] || prizeOf(problem, vertex) > 0 || degree[vertex] === 1)
    )
      joined.push(vertex);
  return Int32Array.from(joined);
}

function hasPrizeOutside(problem: Problem, tree: Int32Array): boolean {
  const isInTree = verticesOfTree(problem, tree);
  for (let vertex = 0; vertex < isInTree.length; vertex++)
    if (!isInTree[vertex] && prizeOf(problem, vertex) > 0) return true;
  return false;
}

function degreesIn({ graph }: Problem, tree: Int32Array): Int32Array {
  const degree = new Int32Array(graph.vertexCount);
  for (const edge of tree) {
    degree[graph.source[edge]]++;
    degree[graph.target[edge]]++;
  }
  return degree;
}

/**
 * Returns the classic problem of joining the same vertices. Each edge takes half the cost of its ends, which is right
 * for the inner vertices of a path. The tree's branch points are taken to be paid for.
 */
function classicProxy(problem: Problem, tree: Int32Array, joined: Int32Array, work: Work): Problem {
  const { graph } = problem;
  if (!hasCosts(problem)) return createProblem(graph, joined);
  const { value } = problem.variant as Variant;
  const degree = degreesIn(problem, tree);
  const half = new Float64Array(graph.vertexCount);
  for (let vertex = 0; vertex < half.length; vertex++)
    if (degree[vertex] <= 2) half[vertex] = Math.max(0, -value[vertex]) / 2;
  const weight = graph.weight.slice();
  for (let edge = 0; edge < weight.length; edge++)
    weight[edge] += half[graph.source[edge]] + half[graph.target[edge]];
  work.spend(graph.size);
  return createProblem(graph.withWeights(weight), joined);
}
