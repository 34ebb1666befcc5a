/**
 * Small vertex cuts, by augmenting paths. Every vertex carries one unit and may be cut, sources and sinks too. The
 * search splits each vertex into two ends: 2v is where flow enters the vertex v, and 2v + 1 where it leaves.
 */

import type { Task, Work } from "../runtime/work.js";
import type { Graph } from "./graph.js";

const NONE = -1;
const SOURCE = -2;

/** Finds many cuts in one graph, each in time that depends on the part that it searches. */
export class VertexCutter {
  /** For each vertex, the vertex from which its unit of flow comes, or SOURCE, or NONE. */
  private readonly feeder: Int32Array;
  /** The end from which the search reached an end, or SOURCE, or NONE. */
  private readonly reachedFrom: Int32Array;
  private readonly queue: Int32Array;
  private readonly isSink: Uint8Array;
  private reached = 0;
  private ticks = 0;

  constructor(private readonly graph: Graph) {
    this.feeder = new Int32Array(graph.vertexCount).fill(NONE);
    this.reachedFrom = new Int32Array(2 * graph.vertexCount).fill(NONE);
    this.queue = new Int32Array(2 * graph.vertexCount);
    this.isSink = new Uint8Array(graph.vertexCount);
  }

  /**
   * Returns the minimum vertex cut between `sources` and `sinks` that is nearest to the sources, in the graph without
   * `removed`. Returns undefined if it has more than `limit` vertices.
   */
  *cut(
    sources: readonly number[],
    sinks: readonly number[],
    removed: Uint8Array,
    limit: number,
    work: Work,
  ): Task<number[] | undefined> {
    const fed: number[] = [];
    for (const sink of sinks) this.isSink[sink] = 1;
    try {
      for (let flow = 0; flow <= limit; flow++) {
        const end = this.search(sources, removed);
        if (work.spend(this.ticks + sinks.length)) yield;
        if (end === NONE) return this.bottleneck();
        this.augment(end, fed);
      }
      return undefined;
    } finally {
      for (const sink of sinks) this.isSink[sink] = 0;
      for (const vertex of fed) this.feeder[vertex] = NONE;
    }
  }

  /** Searches the residual graph breadth first. Returns the exit end of a sink, or NONE. */
  private search(sources: readonly number[], removed: Uint8Array): number {
    const { feeder, reachedFrom, queue, isSink } = this;
    const { firstArc, arcHead } = this.graph;
    while (this.reached > 0) reachedFrom[queue[--this.reached]] = NONE;
    for (const source of sources) this.reach(2 * source, SOURCE);
    this.ticks = sources.length;
    for (let next = 0; next < this.reached; next++) {
      const end = queue[next];
      const vertex = end >> 1;
      if ((end & 1) === 0) {
        if (feeder[vertex] !== SOURCE)
          this.reach(2 * (feeder[vertex] < 0 ? vertex : feeder[vertex]) + 1, end);
        continue;
      }
      if (isSink[vertex]) return end;
      if (feeder[vertex] !== NONE) this.reach(2 * vertex, end);
      for (let arc = firstArc[vertex]; arc < firstArc[vertex + 1]; arc++) {
        if (!removed[arcHead[arc]]) this.reach(2 * arcHead[arc], end);
      }
      this.ticks += 4 + firstArc[vertex + 1] - firstArc[vertex];
    }
    return NONE;
  }

  private reach(end: number, from: number): void {
    if (this.reachedFrom[end] !== NONE) return;
    this.reachedFrom[end] = from;
    this.queue[this.reached++] = end;
  }

  private augment(last: number, fed: number[]): void {
    for (let end = last; end !== SOURCE; end = this.reachedFrom[end]) {
      if (end & 1) continue;
      const from = this.reachedFrom[end];
      // A path that comes from a vertex's own exit cancels the flow through that vertex.
      this.feeder[end >> 1] = from === SOURCE ? SOURCE : from === end + 1 ? NONE : from >> 1;
      fed.push(end >> 1);
    }
  }

  /** Returns the vertices that the last search entered and could not leave. */
  private bottleneck(): number[] {
    const cut: number[] = [];
    for (let i = 0; i < this.reached; i++) {
      const end = this.queue[i];
      if ((end & 1) === 0 && this.reachedFrom[end + 1] === NONE) cut.push(end >> 1);
    }
    return cut;
  }
}
