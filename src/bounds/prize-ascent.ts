/**
 * Dual ascent with prizes and directions (after Leitner, Ljubić, Luipersbeck and Sinnl, 2018). A vertex with a prize
 * grows a component as a terminal does, but each cut is paid for out of the prize of some vertex inside it: a tree
 * either enters the cut, or loses that prize.
 *
 * Without a root, a tree may also start inside a cut. The bound therefore leaves out the cuts around the one prized
 * vertex that has most of them, and a tree that starts elsewhere pays the difference as `rootCost`.
 */
import { gather } from "../graph/arrays.js";
import { Heap } from "../graph/heap.js";
import type { Random } from "../graph/random.js";
import { rootTree } from "../graph/rooted-tree.js";
import { arcCostsOf, type Problem, prizeOf, wantedVertices } from "../problem/problem.js";
import { ASCENT } from "../runtime/tuning.js";
import type { Task, Work } from "../runtime/work.js";
import { type int, toDouble } from "../wasm/intrinsics.js";
import type { AscentOptions, CutListener } from "./ascent-options.js";
import type { Dual } from "./dual.js";

/** How a turn of growth can end, besides with the score at which it should go on. */
const FINISHED: number = -1;
const EXHAUSTED: number = -2;

/** `options.root` is -1 if there is no terminal. With a listener, each cut is paid for by the vertex that grows it. */
export function* ascendWithPrizes(
  problem: Problem,
  options: AscentOptions,
  listener: CutListener | null,
  random: Random,
  work: Work,
): Task<Dual> {
  const { graph } = problem;
  const { root, target } = options;
  const ascent = new PrizeAscent(problem, options, listener === null);
  const queue = new Heap(graph.vertexCount);
  for (const vertex of wantedVertices(problem)) {
    ascent.isActive[vertex] = 1;
    if (vertex !== root) queue.push(vertex, graph.degree(vertex) + random.fraction());
  }
  ascent.isRooted[Math.max(root, 0)] = root >= 0 ? 1 : 0;
  for (let left = options.budget; queue.size > 0 && ascent.bound < target && left > 0; left -= ascent.ticks) {
    const vertex = queue.pop();
    const score = ascent.grow(vertex, queue.size > 0 ? ASCENT.lenience * queue.minKey : Infinity);
    if (score >= 0) queue.push(vertex, score + random.fraction());
    else if (score === EXHAUSTED) ascent.wakeWaiters(vertex, queue);
    if (listener && ascent.end > 0)
      listener.onCuts(vertex, ascent.members, ascent.count, ascent.joinedAt, ascent.end, ascent.ticks);
    if (work.spend(ascent.ticks)) yield;
  }
  work.spend(graph.size);
  return ascent.toDual();
}

class PrizeAscent {
  /** The vertices of the last component, in the order of joining, and the time at which its growth ended. */
  readonly members: Int32Array;
  readonly joinedAt: Float64Array;
  count: int = 0;
  end: number = 0;
  ticks: number = 0;
  /** A component stops at an active vertex: one that is in the queue, or that the root reaches for free. */
  readonly isActive: Uint8Array;
  readonly isRooted: Uint8Array;
  private readonly root: int;
  /** For each arc, the reduced cost of its twin. */
  private readonly inward: Float64Array;
  /** What is left of each prize; infinite for a terminal. */
  private readonly budget: Float64Array;
  /** The sum of all duals; for each vertex that of the cuts around it; and the largest of those at a prize. */
  private sum: number = 0;
  private readonly depth: Float64Array;
  private deepest: number = 0;
  /** The vertices that have stopped at each active vertex, as linked lists. They go on if its prize runs out. */
  private readonly firstWaiter: Int32Array;
  private readonly nextWaiter: Int32Array;
  private readonly isScanned: Uint8Array;
  private readonly frontier: Heap;
  /** A vertex's parent in the guide, or -1, and how many of its children there are in the component. */
  private readonly parent: Int32Array;
  private readonly childrenInside: Int32Array;

  /** With `isPooled`, the prizes of all members of a component pay for its cuts, which saves searches. */
  constructor(
    private readonly problem: Problem,
    { root, guide }: AscentOptions,
    private readonly isPooled: boolean,
  ) {
    const { graph, isTerminal } = problem;
    const { vertexCount } = graph;
    this.root = root;
    this.inward = gather(arcCostsOf(problem), graph.arcTwin);
    this.members = new Int32Array(vertexCount);
    this.joinedAt = new Float64Array(vertexCount).fill(Infinity);
    this.isActive = new Uint8Array(vertexCount);
    this.isRooted = new Uint8Array(vertexCount);
    this.isScanned = new Uint8Array(vertexCount);
    this.depth = new Float64Array(vertexCount);
    this.firstWaiter = new Int32Array(vertexCount).fill(-1);
    this.nextWaiter = new Int32Array(vertexCount);
    this.frontier = new Heap(vertexCount);
    this.parent =
      guide && root >= 0 ? rootTree(graph, guide, root).parent : new Int32Array(vertexCount).fill(-1);
    this.childrenInside = new Int32Array(vertexCount);
    const budget = new Float64Array(vertexCount);
    for (let vertex = 0; vertex < vertexCount; vertex++)
      budget[vertex] = isTerminal[vertex] ? Infinity : prizeOf(problem, vertex);
    this.budget = budget;
  }

