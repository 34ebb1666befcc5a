/**
 * Simulated annealing on a rooted tree. A move gives one vertex, with its subtree, a new parent, by one edge or
 * through one new vertex; branches that then lead to no terminal are removed. Moves take nanoseconds, which suits
 * graphs whose terminals are a few edges apart, and where local search stalls on plateaus.
 *
 * With a `Variant`, which must have a terminal and no directions, further moves add or remove a prized leaf.
 */

import { ascending, gather } from "../graph/arrays.js";
import type { Random } from "../graph/random.js";
import { rootTree } from "../graph/rooted-tree.js";
import { isDirected, type Problem, prizeOf, wantedVertices } from "../problem/problem.js";
import { ANNEALING } from "../runtime/tuning.js";
import type { Task, Work } from "../runtime/work.js";
import { type int, toInt, unsigned } from "../wasm/intrinsics.js";

/** The table of exponentially distributed numbers has 2^EXPONENTIAL_BITS entries. */
const EXPONENTIAL_BITS = 12;

/**
 * Returns whether a tree's paths are short enough for these moves, and a vertex has enough neighbours to choose from.
 */
export function suitsAnnealing(problem: Problem, tree: Int32Array): boolean {
  const { graph, terminals } = problem;
  if (terminals.length === 0 || isDirected(problem) || graph.edgeCount <= 2 * graph.vertexCount) return false;
  return tree.length < 3 * wantedVertices(problem).length;
}

