/** Upper bounds on the special distances from a vertex to those near it, found on demand and cached. */

import { Heap } from "../graph/heap.js";
import type { Problem } from "../problem/problem.js";
import { TESTS } from "../runtime/tuning.js";
import { blankDoubles, type int, lowestBit } from "../wasm/intrinsics.js";
import { Profits } from "./profits.js";

export class Balls {
  ticks: int = 0;
  private readonly bits: int;
  private readonly rowMask: int;
  /** For each row, its ball's centre plus one; for each cell, its vertex plus one. 0 means empty. */
  private readonly centres: Int32Array;
  private readonly members: Int32Array;
  /** For each cell, the bound on the special distance with implied profits, and without them. */
  readonly withProfits: Float64Array;
  readonly plain: Float64Array;
  private readonly profits: Profits;
  private readonly reached: Float64Array;
  private readonly reachedPlain: Float64Array;
  private readonly previous: Int32Array;
  private readonly labelled: Int32Array;
  private readonly heap: Heap;

  /** A ball has at most `size` vertices, a power of two. */
  constructor(
    private readonly problem: Problem,
    private readonly size: int,
  ) {
    const { graph } = problem;
    this.profits = new Profits(problem);
    this.bits = lowestBit(size) + 1;
    const rows = Math.min(TESTS.ballCells >> this.bits, 1 << (32 - Math.clz32(graph.vertexCount)));
    this.rowMask = rows - 1;
    this.centres = new Int32Array(rows);
    this.members = new Int32Array(rows << this.bits);
    this.withProfits = blankDoubles(rows << this.bits);
    this.plain = blankDoubles(rows << this.bits);
    this.reachedPlain = new Float64Array(graph.vertexCount);
    this.previous = new Int32Array(graph.vertexCount);
    this.reached = new Float64Array(graph.vertexCount).fill(Infinity);
    this.labelled = new Int32Array(size);
    this.heap = new Heap(graph.vertexCount);
  }

  /** Returns a handle to the ball around `centre`, for `find`. It is valid until the next call. */
  around(centre: int): int {
    const row = centre & this.rowMask;
    if (this.centres[row] !== centre + 1) this.fill(row, centre);
    return row << this.bits;
  }

  /** Returns the cell of a vertex, or -1 if the vertex is outside the ball. */
  find(ball: int, vertex: int): int {
    const cell = this.locate(ball, vertex);
    return this.members[cell] === 0 ? -1 : cell;
  }

  private locate(ball: int, vertex: int): int {
    const { members, bits } = this;
    let cell = Math.imul(vertex, 0x9e3779b1) >>> (32 - bits);
    while (members[ball + cell] !== 0 && members[ball + cell] !== vertex + 1) {
      cell = (cell + 1) & ((1 << bits) - 1);
    }
    return ball + cell;
  }

  private fill(row: int, centre: int): void {
    const { reached, labelled, members } = this;
    const ball = row << this.bits;
    if (this.centres[row] !== 0) members.fill(0, ball, ball + 2 * this.size);
    this.centres[row] = centre + 1;
    for (let i = this.search(centre) - 1; i >= 0; i--) {
      const vertex = labelled[i];
      const cell = this.locate(ball, vertex);
      members[cell] = vertex + 1;
      this.withProfits[cell] = reached[vertex];
      this.plain[cell] = this.reachedPlain[vertex];
      reached[vertex] = Infinity;
    }
  }

  /** Returns how many vertices it labelled. */
  private search(centre: int): int {
    const { reached, reachedPlain, previous, profits, labelled, heap, size } = this;
    const { firstArc, arcHead, arcWeight } = this.problem.graph;
    const { isTerminal } = this.problem;
    let count = 1;
    let arcs = 0;
    labelled[0] = centre;
    reached[centre] = 0;
    reachedPlain[centre] = 0;
    heap.push(centre, 0);
    while (heap.size > 0 && count < size && arcs < TESTS.arcsPerLabel * size) {
      const vertex = heap.pop();
      const end = Math.min(firstArc[vertex + 1], firstArc[vertex] + TESTS.arcsPerLabel * size);
      arcs += end - firstArc[vertex];
      for (let arc = firstArc[vertex]; arc < end; arc++) {
        const head = arcHead[arc];
        const through = profits.extend(reached[vertex], previous[vertex], vertex, head, arcWeight[arc]);
        if (through >= reached[head]) continue;
        if (reached[head] === Infinity) {
          if (count === size) continue;
          labelled[count++] = head;
        }
        reached[head] = through;
        previous[head] = vertex;
        reachedPlain[head] = isTerminal[vertex]
          ? Math.max(reachedPlain[vertex], arcWeight[arc])
          : reachedPlain[vertex] + arcWeight[arc];
        heap.push(head, through);
      }
    }
    heap.clear();
    this.ticks += 10 * count + arcs;
    return count;
  }
}
