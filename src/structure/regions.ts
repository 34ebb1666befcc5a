/** What is left of a part of the graph when some of its vertices are taken out. */
import { range } from "../graph/arrays.js";
import type { Problem } from "../problem/problem.js";

/** A connected set of vertices. */
export interface Region {
  /** In breadth-first order. */
  readonly inside: readonly number[];
  /** Its neighbours in the whole graph. */
  readonly boundary: readonly number[];
  /** Those inside, in the same order. */
  readonly terminals: readonly number[];
}

/** Splits many sets in one graph, each in time that depends on its own size alone. */
export class RegionSplitter {
  /** The cost of the last split. */
  ticks = 0;
  private readonly waiting: Uint8Array;
  /** The last region that held or touched a vertex. */
  private readonly seenBy: Float64Array;
  private regionCount = 0;

  constructor(private readonly problem: Problem) {
    this.waiting = new Uint8Array(problem.graph.vertexCount);
    this.seenBy = new Float64Array(problem.graph.vertexCount);
  }

  /** The components of the graph without `removed`, or of its part `within`. */
  split(removed: Iterable<number>, within: ArrayLike<number> = range(this.waiting.length)): Region[] {
    const { waiting } = this;
    const regions: Region[] = [];
    for (let i = 0; i < within.length; i++) waiting[within[i]] = 1;
    for (const vertex of removed) waiting[vertex] = 0;
    this.ticks = 20 + 4 * within.length;
    for (let i = 0; i < within.length; i++) if (waiting[within[i]]) regions.push(this.grow(within[i]));
    return regions;
  }

  private grow(seed: number): Region {
    const { waiting, seenBy } = this;
    const { graph, isTerminal } = this.problem;
    const { firstArc, arcHead } = graph;
    const region = ++this.regionCount;
    const inside = [seed];
    const boundary: number[] = [];
    const terminals: number[] = [];
    waiting[seed] = 0;
    seenBy[seed] = region;
    for (let next = 0; next < inside.length; next++) {
      const vertex = inside[next];
      if (isTerminal[vertex]) terminals.push(vertex);
      for (let arc = firstArc[vertex]; arc < firstArc[vertex + 1]; arc++) {
        const head = arcHead[arc];
        if (seenBy[head] === region) continue;
        seenBy[head] = region;
        (waiting[head] ? inside : boundary).push(head);
        waiting[head] = 0;
      }
      this.ticks += firstArc[vertex + 1] - firstArc[vertex];
    }
    return { inside, boundary, terminals };
  }
}
