import type { Graph } from "../../graph/graph.js";
import { Heap } from "../../graph/heap.js";
import { STRIDE, type Task, type Work } from "../../runtime/work.js";

/** Dijkstra's algorithm with a starting cost at every vertex. */
export class Closure {
  /** The edge by which the last run lowered a vertex's cost; -1 if it did not. */
  private readonly viaEdge: Int32Array;
  private readonly heap: Heap;

  static ticks(vertexCount: number, arcCount: number): number {
    return 60 + 12 * vertexCount + arcCount;
  }

  constructor(
    private readonly graph: Graph,
    private readonly work: Work,
  ) {
    this.viaEdge = new Int32Array(graph.vertexCount);
    this.heap = new Heap(graph.vertexCount);
  }

  /** Lowers each cost to the least, over all vertices, of their cost plus their distance. */
  *run(cost: Float64Array): Task {
    this.viaEdge.fill(-1);
    for (let vertex = 0; vertex < cost.length; vertex++)
      if (cost[vertex] < Infinity) this.heap.push(vertex, cost[vertex]);
    if (this.work.spend(60 + 2 * cost.length)) yield;
    while (this.heap.size > 0) if (this.work.spend(this.advance(cost))) yield;
  }

  /** Appends the last run's path from `start` back to the vertex whose cost it took, and returns that vertex. */
  walkBack(start: number, edges: number[]): number {
    let vertex = start;
    for (let edge = this.viaEdge[vertex]; edge >= 0; edge = this.viaEdge[vertex]) {
      edges.push(edge);
      vertex = this.graph.otherEnd(edge, vertex);
    }
    return vertex;
  }

  private advance(cost: Float64Array): number {
    const { heap, viaEdge } = this;
    const { firstArc, arcHead, arcWeight, arcEdge } = this.graph;
    let ticks = 0;
    while (heap.size > 0 && ticks < STRIDE) {
      const vertex = heap.pop();
      const end = firstArc[vertex + 1];
      ticks += 10 + end - firstArc[vertex];
      for (let arc = firstArc[vertex]; arc < end; arc++) {
        const through = cost[vertex] + arcWeight[arc];
        if (through >= cost[arcHead[arc]]) continue;
        cost[arcHead[arc]] = through;
        viaEdge[arcHead[arc]] = arcEdge[arc];
        heap.push(arcHead[arc], through);
      }
    }
    return ticks;
  }
}
