/**
 * Dual ascent (Wong, 1984). A terminal's component is all that reaches it along arcs of reduced cost 0;
 * raising the dual of the cut into it lifts the bound. Small cuts go first (Pajor, Uchoa and Werneck,
 * 2018). A component grows through many cuts at a time, as one Dijkstra search on the reduced costs.
 */

import { gather } from "../graph/arrays.js";
import { Heap } from "../graph/heap.js";
import type { Random } from "../graph/random.js";
import { rootTree } from "../graph/rooted-tree.js";
import type { Problem } from "../problem/problem.js";
import { ASCENT } from "../runtime/tuning.js";
import type { Task, Work } from "../runtime/work.js";
import { type int, toDouble } from "../wasm/intrinsics.js";
import type { AscentOptions, CutListener } from "./ascent-options.js";
import type { Dual } from "./dual.js";
import { ascendWithPrizes } from "./prize-ascent.js";

export function* ascend(problem: Problem, options: AscentOptions, random: Random, work: Work): Task<Dual> {
  return yield* ascendWithListener(problem, options, null, random, work);
}

export function* ascendWithListener(
  problem: Problem,
  options: AscentOptions,
  listener: CutListener | null,
  random: Random,
  work: Work,
): Task<Dual> {
  if (problem.variant) return yield* ascendWithPrizes(problem, options, listener, random, work);
  const { graph, terminals } = problem;
  const { root, target, budget } = options;
  const grower = new ComponentGrower(problem, root, options.guide);
  const queue = new Heap(graph.vertexCount);
  for (const terminal of terminals) {
    if (terminal !== root) queue.push(terminal, graph.degree(terminal) + random.fraction());
  }
  let left = budget;
  let bound: number = 0;
  while (queue.size > 0 && bound < target && left > 0) {
    const terminal = queue.pop();
    const score = grower.grow(terminal, queue.size > 0 ? ASCENT.lenience * queue.minKey : Infinity);
    if (score >= 0) queue.push(terminal, score + random.fraction());
    bound += grower.end;
    if (listener && grower.end > 0)
      listener.onCuts(terminal, grower.members, grower.count, grower.joinedAt, grower.end, grower.ticks);
    left -= grower.ticks;
    if (work.spend(grower.ticks)) yield;
  }
  work.spend(graph.size);
  const none = new Float64Array(0);
  return { root, bound, reducedCost: gather(grower.inward, graph.arcTwin), skipCost: none, rootCost: none };
}

class ComponentGrower {
  /** For each arc, the reduced cost of its twin. */
  readonly inward: Float64Array;
  readonly members: Int32Array;
  /** Infinite for a vertex that the search has not reached. */
  readonly joinedAt: Float64Array;
  count: int = 0;
  end: number = 0;
  ticks: number = 0;
  /** Marks the root, and the terminals whose components contain no other active vertex. */
  private readonly isActive: Uint8Array;
  private readonly isScanned: Uint8Array;
  private readonly frontier: Heap;
  /** Each vertex's parent in the guide tree, or -1, and the number of its children that are in the component. */
  private readonly parent: Int32Array;
  private readonly childrenInside: Int32Array;

  constructor(
    private readonly problem: Problem,
    root: int,
    guide: Int32Array | null,
  ) {
    const { vertexCount, arcWeight } = problem.graph;
    this.inward = arcWeight.slice();
    this.members = new Int32Array(vertexCount);
    this.joinedAt = new Float64Array(vertexCount).fill(Infinity);
    this.isActive = problem.isTerminal.slice();
    this.isScanned = new Uint8Array(vertexCount);
    this.frontier = new Heap(vertexCount);
    this.parent = guide ? rootTree(problem.graph, guide, root).parent : new Int32Array(vertexCount).fill(-1);
    this.childrenInside = new Int32Array(vertexCount);
  }

  /**
   * Grows the terminal's component while the score of its cut is at most `limit`. Returns that score, or -1 if the
   * terminal is done.
   */
  grow(terminal: int, limit: number): number {
    this.clear();
    const score = this.search(terminal, limit);
    if (this.end > 0) this.charge();
    if (score < 0) this.isActive[terminal] = 0;
    return score;
  }

  private search(terminal: int, limit: number): number {
    const { inward, members, joinedAt, isActive, isScanned, frontier, parent } = this;
    const { firstArc, arcHead } = this.problem.graph;
    let cutSize = 0;
    let crossings = 0;
    let now: number = 0;
    let count = 0;
    let score: number = -1;
    let ticks = 20;
    members[count++] = terminal;
    joinedAt[terminal] = 0;
    for (let next = 0; ; ) {
      for (; next < count; next++) {
        const vertex = members[next];
        if (isActive[vertex] && vertex !== terminal) break;
        isScanned[vertex] = 1;
        const up = parent[vertex];
        crossings -= this.childrenInside[vertex];
        if (up >= 0 && !isScanned[up]) {
          crossings++;
          this.childrenInside[up]++;
        }
        const end = firstArc[vertex + 1];
        ticks += 4 + end - firstArc[vertex];
        for (let arc = firstArc[vertex]; arc < end; arc++) {
          const tail = arcHead[arc];
          cutSize += 1 - 2 * isScanned[tail];
          const at = now + inward[arc];
          if (at >= joinedAt[tail]) continue;
          joinedAt[tail] = at;
          if (at === now) members[count++] = tail;
          else frontier.push(tail, at);
        }
      }
      if (next < count) break;
      while (frontier.size > 0 && isScanned[frontier.itemAt(0)]) frontier.pop();
      if (frontier.size === 0) break;
      const current = toDouble(cutSize) * (crossings > 1 ? toDouble(crossings) * crossings : 1);
      if (current > limit) {
        score = current;
        break;
      }
      now = frontier.minKey;
      for (; frontier.size > 0 && frontier.minKey === now; ticks += 8) {
        const vertex = frontier.pop();
        if (!isScanned[vertex]) members[count++] = vertex;
      }
    }
    this.count = count;
    this.end = now;
    this.ticks = now > 0 ? 1.5 * ticks : ticks;
    return score;
  }

  /** Lowers each arc's reduced cost by the time during which its head was in the component and its tail was not. */
  private charge(): void {
    const { inward, members, joinedAt, end } = this;
    const { firstArc, arcHead } = this.problem.graph;
    for (let i = 0; i < this.count; i++) {
      const vertex = members[i];
      const since = joinedAt[vertex];
      if (since === end) break;
      for (let arc = firstArc[vertex], last = firstArc[vertex + 1]; arc < last; arc++) {
        const until = joinedAt[arcHead[arc]];
        if (until > since) inward[arc] -= Math.min(until, end) - since;
      }
    }
  }

  private clear(): void {
    const { members, joinedAt, isScanned, frontier, parent, childrenInside } = this;
    for (let i = 0; i < this.count; i++) {
      const vertex = members[i];
      joinedAt[vertex] = Infinity;
      isScanned[vertex] = 0;
      if (parent[vertex] >= 0) childrenInside[parent[vertex]] = 0;
    }
    for (let i = 0; i < frontier.size; i++) joinedAt[frontier.itemAt(i)] = Infinity;
    frontier.clear();
  }
}
