/**
 * Key-path exchange and key-vertex elimination, for the whole tree in one O(m log n) pass (Uchoa and Werneck, 2012).
 * A key path joins two crucial vertices (terminals or branch points) and has none inside. The pass climbs the tree,
 * cuts out a key path or a branch point with all its key paths, and looks for a cheaper way to join the pieces in the
 * Voronoi diagram of the tree's vertices.
 */

import { sortByKey } from "../graph/arrays.js";
import { Heap } from "../graph/heap.js";
import { MeldableHeaps } from "../graph/meldable-heaps.js";
import { type RootedTree, rootTree } from "../graph/rooted-tree.js";
import { ShortestPaths } from "../graph/shortest-paths.js";
import { UnionFind } from "../graph/union-find.js";
import type { Problem } from "../problem/problem.js";
import { STRIDE, type Task, type Work } from "../runtime/work.js";
import { blankDoubles, type int } from "../wasm/intrinsics.js";

/** Returns the vertices of a lighter tree, or null if no move gains. */
export function* moveKeys(
  problem: Problem,
  edges: Int32Array,
  root: int,
  work: Work,
): Task<Uint8Array | null> {
  const tree = rootTree(problem.graph, edges, root);
  const pass = new Pass(
    problem,
    tree,
    yield* new ShortestPaths(problem.graph, problem.graph.arcWeight).run(tree.order, work),
  );
  if (work.spend(2 * problem.graph.size)) yield;
  for (let place = edges.length; place > 0; ) {
    pass.ticks = 0;
    for (; place > 0 && pass.ticks < STRIDE; place--) pass.visit(place);
    if (work.spend(pass.ticks)) yield;
  }
  return pass.result();
}

/** The result of `pieceOf` for a place that is cut out, or that an earlier move has made unsafe to join. */
const NO_PIECE = -1;

/**
 * One pass over the tree. A tree vertex is identified by its place, its index in preorder, so that a subtree is a
 * range.
 */
class Pass {
  ticks: int = 0;
  /** The Voronoi diagram: the place of each vertex's base (or -1), and each region as a linked list. */
  private readonly home: Int32Array;
  private readonly firstMember: Int32Array;
  private readonly nextMember: Int32Array;
  /** Where the subtree of a place ends, and where the key path above it begins. */
  private readonly end: Int32Array;
  private readonly top: Int32Array;
  private readonly isCrucial: Uint8Array;
  /** Arcs that leave the regions of a subtree, by the length of the path that they complete. */
  private readonly exits: MeldableHeaps;
  private readonly exitsOf: Int32Array;
  /** No new path may end in a subtree that was moved. A vertex in which a new path ends is pinned, and must stay. */
  private readonly isMoved: Uint8Array;
  private readonly isPinned: Uint8Array;
  private readonly isRemoved: Uint8Array;
  private readonly added: int[] = [];
  /** The current move: the places cut out, the roots of the pieces below, and the arcs that might join the pieces. */
  private readonly cutOut: int[] = [];
  private readonly pieces: int[] = [];
  private readonly links: int[] = [];
  private low: int = 0;
  private high: int = 0;
  /**
   * The Voronoi diagram without the places cut out. It differs only at the vertices whose `repairedIn` equals `move`.
   */
  private move: int = 0;
  private readonly repairedIn: Int32Array;
  private readonly newDistance: Float64Array;
  private readonly newHome: Int32Array;
  private readonly newPrevious: Int32Array;
  private readonly orphans: Int32Array;
  private readonly heap: Heap;
  /** For each arc in `links`, the length of the path that it completes. */
  private readonly linkLength: Float64Array;

