/**
 * Local search for graphs whose edges weigh about the same, where a good tree is one with few vertices. It keeps a
 * connected set of Steiner vertices, one fewer than the best so far, and swaps them until every terminal has a
 * neighbour among them. A terminal counts for more the longer it stays uncovered, as in the row weighting search for
 * set covers (Gao, Yao, Weise and Li, 2015).
 */

import { ascending } from "../graph/arrays.js";
import { Graph } from "../graph/graph.js";
import { PairMap } from "../graph/pair-map.js";
import { Random } from "../graph/random.js";
import { UnionFind } from "../graph/union-find.js";
import { createProblem, type Problem } from "../problem/problem.js";
import { IMPROVER } from "../runtime/tuning.js";
import type { Task, Work } from "../runtime/work.js";
import { closeScope, closeScopeKeeping, type int, openScope, Resident, toInt } from "../wasm/intrinsics.js";
import { ChosenSet } from "./chosen-set.js";
import { spanVertices } from "./construction.js";

/**
 * Returns whether the search suits the graph: most edges weigh about the same, and many vertices are next to a
 * terminal.
 */
export function isCoverLike({ graph, terminals }: Problem): boolean {
  const sorted = ascending(graph.weight);
  let degrees = 0;
  for (const terminal of terminals) degrees += graph.degree(terminal);
  return (
    sorted[toInt(0.9 * sorted.length)] <= 2.5 * sorted[toInt(0.1 * sorted.length)] &&
    degrees >= graph.vertexCount / 2
  );
}

/**
 * With `bridging`, the set may be connected through terminals, which suits a graph whose terminals' edges are no
 * heavier than the others.
 */
export function startCoverSearch(
  problem: Problem,
  tree: Int32Array,
  bridging: boolean,
  random: Random,
  work: Work,
): CoverSearch {
  work.spend(20 * problem.graph.size);
  return new CoverSearch(problem, tree, bridging, new Random(random.below(1 << 30)));
}

/** Searches for `ticks`, and returns the lightest tree that it found, or null if it found none. */
export function* searchCovers(search: CoverSearch, ticks: number, work: Work): Task<Int32Array | null> {
  return yield* search.advance(ticks, work);
}

export class CoverSearch extends Resident {
  private readonly cover: Problem;
  private readonly set: ChosenSet;
  /** The step at which each vertex was last added or removed. */
  private readonly movedAt: Float64Array;
  private steps: number = IMPROVER.coverTenure;
  /** Until the set has covered the terminals once, it only grows. */
  private hasCovered: boolean = false;

  constructor(
    private readonly problem: Problem,
    tree: Int32Array,
    bridging: boolean,
    private readonly random: Random,
  ) {
    super();
    const { graph, isTerminal } = problem;
    const cover = mergeTerminals(problem);
    const set = new ChosenSet(cover, bridging);
    this.cover = cover;
    this.set = set;
    this.movedAt = new Float64Array(graph.vertexCount);
    for (let end = 0; end < 2 * tree.length && (bridging || set.members.length === 0); end++) {
      const vertex = end & 1 ? graph.target[tree[end >> 1]] : graph.source[tree[end >> 1]];
      if (!isTerminal[vertex] && !set.has(vertex)) set.add(vertex);
    }
  }

  *advance(ticks: number, work: Work): Task<Int32Array | null> {
    const { set, problem } = this;
    let best: Int32Array | null = null;
    for (let left = ticks; left > 0 && set.members.length > (this.hasCovered ? 1 : 0); ) {
      if (set.uncovered.length > 0) this.swap();
      else {
        openScope();
        const isMarked = problem.isTerminal.slice();
        for (const member of set.members) isMarked[member] = 1;
        const tree = spanVertices(problem, isMarked, work);
        if (tree && (!best || problem.graph.weightOf(tree) < problem.graph.weightOf(best)))
          best = closeScopeKeeping(tree);
        else closeScope();
        this.hasCovered = true;
        this.removeOne(-1);
      }
      left -= 20 + set.ticks;
      if (work.spend(20 + set.ticks)) yield;
      set.ticks = 0;
    }
    return best;
  }

  private swap(): void {
    const { set } = this;
    const vertex = this.bestAround(set.uncovered[this.random.below(set.uncovered.length)]);
    if (vertex >= 0) {
      set.add(vertex);
      this.movedAt[vertex] = ++this.steps;
      if (this.hasCovered) this.removeOne(vertex);
    }
    set.raiseUncovered();
  }

  /**
   * Returns the vertex to add for a terminal: its best neighbour that touches the set, or else one that a random walk
   * finds, or -1.
   */
  private bestAround(terminal: int): int {
    const { set, movedAt, random } = this;
    const { graph, isTerminal } = this.cover;
    const { firstArc, arcHead } = graph;
    let best = -1;
    for (let arc = firstArc[terminal]; arc < firstArc[terminal + 1]; arc++) {
      const vertex = arcHead[arc];
      if (movedAt[vertex] > this.steps - IMPROVER.coverTenure) continue;
      if ((best < 0 || this.isBetter(vertex, best, 1)) && set.touches(vertex)) best = vertex;
    }
    set.ticks += 2 * graph.degree(terminal);
    for (
      let length = 0, at = terminal;
      best < 0 && length < IMPROVER.coverWalk && graph.degree(at) > 0;
      length++
    ) {
      at = arcHead[firstArc[at] + random.below(graph.degree(at))];
      if (!isTerminal[at] && !set.has(at) && set.touches(at)) best = at;
    }
    return best;
  }

  private isBetter(vertex: int, other: int, sign: number): boolean {
    const lead = sign * (this.set.score[vertex] - this.set.score[other]);
    return lead > 0 || (lead === 0 && this.movedAt[vertex] < this.movedAt[other]);
  }

  /** Removes the member with the lowest score, other than `newest`, whose removal keeps the set connected. */
  private removeOne(newest: int): void {
    const { set } = this;
    const { members, isCut } = set;
    set.findCutVertices();
    let best = -1;
    for (let i = 0; i < members.length; i++) {
      const vertex = members[i];
      if (!isCut[vertex] && vertex !== newest && (best < 0 || this.isBetter(vertex, best, -1))) best = vertex;
    }
    set.ticks += members.length;
    if (best < 0) return;
    set.remove(best);
    this.movedAt[best] = ++this.steps;
  }
}

/**
 * Returns the problem with adjacent terminals merged. The other terminals of a merged group remain as isolated
 * non-terminals.
 */
function mergeTerminals({ graph, terminals, isTerminal }: Problem): Problem {
  const { source, target } = graph;
  const groups = new UnionFind(graph.vertexCount);
  for (let edge = 0; edge < graph.edgeCount; edge++) {
    if (isTerminal[source[edge]] && isTerminal[target[edge]]) groups.union(source[edge], target[edge]);
  }
  const seen = new PairMap(graph.edgeCount);
  const sources: int[] = [];
  const targets: int[] = [];
  for (let edge = 0; edge < graph.edgeCount; edge++) {
    const u = groups.find(source[edge]);
    const v = groups.find(target[edge]);
    if (u === v || seen.get(u, v) >= 0) continue;
    seen.set(u, v, 0);
    sources.push(u);
    targets.push(v);
  }
  const merged = new Graph(graph.vertexCount, {
    source: Int32Array.from(sources),
    target: Int32Array.from(targets),
    weight: new Float64Array(sources.length),
  });
  const leaders = terminals.slice();
  for (let index = 0; index < leaders.length; index++) leaders[index] = groups.find(leaders[index]);
  return createProblem(merged, leaders);
}
