/**
 * Steiner trees in single-exponential time and O(k·n) space. A group of terminals is a vector: for each vertex,
 * the weight of a tree through it and the group. Some balanced subset of the groups hangs together in an optimal
 * tree; the recursion tries each, merges it into one group, and goes on with fewer. Nothing is remembered.
 */
import type { Graph } from "../../graph/graph.js";
import type { Task, Work } from "../../runtime/work.js";
import { Closure } from "./closure.js";
import { MAX_GROUPS, splitFor, splitsOf } from "./splits.js";

/** One end is held out as the root. */
export const MAX_ENDS = MAX_GROUPS + 1;

interface Group {
  readonly cost: Float64Array;
  /** One end, or the groups that were merged. */
  readonly of: number | readonly Group[];
}

export class SteinerRecursion {
  private readonly closure: Closure;
  /** Vectors that are free to use again. */
  private readonly spare: Float64Array[] = [];

  /**
   * Returns the memory needed: a vector for each end and each merge, two scratch vectors, and the arrays of
   * Dijkstra's algorithm.
   */
  static bytes(vertexCount: number, endCount: number): number {
    return (16 * endCount + 36) * vertexCount;
  }

  static ticks(vertexCount: number, arcCount: number, endCount: number): number {
    return (splitFor(endCount - 1).closures + endCount) * Closure.ticks(vertexCount, arcCount);
  }

  constructor(
    private readonly graph: Graph,
    work: Work,
  ) {
    this.closure = new Closure(graph, work);
  }

  /** Returns the weight of a cheapest tree through two or more `ends`; infinite if there is none. */
  *weight(ends: readonly number[]): Task<number> {
    return yield* this.weightAt(yield* this.groupsOf(ends.slice(1)), ends[0]);
  }

  /** Appends the edges of that tree, which must exist. Zero-weight edges may repeat or close cycles. */
  *collect(ends: readonly number[], edges: number[]): Task {
    yield* this.trace(yield* this.groupsOf(ends.slice(1)), ends[0], edges);
  }

  private *groupsOf(ends: readonly number[]): Task<Group[]> {
    const groups: Group[] = [];
    for (const end of ends) groups.push(yield* this.groupOf(end));
    return groups;
  }

  /**
   * Returns the group of one end, or of merged groups. The closure runs last, so that `walkBack` can be called next.
   */
  private *groupOf(of: Group["of"]): Task<Group> {
    const cost = (this.spare.pop() ?? new Float64Array(this.graph.vertexCount)).fill(Infinity);
    if (typeof of === "number") cost[of] = 0;
    else yield* this.meet(of, cost);
    yield* this.closure.run(cost);
    return { cost, of };
  }

  /** Lowers `cost` to the weight of each tree through the groups whose last two parts meet at that vertex. */
  private *meet(groups: readonly Group[], cost: Float64Array): Task {
    if (groups.length === 2) return lowerToSum(cost, groups[0].cost, groups[1].cost);
    for (const [part, rest] of splitsOf(groups)) {
      const merged = yield* this.groupOf(part);
      yield* this.meet([...rest, merged], cost);
      this.spare.push(merged.cost);
    }
  }

  private *weightAt(groups: readonly Group[], vertex: number): Task<number> {
    if (groups.length === 1) return groups[0].cost[vertex];
    const { cost } = yield* this.groupOf(groups);
    this.spare.push(cost);
    return cost[vertex];
  }

  private *trace(groups: readonly Group[], vertex: number, edges: number[]): Task {
    if (groups.length > 2) {
      const [part, rest] = yield* this.bestSplit(groups, vertex);
      return yield* this.trace([...rest, yield* this.groupOf(part)], vertex, edges);
    }
    const of = groups.length === 2 ? groups : groups[0].of;
    if (groups.length === 1 && typeof of !== "number") return yield* this.trace(of, vertex, edges);
    this.spare.push((yield* this.groupOf(of)).cost);
    const meeting = this.closure.walkBack(vertex, edges);
    if (typeof of !== "number") for (const group of of) yield* this.trace([group], meeting, edges);
  }

  private *bestSplit(groups: readonly Group[], vertex: number): Task<[part: Group[], rest: Group[]]> {
    let best: [Group[], Group[]] | undefined;
    let least = Infinity;
    for (const split of splitsOf(groups)) {
      const merged = yield* this.groupOf(split[0]);
      const weight = yield* this.weightAt([...split[1], merged], vertex);
      this.spare.push(merged.cost);
      if (weight < least) [best, least] = [split, weight];
    }
    if (!best) throw new Error("the ends of a tree cannot reach each other");
    return best;
  }
}

function lowerToSum(cost: Float64Array, first: Float64Array, second: Float64Array): void {
  for (let vertex = 0; vertex < cost.length; vertex++) {
    const sum = first[vertex] + second[vertex];
    if (sum < cost[vertex]) cost[vertex] = sum;
  }
}
