/**
 * A lower bound on the rest of a Steiner tree: the tree through a vertex and the terminals outside a set.
 * Such bounds prune subsets in Hougardy, Silvanus and Vygen (2017). This one comes from a single dual
 * ascent: the rest must still enter each cut that holds one of its terminals and not its root.
 */

import { type AscentOptions, CutListener } from "../../bounds/ascent-options.js";
import { distancesFromRoot } from "../../bounds/dual.js";
import { ascendWithListener } from "../../bounds/dual-ascent.js";
import { range } from "../../graph/arrays.js";
import type { Random } from "../../graph/random.js";
import type { Problem } from "../../problem/problem.js";
import type { SharedBounds } from "../../problem/shared-bounds.js";
import { PRUNED_SUBSETS } from "../../runtime/tuning.js";
import type { Task, Work } from "../../runtime/work.js";
import { closeScopeKeeping, type int, openScope, toDouble } from "../../wasm/intrinsics.js";

/** The most pairs of a terminal and a vertex in its cuts. */
const MAX_ENTRIES = 1 << 22;
/** The most terminals times vertices, one bit each. */
const MAX_PAIRS = 2 ** 28;

/**
 * Records the cuts of a dual ascent. The cuts of one terminal, their owner, are nested, so a vertex is in all from
 * some time on.
 */
class Cuts extends CutListener {
  ticks: number = 0;
  readonly total: Float64Array;
  readonly owner: int[] = [];
  readonly vertex: int[] = [];
  readonly since: number[] = [];
  /** A terminal's index; -1 for other vertices. */
  readonly indexOf: Int32Array;
  private readonly isInside: Int32Array;

  constructor({ graph, terminals }: Problem) {
    super();
    this.total = new Float64Array(terminals.length);
    this.indexOf = new Int32Array(graph.vertexCount).fill(-1);
    this.isInside = new Int32Array(((terminals.length * graph.vertexCount) >> 5) + 1);
    for (let index = 0; index < terminals.length; index++) this.indexOf[terminals[index]] = index;
  }

  clear(): void {
    this.ticks = 0;
    this.total.fill(0);
    this.isInside.fill(0);
    this.owner.length = 0;
    this.vertex.length = 0;
    this.since.length = 0;
  }

  onCuts(
    terminal: int,
    members: Int32Array,
    count: int,
    joinedAt: Float64Array,
    end: number,
    ticks: number,
  ): void {
    const owner = this.indexOf[terminal];
    for (let i = 0; i < count && this.owner.length <= MAX_ENTRIES; i++) {
      const bit = owner * this.indexOf.length + members[i];
      if ((this.isInside[bit >> 5] >> bit) & 1) continue;
      this.isInside[bit >> 5] |= 1 << bit;
      this.owner.push(owner);
      this.vertex.push(members[i]);
      this.since.push(this.total[owner] + joinedAt[members[i]]);
    }
    this.total[owner] += end;
    this.ticks += ticks;
  }
}

export class FutureCost {
  ticks: number = 0;
  /** For each vertex, from `first[v]` on: the owners of cuts that hold it, and the sum of those cuts' duals. */
  private readonly first: Int32Array;
  private readonly owner: Int32Array;
  private readonly dual: Float64Array;
  /**
   * For each owner: the terminals in its cuts, and for each the sum of the duals of the cuts that hold it, largest
   * first.
   */
  private readonly held: int[][] = [];
  private readonly heldDual: number[][] = [];
  private readonly total: Float64Array;
  /** For each owner, the duals of its cuts that hold a terminal outside the current set. */
  private readonly needed: Float64Array;
  private readonly lowered: int[] = [];
  private sum: number = 0;
  private holdsRoot: boolean = false;

