/**
 * Simulated annealing on a rooted tree. A move gives one vertex, with its subtree, a new parent, by one edge or
 * through one new vertex; branches that then lead to no terminal are removed. Moves take nanoseconds, which suits
 * graphs whose terminals are a few edges apart, and where local search stalls on plateaus.
 */

import { ascending, gather } from "../graph/arrays.js";
import type { Random } from "../graph/random.js";
import { rootTree } from "../graph/rooted-tree.js";
import type { Problem } from "../problem/problem.js";
import { ANNEALING } from "../runtime/tuning.js";
import type { Task, Work } from "../runtime/work.js";
import { type int, toInt, unsigned } from "../wasm/intrinsics.js";

/** The table of exponentially distributed numbers has 2^EXPONENTIAL_BITS entries. */
const EXPONENTIAL_BITS = 12;

/**
 * Returns whether a tree's paths are short enough for these moves, and a vertex has enough neighbours to choose from.
 */
export function suitsAnnealing({ graph, terminals }: Problem, tree: Int32Array): boolean {
  return tree.length < 3 * terminals.length && graph.edgeCount > 2 * graph.vertexCount;
}

/** Returns the tree after about `moves` moves from `start`. Every leaf of `start` must be a terminal. */
export function* anneal(
  problem: Problem,
  start: Int32Array,
  moves: number,
  random: Random,
  work: Work,
): Task<Int32Array> {
  const unit = ascending(gather(problem.graph.weight, start))[start.length >> 3];
  const walk = new Walk(problem, start, random);
  work.spend(1e5 + problem.graph.size);
  for (let done: number = 0; done < moves; done += ANNEALING.batch) {
    const slow = done / moves / ANNEALING.slowShare;
    const temperature =
      slow < 1
        ? ANNEALING.firstTemperature * (ANNEALING.middleTemperature / ANNEALING.firstTemperature) ** slow
        : ANNEALING.middleTemperature *
          (ANNEALING.lastTemperature / ANNEALING.middleTemperature) **
            ((done / moves - ANNEALING.slowShare) / (1 - ANNEALING.slowShare));
    if (work.spend(walk.advance(temperature * unit))) yield;
  }
  return walk.edges();
}

class Walk {
  /** The arc to a vertex's parent; -1 at the root and outside the tree. */
  private readonly up: Int32Array;
  private readonly children: Int32Array;
  private readonly members: Int32Array;
  /** A vertex's index in `members`, or -1. */
  private readonly place: Int32Array;
  private readonly lightest: Float64Array;
  private readonly exponentials: Float64Array = new Float64Array(1 << EXPONENTIAL_BITS);
  private count: int;
  private state: int;
  private ticks: int = 0;

  constructor(
    private readonly problem: Problem,
    tree: Int32Array,
    random: Random,
  ) {
    const { vertexCount, firstArc, arcEdge, arcWeight } = problem.graph;
    const { order, place, parent, parentEdge } = rootTree(problem.graph, tree, problem.terminals[0]);
    this.up = new Int32Array(vertexCount).fill(-1);
    this.children = new Int32Array(vertexCount);
    this.lightest = new Float64Array(vertexCount).fill(Infinity);
    this.members = new Int32Array(vertexCount);
    this.members.set(order);
    this.place = place;
    this.count = order.length;
    this.state = 1 + random.below(1 << 30);
    for (let vertex = 0; vertex < vertexCount; vertex++) {
      if (parent[vertex] >= 0) this.children[parent[vertex]]++;
      for (let arc = firstArc[vertex]; arc < firstArc[vertex + 1]; arc++) {
        if (arcEdge[arc] === parentEdge[vertex]) this.up[vertex] = arc;
        this.lightest[vertex] = Math.min(this.lightest[vertex], arcWeight[arc]);
      }
    }
    for (let i = 0; i < this.exponentials.length; i++)
      this.exponentials[i] = -Math.log((i + 0.5) / this.exponentials.length);
  }

  edges(): Int32Array {
    const { arcEdge } = this.problem.graph;
    const edges: int[] = [];
    for (const arc of this.up) if (arc >= 0) edges.push(arcEdge[arc]);
    return Int32Array.from(edges);
  }