  get bound(): number {
    return this.sum - this.deepest;
  }

  /** Grows a component while its cut's score is at most `limit`. Returns that score, `FINISHED` or `EXHAUSTED`. */
  grow(vertex: int, limit: number): number {
    this.clear();
    const score = this.search(vertex, limit);
    if (this.end > 0) {
      this.chargeArcs();
      this.chargePrizes();
    }
    return score;
  }

  /** Puts the vertices that have waited for `vertex` back into the queue, and those that waited for a spent one. */
  wakeWaiters(vertex: int, queue: Heap): void {
    const { firstWaiter, nextWaiter } = this;
    let waiter = firstWaiter[vertex];
    firstWaiter[vertex] = -1;
    while (waiter >= 0) {
      let next = nextWaiter[waiter];
      if (this.budget[waiter] > 0) {
        this.isActive[waiter] = 1;
        queue.push(waiter, queue.size > 0 ? queue.minKey : 0);
      } else {
        for (let other = firstWaiter[waiter]; other >= 0; other = firstWaiter[waiter]) {
          firstWaiter[waiter] = nextWaiter[other];
          nextWaiter[other] = next;
          next = other;
        }
      }
      waiter = next;
    }
  }

  toDual(): Dual {
    const { problem, root, budget, depth } = this;
    const rootCost = new Float64Array(root < 0 ? depth.length : 0);
    for (let vertex = 0; vertex < rootCost.length; vertex++)
      rootCost[vertex] = prizeOf(problem, vertex) > 0 ? this.deepest - depth[vertex] : Infinity;
    for (const terminal of problem.terminals) budget[terminal] = 0;
    const reducedCost = gather(this.inward, problem.graph.arcTwin);
    return { root, bound: this.bound, reducedCost, skipCost: budget, rootCost };
  }

  private search(start: int, limit: number): number {
    const { inward, members, joinedAt, isActive, isScanned, frontier, parent, budget } = this;
    const { firstArc, arcHead } = this.problem.graph;
    // Without a root, the last component gains only until it holds the vertex with the most cuts.
    const isLast = this.root < 0 && limit === Infinity;
    let usefulUntil = Infinity;
    let paidUntil: number = 0;
    let cutSize = 0;
    let crossings = 0;
    let now: number = 0;
    let count = 1;
    let score = FINISHED;
    let ticks = 20;
    members[0] = start;
    joinedAt[start] = 0;
    for (let next = 0; ; ) {
      for (; next < count; next++) {
        const vertex = members[next];
        if (isActive[vertex] && vertex !== start) break;
        isScanned[vertex] = 1;
        if (this.isPooled || vertex === start) paidUntil += budget[vertex];
        if (isLast && prizeOf(this.problem, vertex) > 0)
          usefulUntil = Math.min(usefulUntil, now + this.deepest - this.depth[vertex]);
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
      if (next < count) {
        this.stopAt(start, members[next]);
        break;
      }
      while (frontier.size > 0 && isScanned[frontier.itemAt(0)]) frontier.pop();
      const current = toDouble(cutSize) * (crossings > 1 ? toDouble(crossings) * crossings : 1);
      if (current > limit && now < paidUntil) {
        score = current;
        break;
      }
      const stop = Math.min(paidUntil, usefulUntil);
      if (frontier.size === 0 || frontier.minKey > stop) {
        if (stop < Infinity) now = stop;
        if (paidUntil < usefulUntil) score = EXHAUSTED;
        isActive[start] = 0;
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

  /** Records that `other` reaches `vertex` for free, so that its cuts serve both. */
  private stopAt(vertex: int, other: int): void {
    this.isRooted[vertex] = this.isRooted[other];
    if (this.isRooted[other]) return;
    this.isActive[vertex] = 0;
    this.nextWaiter[vertex] = this.firstWaiter[other];
    this.firstWaiter[other] = vertex;
  }

  /** An arc pays for the time during which its head was in the component and its tail was not. */
  private chargeArcs(): void {
    const { inward, members, joinedAt, end } = this;
    const { firstArc, arcHead } = this.problem.graph;
    for (let i = 0; i < this.count && joinedAt[members[i]] < end; i++) {
      const vertex = members[i];
      const since = joinedAt[vertex];
      for (let arc = firstArc[vertex], last = firstArc[vertex + 1]; arc < last; arc++) {
        const until = joinedAt[arcHead[arc]];
        if (until > since) inward[arc] -= Math.min(until, end) - since;
      }
    }
  }

  /** The members pay in the order of joining. Each joined before the earlier ones had run out, and a terminal is free. */
  private chargePrizes(): void {
    const { members, joinedAt, budget, depth, end, problem } = this;
    let due = end;
    this.sum += end;
    for (let i = 0; i < this.count && this.isPooled; i++)
      if (problem.isTerminal[members[i]]) due = Math.min(due, joinedAt[members[i]]);
    for (let i = 0; i < this.count && joinedAt[members[i]] < end; i++) {
      const vertex = members[i];
      const paid = Math.min(due, budget[vertex]);
      budget[vertex] -= paid;
      due -= paid;
      if (this.root >= 0 || prizeOf(problem, vertex) === 0) continue;
      depth[vertex] += end - joinedAt[vertex];
      this.deepest = Math.max(this.deepest, depth[vertex]);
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
