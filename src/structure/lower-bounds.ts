/** Lower bounds on the structural parameters, each from something that the graph contains. */
import type { Graph } from "../graph/graph.js";
import { Heap } from "../graph/heap.js";
import type { Problem } from "../problem/problem.js";
import { FINDER } from "../runtime/tuning.js";
import type { Task, Work } from "../runtime/work.js";
import { growTerminalCells, type TerminalCells } from "./terminal-cells.js";

/**
 * The number of disjoint paths between terminals that a greedy search finds outside `removed`: a multiway cut
 * needs a vertex of each. Stops early once it has more than `enough`.
 */
export function* packTerminalPaths(
  problem: Problem,
  removed: Uint8Array,
  enough: number,
  work: Work,
): Task<number> {
  const taken = removed.slice();
  let count = 0;
  for (let round = 0; round < FINDER.packingRounds && count <= enough; round++) {
    const found = takePaths(problem.graph, growTerminalCells(problem, taken), taken);
    if (work.spend(50 + 2 * problem.graph.size)) yield;
    if (found === 0) break;
    count += found;
  }
  return count;
}

/** Pairs cells that touch, nearest first. A cell gives one path at most, so the paths are disjoint. */
function takePaths(
  { firstArc, arcHead }: Graph,
  { owner, towards, order }: TerminalCells,
  taken: Uint8Array,
): number {
  const passed = new Uint8Array(owner.length);
  let count = 0;
  for (const vertex of order) {
    passed[vertex] = 1;
    for (let arc = firstArc[vertex]; arc < firstArc[vertex + 1] && !taken[owner[vertex]]; arc++) {
      const head = arcHead[arc];
      if (!passed[head] || owner[head] === owner[vertex] || taken[owner[head]]) continue;
      for (const start of [vertex, head]) for (let at = start; at >= 0; at = towards[at]) taken[at] = 1;
      count++;
    }
  }
  return count;
}

/** A simple graph that can be contracted. */
type Minor = Set<number>[];

/**
 * The graph with each terminal's cell contracted. Every vertex of this minor holds a terminal, so none can hide
 * in a free part: its treewidth is at most the graph's K-free treewidth, and its treedepth at most the
 * K-elimination distance.
 */
export function* contractToTerminals(problem: Problem, work: Work): Task<Minor> {
  const { graph, terminals } = problem;
  const { owner } = growTerminalCells(problem);
  const index = new Int32Array(graph.vertexCount);
  for (let i = 0; i < terminals.length; i++) index[terminals[i]] = i;
  const minor = Array.from(terminals, () => new Set<number>());
  for (let edge = 0; edge < graph.edgeCount; edge++) {
    const first = owner[graph.source[edge]];
    const second = owner[graph.target[edge]];
    if (first === second) continue;
    minor[index[first]].add(index[second]);
    minor[index[second]].add(index[first]);
    if (work.spend(30)) yield;
  }
  return minor;
}

/** A path of p vertices has treedepth ⌈log₂(p + 1)⌉. This is that bound for the longest branch of a depth-first search. */
export function boundDepth(minor: Minor): number {
  const seen = new Uint8Array(minor.length);
  let longest = 0;
  for (let seed = 0; seed < minor.length; seed++) {
    if (seen[seed]) continue;
    seen[seed] = 1;
    for (const path = [minor[seed].values()]; path.length > 0; ) {
      longest = Math.max(longest, path.length);
      const step = path[path.length - 1].next();
      if (step.done) path.pop();
      else if (!seen[step.value]) {
        seen[step.value] = 1;
        path.push(minor[step.value].values());
      }
    }
  }
  return 32 - Math.clz32(longest);
}

/**
 * The treewidth is at least the least degree of any minor. Contracts a vertex of least degree into its
 * neighbour of least degree until nothing is left of `minor`, and returns the highest such degree.
 */
export function* boundWidth(minor: Minor, work: Work): Task<number> {
  const heap = new Heap(minor.length);
  // The heap cannot raise a key, so a vertex whose degree has grown is put back when it surfaces.
  const key = Int32Array.from(minor, (neighbours) => neighbours.size);
  for (let vertex = 0; vertex < minor.length; vertex++) heap.push(vertex, key[vertex]);
  let bound = 0;
  while (heap.size > bound + 1) {
    const vertex = heap.pop();
    const neighbours = minor[vertex];
    if (neighbours.size > key[vertex]) {
      key[vertex] = neighbours.size;
      heap.push(vertex, key[vertex]);
      continue;
    }
    bound = Math.max(bound, neighbours.size);
    contract(minor, vertex);
    for (const neighbour of neighbours) {
      key[neighbour] = Math.min(key[neighbour], minor[neighbour].size);
      heap.push(neighbour, key[neighbour]);
    }
    if (work.spend(20 + 60 * neighbours.size)) yield;
  }
  return bound;
}

function contract(minor: Minor, vertex: number): void {
  let into = -1;
  for (const neighbour of minor[vertex]) {
    minor[neighbour].delete(vertex);
    if (into < 0 || minor[neighbour].size < minor[into].size) into = neighbour;
  }
  for (const neighbour of minor[vertex]) {
    if (neighbour === into) continue;
    minor[neighbour].add(into);
    minor[into].add(neighbour);
  }
}