  /** Tries one batch of moves. Returns the ticks that it took. */
  advance(temperature: number): int {
    const { up, children, members, place, lightest, exponentials } = this;
    const { isTerminal, terminals } = this.problem;
    const { firstArc, arcHead, arcWeight } = this.problem.graph;
    let { state } = this;
    this.ticks = 2 * ANNEALING.batch;
    for (let move = 0; move < ANNEALING.batch; move++) {
      state ^= state << 13;
      state ^= state >>> 17;
      state ^= state << 5;
      const draw = Math.imul(state, 0x9e3779b1);
      if (move % ANNEALING.rerootPeriod === 0) this.reroot(terminals[(draw >>> 1) % terminals.length]);
      const vertex = members[toInt(unsigned(state) * 2 ** -32 * this.count)];
      if (up[vertex] < 0) continue;
      const arc =
        firstArc[vertex] + toInt(unsigned(draw) * 2 ** -32 * (firstArc[vertex + 1] - firstArc[vertex]));
      if (arc === up[vertex]) continue;
      // Find the top of the path that is removed together with the edge above the vertex.
      let top = vertex;
      let room =
        arcWeight[up[vertex]] - arcWeight[arc] + temperature * exponentials[draw & (exponentials.length - 1)];
      for (
        let above = arcHead[up[top]];
        children[above] === 1 && !isTerminal[above];
        above = arcHead[up[top]]
      ) {
        top = above;
        room += arcWeight[up[top]];
      }
      const head = arcHead[arc];
      if (place[head] < 0) {
        if (room >= lightest[head]) this.reattachThrough(vertex, arc, top, room, state >>> 1);
      } else if (room >= 0 && !this.isBelow(head, top)) this.reattach(vertex, arc);
    }
    this.state = state;
    return this.ticks;
  }

  private isBelow(vertex: int, top: int): boolean {
    const { up } = this;
    const { arcHead } = this.problem.graph;
    let at = vertex;
    let steps = 0;
    for (; at !== top && up[at] >= 0; at = arcHead[up[at]]) steps++;
    this.ticks += 2 + (steps >> 2);
    return at === top;
  }

  /**
   * Attaches the head of `arc` to the tree by an edge of weight at most `room`, if there is one, and makes it the
   * parent of `vertex`.
   */
  private reattachThrough(vertex: int, arc: int, top: int, room: number, draw: int): void {
    const { firstArc, arcHead, arcWeight } = this.problem.graph;
    const middle = arcHead[arc];
    const first = firstArc[middle];
    const end = firstArc[middle + 1];
    this.ticks += 3 + ((end - first) >> 2);
    for (
      let left = end - first, at = first + (draw % left);
      left > 0;
      left--, at = at + 1 < end ? at + 1 : first
    ) {
      if (this.place[arcHead[at]] < 0 || arcWeight[at] > room || this.isBelow(arcHead[at], top)) continue;
      this.place[middle] = this.count;
      this.members[this.count++] = middle;
      this.up[middle] = at;
      this.children[arcHead[at]]++;
      this.reattach(vertex, arc);
      return;
    }
  }

  private reattach(vertex: int, arc: int): void {
    const { up, children, members, place } = this;
    const { arcHead } = this.problem.graph;
    let above = arcHead[up[vertex]];
    up[vertex] = arc;
    children[arcHead[arc]]++;
    while (--children[above] === 0 && !this.problem.isTerminal[above]) {
      const gone = above;
      const last = members[--this.count];
      members[place[gone]] = last;
      place[last] = place[gone];
      place[gone] = -1;
      above = arcHead[up[gone]];
      up[gone] = -1;
    }
    this.ticks += 3;
  }

  private reroot(root: int): void {
    const { up, children } = this;
    const { arcHead, arcTwin } = this.problem.graph;
    let at = root;
    let back = -1;
    for (let arc = up[at]; arc >= 0; arc = up[at]) {
      up[at] = back;
      back = arcTwin[arc];
      at = arcHead[arc];
    }
    up[at] = back;
    children[root]++;
    children[at]--;
  }
}