  constructor(
    cuts: Cuts,
    private readonly root: int,
    readonly bound: number,
    private readonly fromRoot: Float64Array,
  ) {
    const first = new Int32Array(fromRoot.length + 1);
    for (const vertex of cuts.vertex) first[vertex]++;
    for (let vertex = 1; vertex < first.length; vertex++) first[vertex] += first[vertex - 1];
    this.owner = new Int32Array(cuts.owner.length);
    this.dual = new Float64Array(cuts.owner.length);
    for (let owner = 0; owner < cuts.total.length; owner++) {
      this.held.push([]);
      this.heldDual.push([]);
    }
    for (let entry = 0; entry < cuts.owner.length; entry++) {
      const owner = cuts.owner[entry];
      const vertex = cuts.vertex[entry];
      const at = --first[vertex];
      this.owner[at] = owner;
      this.dual[at] = cuts.total[owner] - cuts.since[entry];
      if (cuts.indexOf[vertex] < 0) continue;
      this.held[owner].push(cuts.indexOf[vertex]);
      this.heldDual[owner].push(this.dual[at]);
    }
    this.first = first;
    this.total = cuts.total.slice();
    this.needed = cuts.total.slice();
  }

  get bytes(): number {
    return 12 * toDouble(this.owner.length + this.first.length);
  }

  /** Sets the current set of terminals: the first `size` indices in `members`, which `isMember` marks. */
  select(members: Int32Array, size: int, isMember: Uint8Array): void {
    const { needed, total, lowered } = this;
    while (lowered.length > 0) {
      const owner = lowered.pop() as int;
      needed[owner] = total[owner];
    }
    this.sum = this.bound;
    this.holdsRoot = isMember[this.root] === 1;
    for (let i = 0; i < size; i++) {
      const owner = members[i];
      const held = this.held[owner];
      let at = 0;
      while (at < held.length && isMember[held[at]]) at++;
      needed[owner] = at < held.length ? this.heldDual[owner][at] : 0;
      lowered.push(owner);
      this.sum -= total[owner] - needed[owner];
      this.ticks += 2 + at / 2;
    }
  }

  /**
   * Returns the lower bound for the current set at `vertex`. If the set holds the root, the rest of the tree hangs
   * from `vertex`; otherwise the rest must reach `vertex` from the root.
   */
  at(vertex: int): number {
    const { owner, dual, needed } = this;
    const end = this.first[vertex + 1];
    let shared: number = 0;
    let around: number = 0;
    for (let at = this.first[vertex]; at < end; at++) {
      shared += Math.min(dual[at], needed[owner[at]]);
      around += dual[at];
    }
    this.ticks += 2 + (end - this.first[vertex]) / 3;
    return this.sum - shared + (this.holdsRoot ? 0 : around + this.fromRoot[vertex]);
  }
}

/** Computes future costs for one problem, each from another root, in a random order. */
export class FutureFinder {
  /** About how many ticks the last future cost took. */
  ticks: number = 0;
  private readonly roots: Int32Array;
  private readonly cuts: Cuts | null;
  private left: int;

  constructor(
    private readonly problem: Problem,
    private readonly guide: Int32Array | null,
    private readonly random: Random,
  ) {
    const { graph, terminals } = problem;
    const fits = toDouble(terminals.length) * graph.vertexCount <= MAX_PAIRS;
    this.roots = random.shuffle(range(terminals.length));
    this.cuts = fits ? new Cuts(problem) : null;
    this.left = fits ? Math.min(PRUNED_SUBSETS.roots, terminals.length) : 0;
  }

  get hasNext(): boolean {
    return this.left > 0;
  }

  /** Returns the next future cost. If that would take too much memory, it returns null and `hasNext` becomes false. */
  *next(shared: SharedBounds, work: Work): Task<FutureCost | null> {
    const { problem, guide } = this;
    const cuts = this.cuts as Cuts;
    const root = this.roots[--this.left];
    cuts.clear();
    openScope();
    const options: AscentOptions = {
      root: problem.terminals[root],
      guide,
      target: Infinity,
      budget: Infinity,
    };
    const dual = yield* ascendWithListener(problem, options, cuts, this.random, work);
    const { bound } = dual;
    const fromRoot = closeScopeKeeping(yield* distancesFromRoot(problem, dual, work));
    shared.lower = Math.max(shared.lower, bound);
    work.spend(5 * cuts.owner.length);
    this.ticks = cuts.ticks + 5 * cuts.owner.length + 10 * problem.graph.size;
    if (cuts.owner.length <= MAX_ENTRIES) return new FutureCost(cuts, root, bound, fromRoot);
    this.left = 0;
    return null;
  }
}