  constructor(
    private readonly problem: Problem,
    private readonly tree: RootedTree,
    private readonly voronoi: ShortestPaths,
  ) {
    const { vertexCount, arcHead } = problem.graph;
    const { order, place, parent } = tree;
    const size = order.length;
    this.home = new Int32Array(vertexCount).fill(-1);
    this.firstMember = new Int32Array(size).fill(-1);
    this.nextMember = new Int32Array(vertexCount);
    for (let vertex = 0; vertex < vertexCount; vertex++) {
      if (voronoi.base[vertex] < 0) continue;
      const home = place[voronoi.base[vertex]];
      this.home[vertex] = home;
      this.nextMember[vertex] = this.firstMember[home];
      this.firstMember[home] = vertex;
    }
    this.end = new Int32Array(size);
    this.isCrucial = new Uint8Array(size);
    for (let at = size - 1; at >= 0; at--) {
      if (this.end[at] === 0) this.end[at] = at + 1;
      if (problem.isTerminal[order[at]]) this.isCrucial[at] = 1;
      if (at === 0) break;
      const up = place[parent[order[at]]];
      if (this.end[up] === 0) this.end[up] = this.end[at];
      else this.isCrucial[up] = 1;
    }
    this.top = new Int32Array(size);
    for (let at = 1; at < size; at++) this.top[at] = this.isCrucial[at - 1] ? at : this.top[at - 1];
    this.exits = new MeldableHeaps(arcHead.length);
    this.exitsOf = new Int32Array(size).fill(-1);
    this.isMoved = new Uint8Array(size);
    this.isPinned = new Uint8Array(size);
    this.isRemoved = new Uint8Array(size);
    this.repairedIn = new Int32Array(vertexCount);
    this.newDistance = new Float64Array(vertexCount);
    this.newHome = new Int32Array(vertexCount);
    this.newPrevious = new Int32Array(vertexCount);
    this.orphans = new Int32Array(vertexCount);
    this.heap = new Heap(vertexCount);
    this.linkLength = blankDoubles(arcHead.length);
  }

  result(): Uint8Array | null {
    if (this.added.length === 0) return null;
    const isMarked = new Uint8Array(this.home.length);
    const { order } = this.tree;
    for (let at = 0; at < order.length; at++) isMarked[order[at]] = 1 - this.isRemoved[at];
    for (const vertex of this.added) isMarked[vertex] = 1;
    return isMarked;
  }

  /**
   * Tries the moves at one place. All later places must have been visited. The exits of a key path's subtree are kept
   * at its top.
   */
  visit(at: int): void {
    if (!this.isCrucial[at]) return;
    const { end, top, exits, exitsOf } = this;
    this.low = top[at];
    this.high = end[at];
    if (!this.problem.isTerminal[this.tree.order[at]] && this.eliminate(at)) return;
    let heap = this.addExits(-1, at);
    for (let child = at + 1; child < end[at]; child = end[child]) heap = exits.meld(heap, exitsOf[child]);
    this.startMove();
    this.cutPath(top[at], at);
    this.pieces.push(at);
    heap = this.takeExits(heap, false);
    if (this.reconnect(this.weightAbove(at))) return;
    for (let inner = top[at]; inner < at; inner++) heap = this.addExits(heap, inner);
    exitsOf[top[at]] = heap;
  }

  private eliminate(at: int): boolean {
    const { end, exitsOf } = this;
    this.startMove();
    this.cutPath(this.top[at], at + 1);
    let saved = this.weightAbove(at);
    for (let child = at + 1; child < end[at]; child = end[child]) {
      let below = child;
      while (!this.isCrucial[below]) below++;
      if (this.isMoved[below] || this.isRemoved[below]) return false;
      this.cutPath(child, below);
      this.pieces.push(below);
      saved += this.weightAbove(below);
    }
    for (let child = at + 1; child < end[at]; child = end[child]) {
      exitsOf[child] = this.takeExits(exitsOf[child], true);
    }
    return this.reconnect(saved);
  }

  private startMove(): void {
    this.cutOut.length = 0;
    this.pieces.length = 0;
    this.links.length = 0;
    this.move++;
    this.ticks += 30;
  }

  private cutPath(from: int, to: int): void {
    for (let at = from; at < to; at++) this.cutOut.push(at);
  }

  private weightAbove(at: int): number {
    const { order, parentEdge } = this.tree;
    let sum: number = 0;
    for (let inner = this.top[at]; inner <= at; inner++)
      sum += this.problem.graph.weight[parentEdge[order[inner]]];
    return sum;
  }

