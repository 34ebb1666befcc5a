/**
 * K-elimination forests. Each round deletes one vertex from every component that still holds a terminal; a
 * vertex's parent is the one deleted from its component in the round before. The least depth of such a forest is
 * the K-elimination distance.
 */

import { UnionFind } from "../graph/union-find.js";
import type { Problem } from "../problem/problem.js";
import type { Task, Work } from "../runtime/work.js";
import type { Bag, Decomposition } from "./decomposition.js";
import { maskOf } from "./multiway-cut.js";
import { RegionSplitter } from "./regions.js";

export interface EliminationForest {
  /** The deleted vertices, each before its descendants. */
  readonly vertices: readonly number[];
  /** For each deleted vertex; -1 at a root. */
  readonly parent: Int32Array;
  /** The number of rounds. */
  readonly depth: number;
}

/** The forest in which each component loses its earliest vertex in `priority`, or else a terminal. */
export function forestOf(
  { graph, terminals, isTerminal }: Problem,
  priority: readonly number[],
): EliminationForest {
  const { vertexCount, firstArc, arcHead } = graph;
  const order = [...new Set([...priority, ...terminals])];
  const absent = maskOf(graph, order);
  const sets = new UnionFind(vertexCount);
  for (let edge = 0; edge < graph.edgeCount; edge++) {
    if (!absent[graph.source[edge]] && !absent[graph.target[edge]])
      sets.union(graph.source[edge], graph.target[edge]);
  }
  // The game is played backwards. `top` is the root of a component's forest; -1 while it has no terminal.
  const top = new Int32Array(vertexCount).fill(-1);
  const parent = new Int32Array(vertexCount).fill(-1);
  const height = new Int32Array(vertexCount);
  let depth = 0;
  for (const vertex of order.toReversed()) {
    absent[vertex] = 0;
    height[vertex] = isTerminal[vertex];
    for (let arc = firstArc[vertex]; arc < firstArc[vertex + 1]; arc++) {
      const child = top[sets.find(arcHead[arc])];
      if (absent[arcHead[arc]] || !sets.union(vertex, arcHead[arc]) || child < 0) continue;
      parent[child] = vertex;
      height[vertex] = Math.max(height[vertex], height[child] + 1);
    }
    if (height[vertex] > 0) top[sets.find(vertex)] = vertex;
    depth = Math.max(depth, height[vertex]);
  }
  return { vertices: order.filter((vertex) => height[vertex] > 0), parent, depth };
}

/**
 * A bag for each deleted vertex, with those ancestors that its component touches, and a leaf for each component
 * that is left. The width is below the forest's depth.
 */
export function* decomposeByForest(
  problem: Problem,
  { vertices, parent }: EliminationForest,
  work: Work,
): Task<Decomposition> {
  const { graph } = problem;
  const bagOf = new Int32Array(graph.vertexCount).fill(-1);
  for (let bag = 0; bag < vertices.length; bag++) bagOf[vertices[bag]] = bag;
  const cores = vertices.map((vertex) => new Set([vertex]));
  const leaves: Bag[] = [];
  for (const { inside, boundary } of new RegionSplitter(problem).split(vertices)) {
    const deepest = boundary.reduce((bag, vertex) => Math.max(bag, bagOf[vertex]), 0);
    for (const vertex of boundary) cores[deepest].add(vertex);
    leaves.push({ parent: deepest, core: boundary, free: inside });
  }
  if (vertices.length === 0) return [{ parent: -1, core: [], free: leaves.flatMap(({ free }) => [...free]) }];
  if (work.spend(2 * graph.size)) yield;
  for (let bag = vertices.length - 1; bag >= 0; bag--) {
    const vertex = vertices[bag];
    if (parent[vertex] < 0) continue;
    for (let arc = graph.firstArc[vertex]; arc < graph.firstArc[vertex + 1]; arc++) {
      const other = bagOf[graph.arcHead[arc]];
      if (other >= 0 && other < bag) cores[bag].add(vertices[other]);
    }
    for (const member of cores[bag]) if (member !== vertex) cores[bagOf[parent[vertex]]].add(member);
    if (work.spend(20 * cores[bag].size)) yield;
  }
  // The forest's other roots hang under its first.
  const inner = vertices.map((vertex, bag) => ({
    parent: bag === 0 ? -1 : parent[vertex] < 0 ? 0 : bagOf[parent[vertex]],
    core: [...cores[bag]],
    free: [],
  }));
  return [...inner, ...leaves];
}

/**
 * A priority for `forestOf` that deletes the bag in the middle of the terminals, and so on in each piece of the
 * decomposition. Its forest has a depth of at most (width + 1) · log₂ |K| + 1.
 */
export function* halveByBags(
  { graph, isTerminal }: Problem,
  bags: Decomposition,
  work: Work,
): Task<number[]> {
  const neighbours = bags.map(({ parent }) => (parent < 0 ? [] : [parent]));
  for (let bag = 0; bag < bags.length; bag++) neighbours[bags[bag].parent]?.push(bag);
  const homeOf = new Int32Array(graph.vertexCount);
  const load = new Int32Array(bags.length);
  for (let bag = 0; bag < bags.length; bag++) for (const vertex of bags[bag].core) homeOf[vertex] = bag;
  for (let vertex = 0; vertex < graph.vertexCount; vertex++) load[homeOf[vertex]] += isTerminal[vertex];
  const priority = new Set<number>();
  const gone = new Uint8Array(bags.length);
  const pieces = [0];
  for (const start of pieces) {
    const { middle, size } = findMiddle(start, neighbours, gone, load);
    if (work.spend(20 * size)) yield;
    if (middle < 0) continue;
    gone[middle] = 1;
    for (const vertex of bags[middle].core.toSorted((a, b) => graph.degree(b) - graph.degree(a))) {
      if (!priority.has(vertex)) load[homeOf[vertex]] -= isTerminal[vertex];
      priority.add(vertex);
    }
    for (const next of neighbours[middle]) if (!gone[next]) pieces.push(next);
  }
  return [...priority];
}

/** The bag that leaves at most half the load of `start`'s piece on each side; -1 if that load is below 2. */
function findMiddle(
  start: number,
  neighbours: readonly number[][],
  gone: Uint8Array,
  load: Int32Array,
): { middle: number; size: number } {
  const piece = [start];
  const above = [-1];
  for (let i = 0; i < piece.length; i++) {
    for (const next of neighbours[piece[i]]) {
      if (gone[next] || (i > 0 && next === piece[above[i]])) continue;
      piece.push(next);
      above.push(i);
    }
  }
  const below = piece.map((bag) => load[bag]);
  for (let i = piece.length - 1; i > 0; i--) below[above[i]] += below[i];
  const middle = below[0] < 2 ? -1 : piece[below.findLastIndex((sum) => 2 * sum > below[0])];
  return { middle, size: piece.length };
}
