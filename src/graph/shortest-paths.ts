import { STRIDE, type Task, type Work } from "../runtime/work.js";
import type { int } from "../wasm/intrinsics.js";
import type { Graph } from "./graph.js";
import { Heap } from "./heap.js";

/** Dijkstra's algorithm from any number of sources. With terminals as sources it is their Voronoi diagram. */
export class ShortestPaths {
  readonly distance: Float64Array;
  /** The arc by which a vertex was reached; -1 at a source. */
  readonly viaArc: Int32Array;
  /** The nearest source; -1 if there is none. */
  readonly base: Int32Array;
  private readonly heap: Heap;

  constructor(
    readonly graph: Graph,
    private readonly arcWeight: Float64Array,
  ) {
    this.distance = new Float64Array(graph.vertexCount).fill(Infinity);
    this.viaArc = new Int32Array(graph.vertexCount).fill(-1);
    this.base = new Int32Array(graph.vertexCount).fill(-1);
    this.heap = new Heap(graph.vertexCount);
  }

  addSource(vertex: int, distance: number): void {
    this.distance[vertex] = distance;
    this.viaArc[vertex] = -1;
    this.base[vertex] = vertex;
    this.heap.push(vertex, distance);
  }

  *run(sources: ArrayLike<int>, work: Work): Task<ShortestPaths> {
    for (let i = 0; i < sources.length; i++) this.addSource(sources[i], 0);
    while (this.heap.size > 0) if (work.spend(this.advance())) yield;
    return this;
  }

  /** Returns the vertex before `vertex` on its path; -1 at a source. */
  previous(vertex: int): int {
    const arc = this.viaArc[vertex];
    return arc < 0 ? -1 : this.graph.arcHead[this.graph.arcTwin[arc]];
  }

  /** Appends the edges of the path from `vertex` back to its source, or to a vertex that an earlier path has taken. */
  collectPath(vertex: int, isTaken: Uint8Array, edges: int[]): void {
    for (let at = vertex; this.viaArc[at] >= 0 && !isTaken[at]; at = this.previous(at)) {
      isTaken[at] = 1;
      edges.push(this.graph.arcEdge[this.viaArc[at]]);
    }
  }

  private advance(): int {
    const { distance, viaArc, base, heap, arcWeight } = this;
    const { firstArc, arcHead } = this.graph;
    let ticks = 0;
    while (heap.size > 0 && ticks < STRIDE) {
      const vertex = heap.pop();
      const reached = distance[vertex];
      const end = firstArc[vertex + 1];
      ticks += 12 + end - firstArc[vertex];
      for (let arc = firstArc[vertex]; arc < end; arc++) {
        const head = arcHead[arc];
        const through = reached + arcWeight[arc];
        if (through >= distance[head]) continue;
        distance[head] = through;
        viaArc[head] = arc;
        base[head] = base[vertex];
        heap.push(head, through);
      }
    }
    return ticks;
  }
}

/** Returns the edges of a shortest path from each of `starts` to the nearest of `goals`. */
export function* pathsToNearest(
  graph: Graph,
  starts: ArrayLike<int>,
  goals: ArrayLike<int>,
  work: Work,
): Task<Int32Array> {
  const paths = yield* new ShortestPaths(graph, graph.arcWeight).run(goals, work);
  const isTaken = new Uint8Array(graph.vertexCount);
  const edges: int[] = [];
  for (let i = 0; i < starts.length; i++) paths.collectPath(starts[i], isTaken, edges);
  return Int32Array.from(edges);
}