/** Returns the tree after about `moves` moves from `start`. Every leaf of `start` must be a terminal or have a prize. */
export function* anneal(
  problem: Problem,
  start: Int32Array,
  moves: number,
  random: Random,
  work: Work,
): Task<Int32Array> {
  if (start.length === 0) return start;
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
  /** The least that it costs to add each vertex to the tree. */
  private readonly lightest: Float64Array;
  /** Each vertex's prize, or minus its cost. */
  private readonly value: Float64Array;
  /** The vertices that stay as leaves: terminals, and those whose prize exceeds their lightest edge. */
  private readonly isKey: Uint8Array;
  private readonly keys: int[] = [];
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
    const { variant } = problem;
    this.value = variant ? variant.value : new Float64Array(vertexCount);
    this.isKey = problem.isTerminal.slice();
    this.count = order.length;
    this.state = 1 + random.below(1 << 30);
    for (let vertex = 0; vertex < vertexCount; vertex++) {
      if (parent[vertex] >= 0) this.children[parent[vertex]]++;
      for (let arc = firstArc[vertex]; arc < firstArc[vertex + 1]; arc++) {
        if (arcEdge[arc] === parentEdge[vertex]) this.up[vertex] = arc;
        this.lightest[vertex] = Math.min(this.lightest[vertex], arcWeight[arc]);
      }
    }
    for (const vertex of wantedVertices(problem)) {
      if (prizeOf(problem, vertex) > this.lightest[vertex]) this.isKey[vertex] = 1;
      if (this.isKey[vertex]) this.keys.push(vertex);
    }
    for (let vertex = 0; vertex < vertexCount; vertex++) this.lightest[vertex] -= this.value[vertex];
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
    const { up, children, members, place, lightest, exponentials, value, isKey, keys } = this;
    const hasPrizes = keys.length > this.problem.terminals.length;
    const { firstArc, arcHead, arcWeight } = this.problem.graph;
    let { state } = this;
    this.ticks = 2 * ANNEALING.batch;
    for (let move = 0; move < ANNEALING.batch; move++) {
      state ^= state << 13;
      state ^= state >>> 17;
      state ^= state << 5;
      const draw = Math.imul(state, 0x9e3779b1);
      const allowance = temperature * exponentials[draw & (exponentials.length - 1)];
      if (move % ANNEALING.rerootPeriod === 0) this.reroot(keys[(draw >>> 1) % keys.length]);
      else if (hasPrizes && move % ANNEALING.prizePeriod === 0) {
        this.togglePrize(keys[(state >>> 1) % keys.length], allowance, draw >>> EXPONENTIAL_BITS);
        continue;
      }
      const vertex = members[toInt(unsigned(state) * 2 ** -32 * this.count)];
      if (up[vertex] < 0) continue;
      const arc =
        firstArc[vertex] + toInt(unsigned(draw) * 2 ** -32 * (firstArc[vertex + 1] - firstArc[vertex]));
      if (arc === up[vertex]) continue;
      // Find the top of the path that is removed together with the edge above the vertex.
      let top = vertex;
      let room = arcWeight[up[vertex]] - arcWeight[arc] + allowance;
      for (let above = arcHead[up[top]]; children[above] === 1 && !isKey[above]; above = arcHead[up[top]]) {
        top = above;
        room += arcWeight[up[top]] - value[top];
      }
      const head = arcHead[arc];
      if (place[head] < 0) {
        if (room >= lightest[head] && this.attach(head, top, room + value[head], state >>> 1))
          this.reattach(vertex, arc);
      } else if (room >= 0 && !this.isBelow(head, top)) this.reattach(vertex, arc);
    }
    this.state = state;
    return this.ticks;
  }

  /** Tries to add a prized vertex by one or two edges, or to remove it if it is a leaf. */
  private togglePrize(vertex: int, allowance: number, draw: int): void {
    const { up, children, value, isKey } = this;
    const { firstArc, arcHead, arcWeight } = this.problem.graph;
    const degree = firstArc[vertex + 1] - firstArc[vertex];
    if (this.problem.isTerminal[vertex] || degree === 0) return;
    if (this.place[vertex] < 0) {
      const arc = firstArc[vertex] + (draw % degree);
      const head = arcHead[arc];
      const room = allowance + value[vertex] - arcWeight[arc];
      if (
        this.place[head] >= 0
          ? room >= 0
          : room >= this.lightest[head] && this.attach(head, -1, room + value[head], draw >> 4)
      )
        this.add(vertex, arc);
    } else if (up[vertex] >= 0 && children[vertex] === 0) {
      let room = allowance + arcWeight[up[vertex]] - value[vertex];
      for (
        let above = arcHead[up[vertex]];
        children[above] === 1 && !isKey[above];
        above = arcHead[up[above]]
      )
        room += arcWeight[up[above]] - value[above];
      if (room >= 0) this.releaseChild(this.remove(vertex));
    }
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

  /** Adds a vertex by an edge of weight at most `room` that does not lead below `top`, and returns whether it could. */
  private attach(vertex: int, top: int, room: number, draw: int): boolean {
    const { firstArc, arcHead, arcWeight } = this.problem.graph;
    const first = firstArc[vertex];
    const end = firstArc[vertex + 1];
    this.ticks += 3 + ((end - first) >> 2);
    for (
      let left = end - first, at = first + (draw % left);
      left > 0;
      left--, at = at + 1 < end ? at + 1 : first
    ) {
      if (this.place[arcHead[at]] < 0 || arcWeight[at] > room || this.isBelow(arcHead[at], top)) continue;
      this.add(vertex, at);
      return true;
    }
    return false;
  }

  private add(vertex: int, arc: int): void {
    this.place[vertex] = this.count;
    this.members[this.count++] = vertex;
    this.up[vertex] = arc;
    this.children[this.problem.graph.arcHead[arc]]++;
  }

  /** Removes a leaf, and returns its parent, which still counts it as a child. */
  private remove(leaf: int): int {
    const { up, members, place } = this;
    const parent = this.problem.graph.arcHead[up[leaf]];
    const last = members[--this.count];
    members[place[leaf]] = last;
    place[last] = place[leaf];
    place[leaf] = -1;
    up[leaf] = -1;
    return parent;
  }

  private reattach(vertex: int, arc: int): void {
    const { arcHead } = this.problem.graph;
    const parent = arcHead[this.up[vertex]];
    this.up[vertex] = arc;
    this.children[arcHead[arc]]++;
    this.releaseChild(parent);
  }

  /** Takes a child from `parent`, and removes the path above that then leads to no key vertex. */
  private releaseChild(parent: int): void {
    for (let above = parent; --this.children[above] === 0 && !this.isKey[above]; ) above = this.remove(above);
    this.ticks += 3;
  }

  private reroot(root: int): void {
    if (this.place[root] < 0) return;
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
