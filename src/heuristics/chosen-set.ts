/** A set of Steiner vertices, and how it covers the terminals: each should have a neighbour in it. */

import type { Problem } from "../problem/problem.js";
import type { int } from "../wasm/intrinsics.js";

export class ChosenSet {
  readonly members: int[] = [];
  readonly uncovered: int[] = [];
  /**
   * For a member, the total importance of the terminals that only it covers. For another vertex, that of the
   * uncovered terminals that it would cover.
   */
  readonly score: Float64Array;
  /** Filled by `findCutVertices`. */
  readonly isCut: Uint8Array;
  ticks: number = 0;
  private readonly importance: Float64Array;
  /** A vertex's index in `members`, or a terminal's in `uncovered`; else -1. */
  private readonly place: Int32Array;
  /** The members that are adjacent to vertex v: `nearCount[v]` of them, from index `firstArc[v]` on. */
  private readonly near: Int32Array;
  private readonly nearCount: Int32Array;
  private readonly entered: Float64Array;
  private readonly low: Float64Array;
  private readonly next: Int32Array;
  private readonly path: Int32Array;
  private clock: number = 0;

  /**
   * The graph must be simple, with no edge between terminals. With `bridging`, members may be connected through
   * terminals.
   */
  constructor(
    private readonly problem: Problem,
    private readonly bridging: boolean,
  ) {
    const { vertexCount, arcHead } = problem.graph;
    this.score = new Float64Array(vertexCount);
    this.isCut = new Uint8Array(vertexCount);
    this.importance = new Float64Array(vertexCount).fill(1);
    this.place = new Int32Array(vertexCount).fill(-1);
    this.near = new Int32Array(arcHead.length);
    this.nearCount = new Int32Array(vertexCount);
    this.entered = new Float64Array(vertexCount);
    this.low = new Float64Array(vertexCount);
    this.next = new Int32Array(vertexCount);
    this.path = new Int32Array(vertexCount);
    for (const terminal of problem.terminals) {
      this.enter(this.uncovered, terminal);
      this.addAround(terminal, 1);
    }
  }

  has(vertex: int): boolean {
    return this.place[vertex] >= 0;
  }

  /** Returns whether the set would stay connected if this vertex were added. */
  touches(vertex: int): boolean {
    const { firstArc, arcHead } = this.problem.graph;
    if (this.nearCount[vertex] > 0) return true;
    for (let arc = firstArc[vertex]; this.bridging && arc < firstArc[vertex + 1]; arc++) {
      if (this.problem.isTerminal[arcHead[arc]] && this.nearCount[arcHead[arc]] > 0) return true;
    }
    return false;
  }

  add(vertex: int): void {
    const { near, nearCount, score, importance } = this;
    const { firstArc, arcHead } = this.problem.graph;
    const own = score[vertex];
    this.enter(this.members, vertex);
    for (let arc = firstArc[vertex]; arc < firstArc[vertex + 1]; arc++) {
      const other = arcHead[arc];
      const count = nearCount[other]++;
      near[firstArc[other] + count] = vertex;
      if (!this.problem.isTerminal[other] || count > 1) continue;
      if (count === 1) score[near[firstArc[other]]] -= importance[other];
      else {
        this.leave(this.uncovered, other);
        this.addAround(other, -importance[other]);
      }
    }
    score[vertex] = own;
  }

  remove(vertex: int): void {
    const { near, nearCount, score, importance } = this;
    const { firstArc, arcHead } = this.problem.graph;
    const own = score[vertex];
    this.leave(this.members, vertex);
    for (let arc = firstArc[vertex]; arc < firstArc[vertex + 1]; arc++) {
      const other = arcHead[arc];
      const count = --nearCount[other];
      let at = firstArc[other];
      while (near[at] !== vertex) at++;
      near[at] = near[firstArc[other] + count];
      if (!this.problem.isTerminal[other] || count > 1) continue;
      if (count === 1) score[near[firstArc[other]]] += importance[other];
      else {
        this.enter(this.uncovered, other);
        this.addAround(other, importance[other]);
      }
    }
    score[vertex] = own;
    this.ticks += 20 + 4 * (firstArc[vertex + 1] - firstArc[vertex]);
  }

  raiseUncovered(): void {
    for (let i = 0; i < this.uncovered.length; i++) {
      this.importance[this.uncovered[i]]++;
      this.addAround(this.uncovered[i], 1);
    }
  }

  /** Marks the members whose removal would disconnect the set, by one depth-first search. */
  findCutVertices(): void {
    const { near, nearCount, entered, low, next, path, isCut, place, bridging } = this;
    const { isTerminal, graph } = this.problem;
    const { firstArc, arcHead } = graph;
    const start = ++this.clock;
    let clock = start;
    let steps = 0;
    let branches = 0;
    const root = this.members[0];
    path[0] = root;
    entered[root] = start;
    low[root] = start;
    next[root] = firstArc[root];
    for (let top = 0; top >= 0; ) {
      const vertex = path[top];
      const scansAll = bridging && !isTerminal[vertex];
      const end = scansAll ? firstArc[vertex + 1] : firstArc[vertex] + nearCount[vertex];
      let child = -1;
      let at = next[vertex];
      for (; at < end && child < 0; at++) {
        const other = scansAll ? arcHead[at] : near[at];
        if (scansAll && (isTerminal[other] ? nearCount[other] < 2 : place[other] < 0)) continue;
        if (entered[other] < start) child = other;
        else if (entered[other] < low[vertex]) low[vertex] = entered[other];
      }
      steps += 3 + at - next[vertex];
      next[vertex] = at;
      if (child >= 0) {
        path[++top] = child;
        entered[child] = ++clock;
        low[child] = clock;
        next[child] = firstArc[child];
        isCut[child] = 0;
      } else if (--top >= 0) {
        const parent = path[top];
        if (top === 0) branches++;
        if (low[vertex] >= entered[parent]) isCut[parent] = 1;
        else if (low[vertex] < low[parent]) low[parent] = low[vertex];
      }
    }
    isCut[root] = branches > 1 ? 1 : 0;
    this.clock = clock;
    this.ticks += 0.6 * steps;
  }

  private addAround(terminal: int, amount: number): void {
    const { firstArc, arcHead } = this.problem.graph;
    for (let arc = firstArc[terminal]; arc < firstArc[terminal + 1]; arc++)
      this.score[arcHead[arc]] += amount;
    this.ticks += (firstArc[terminal + 1] - firstArc[terminal]) / 2;
  }

  private enter(list: int[], vertex: int): void {
    this.place[vertex] = list.push(vertex) - 1;
  }

  private leave(list: int[], vertex: int): void {
    const last = list.pop() as int;
    if (last !== vertex) list[this.place[vertex]] = last;
    this.place[last] = this.place[vertex];
    this.place[vertex] = -1;
  }
}