  /**
   * Adds the arcs that leave the region of `at` to a heap, and returns it. Only the cheapest arc to each other region
   * matters, but finding that one would cost more than keeping all.
   */
  private addExits(start: int, at: int): int {
    const { firstArc, arcHead, arcWeight } = this.problem.graph;
    const { distance } = this.voronoi;
    const { home, low, high } = this;
    let heap = start;
    for (let vertex = this.firstMember[at]; vertex >= 0; vertex = this.nextMember[vertex]) {
      for (let arc = firstArc[vertex]; arc < firstArc[vertex + 1]; arc++) {
        const head = arcHead[arc];
        if (home[head] >= low && home[head] < high) continue;
        heap = this.exits.insert(heap, arc, distance[vertex] + arcWeight[arc] + distance[head]);
        this.ticks += 2;
      }
    }
    return heap;
  }

  /**
   * Pops the exits that stay within the move's range, and adds the best one that leaves it to `links`. Returns the
   * remaining heap.
   */
  private takeExits(start: int, linkInner: boolean): int {
    const { arcHead, arcTwin } = this.problem.graph;
    const { home, low, high, isMoved, isRemoved } = this;
    let heap = start;
    for (; heap >= 0; heap = this.exits.pop(heap)) {
      const to = home[arcHead[heap]];
      const from = home[arcHead[arcTwin[heap]]];
      this.ticks += 10;
      if (isMoved[to] || isRemoved[to] || isMoved[from]) continue;
      // An exit from a path that is being cut out is only of use to later moves. `repair` finds the links for this
      // move.
      if (to < low || to >= high) {
        this.links.push(heap);
        break;
      }
      if (linkInner) this.links.push(heap);
    }
    return heap;
  }

  /** Returns 0 for a place in the part above the cut, its index in `pieces` plus one for a place below, or NO_PIECE. */
  private pieceOf(at: int): int {
    if (at < 0 || this.isMoved[at] || this.isRemoved[at]) return NO_PIECE;
    if (at < this.low || at >= this.high) return 0;
    const { pieces } = this;
    let first = 0;
    for (let last = pieces.length; first < last; ) {
      const middle = (first + last) >> 1;
      if (pieces[middle] <= at) first = middle + 1;
      else last = middle;
    }
    return first > 0 && at < this.end[pieces[first - 1]] ? first : NO_PIECE;
  }

  private homeNow(vertex: int): int {
    return this.repairedIn[vertex] === this.move ? this.newHome[vertex] : this.home[vertex];
  }

  private distanceNow(vertex: int): number {
    return this.repairedIn[vertex] === this.move ? this.newDistance[vertex] : this.voronoi.distance[vertex];
  }

  /** Makes the move if the pieces can be joined for less than `saved`, and returns whether it did. */
  private reconnect(saved: number): boolean {
    const { cutOut, pieces, links } = this;
    for (const at of cutOut) if (this.isPinned[at]) return false;
    this.repair(saved);
    if (links.length < pieces.length) return false;
    if (!(pieces.length === 1 ? this.keepShortestLink(saved) : this.keepSpanningLinks(saved))) return false;
    const { arcHead, arcTwin } = this.problem.graph;
    for (const arc of links) {
      this.addPath(arcHead[arc]);
      this.addPath(arcHead[arcTwin[arc]]);
    }
    for (const at of cutOut) this.isRemoved[at] = 1;
    for (let at = this.low; at < this.high; at++) {
      if (this.isMoved[at]) at = this.end[at] - 1;
      else this.isMoved[at] = 1;
    }
    // The vertex above must not be cut out as if it still had this branch.
    this.isPinned[this.tree.place[this.tree.parent[this.tree.order[this.low]]]] = 1;
    return true;
  }

  /** Returns the length of the path through the arc, or infinity unless that path joins two pieces. */
  private lengthOf(arc: int): number {
    const { arcHead, arcTwin, arcWeight } = this.problem.graph;
    const head = arcHead[arc];
    const tail = arcHead[arcTwin[arc]];
    const a = this.pieceOf(this.homeNow(head));
    const b = this.pieceOf(this.homeNow(tail));
    if (a === b || a === NO_PIECE || b === NO_PIECE) return Infinity;
    return this.distanceNow(head) + arcWeight[arc] + this.distanceNow(tail);
  }

  /**
   * Like `keepSpanningLinks`, keeps in `links` only the arcs that join the pieces. Returns whether they cost less
   * than `saved`.
   */
  private keepShortestLink(saved: number): boolean {
    let best = -1;
    let least = saved;
    for (const arc of this.links) {
      const length = this.lengthOf(arc);
      if (length >= least) continue;
      least = length;
      best = arc;
    }
    this.ticks += 4 * this.links.length;
    this.links[0] = best;
    this.links.length = 1;
    return best >= 0;
  }

  private keepSpanningLinks(saved: number): boolean {
    const { arcHead, arcTwin } = this.problem.graph;
    const { links, pieces, linkLength } = this;
    let count = 0;
    for (const arc of links) {
      linkLength[arc] = this.lengthOf(arc);
      if (linkLength[arc] < saved) links[count++] = arc;
    }
    this.ticks += 4 * links.length + 15 * count;
    if (count < pieces.length) return false;
    links.length = count;
    const useful = sortByKey(Int32Array.from(links), linkLength);
    const sets = new UnionFind(pieces.length + 1);
    let sum: number = 0;
    links.length = 0;
    for (const arc of useful) {
      const a = this.pieceOf(this.homeNow(arcHead[arc]));
      if (!sets.union(a, this.pieceOf(this.homeNow(arcHead[arcTwin[arc]])))) continue;
      sum += linkLength[arc];
      if (sum >= saved) return false;
      if (links.push(arc) === pieces.length) return true;
    }
    return false;
  }

  private addPath(start: int): void {
    this.isPinned[this.homeNow(start)] = 1;
    for (let vertex = start; vertex >= 0; ) {
      this.added.push(vertex);
      vertex =
        this.repairedIn[vertex] === this.move ? this.newPrevious[vertex] : this.voronoi.previous(vertex);
    }
  }

  /** Hands the regions of the places cut out to their neighbours, and adds the links that arise. */
  private repair(reach: number): void {
    const { firstArc, arcHead, arcWeight } = this.problem.graph;
    const { repairedIn, newDistance, newHome, newPrevious, orphans, heap, move, home } = this;
    const { distance } = this.voronoi;
    let count = 0;
    for (const at of this.cutOut) {
      for (let vertex = this.firstMember[at]; vertex >= 0; vertex = this.nextMember[vertex]) {
        repairedIn[vertex] = move;
        orphans[count++] = vertex;
      }
    }
    for (let i = 0; i < count; i++) {
      const vertex = orphans[i];
      let least = reach;
      newHome[vertex] = -1;
      for (let arc = firstArc[vertex]; arc < firstArc[vertex + 1]; arc++) {
        const head = arcHead[arc];
        if (repairedIn[head] === move || distance[head] + arcWeight[arc] >= least) continue;
        least = distance[head] + arcWeight[arc];
        newHome[vertex] = home[head];
        newPrevious[vertex] = head;
      }
      newDistance[vertex] = least;
      if (least < reach) heap.push(vertex, least);
      this.ticks += 10 + 2 * (firstArc[vertex + 1] - firstArc[vertex]);
    }
    while (heap.size > 0) {
      const vertex = heap.pop();
      for (let arc = firstArc[vertex]; arc < firstArc[vertex + 1]; arc++) {
        const head = arcHead[arc];
        const through = newDistance[vertex] + arcWeight[arc];
        if (repairedIn[head] !== move) {
          if (home[head] !== newHome[vertex] && through + distance[head] < reach) this.links.push(arc);
        } else if (through < newDistance[head]) {
          newDistance[head] = through;
          newHome[head] = newHome[vertex];
          newPrevious[head] = vertex;
          heap.push(head, through);
        } else if (newHome[head] !== newHome[vertex] && through + newDistance[head] < reach)
          this.links.push(arc);
      }
    }
  }
}
