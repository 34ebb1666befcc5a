/** For each vertex, its few nearest sources, by paths that pass through no other source (Duin, 1993). */

import { STRIDE, type Task, type Work } from "../runtime/work.js";
import type { int } from "../wasm/intrinsics.js";
import type { Graph } from "./graph.js";
import { Heap } from "./heap.js";

/** The sources of vertex v are at `depth * v` and on, nearest first. A source has only itself. */
export interface NearestSources {
  readonly depth: int;
  /** Infinite where there is no further source. */
  readonly distance: Float64Array;
  readonly base: Int32Array;
}

/**
 * Returns the `depth` nearest sources of each vertex. Paths lead away from the sources, with the lengths `arcWeight`.
 */
export function* findNearestSources(
  graph: Graph,
  arcWeight: Float64Array,
  sources: Int32Array,
  depth: int,
  work: Work,
): Task<NearestSources> {
  const search = new SourceSearch(graph, arcWeight, depth);
  yield* search.run(sources, work);
  return { depth, distance: search.distance, base: search.base };
}

class SourceSearch {
  readonly distance: Float64Array;
  readonly base: Int32Array;
  private readonly heap: Heap;

  constructor(
    private readonly graph: Graph,
    private readonly arcWeight: Float64Array,
    private readonly depth: int,
  ) {
    this.distance = new Float64Array(depth * graph.vertexCount).fill(Infinity);
    this.base = new Int32Array(depth * graph.vertexCount).fill(-1);
    this.heap = new Heap(graph.vertexCount);
  }

  *run(sources: Int32Array, work: Work): Task {
    for (const source of sources) {
      this.distance[this.depth * source] = 0;
      this.base[this.depth * source] = source;
      this.heap.push(source, 0);
    }
    for (let level = 0; level < this.depth; level++) {
      for (let vertex = 0; level > 0 && vertex < this.graph.vertexCount; ) {
        vertex = this.seed(level, vertex);
        if (work.spend(level * Math.min(STRIDE, this.graph.size))) yield;
      }
      while (this.heap.size > 0) if (work.spend(this.settle(level))) yield;
    }
  }

  /** Gives vertices from `start` on the best source that a neighbour has and they lack. Returns where it stopped. */
  private seed(level: int, start: int): int {
    const { distance, base, depth, arcWeight } = this;
    const { firstArc, arcHead, arcTwin, vertexCount } = this.graph;
    let vertex = start;
    for (; vertex < vertexCount && firstArc[vertex] - firstArc[start] < STRIDE; vertex++) {
      const own = depth * vertex;
      if (base[own] === vertex || base[own + level - 1] < 0) continue;
      let best = Infinity;
      for (let arc = firstArc[vertex], end = firstArc[vertex + 1]; arc < end; arc++) {
        const step = arcWeight[arcTwin[arc]];
        for (
          let at = depth * arcHead[arc], last = at + level;
          at < last && distance[at] + step < best;
          at++
        ) {
          if (this.holds(own, level, base[at])) continue;
          best = distance[at] + step;
          base[own + level] = base[at];
        }
      }
      distance[own + level] = best;
      if (best < Infinity) this.heap.push(vertex, best);
    }
    return vertex;
  }

  private settle(level: int): int {
    const { distance, base, depth, arcWeight, heap } = this;
    const { firstArc, arcHead } = this.graph;
    let ticks = 0;
    while (heap.size > 0 && ticks < STRIDE) {
      const vertex = heap.pop();
      const reached = distance[depth * vertex + level];
      const source = base[depth * vertex + level];
      const end = firstArc[vertex + 1];
      ticks += 14 + end - firstArc[vertex];
      for (let arc = firstArc[vertex]; arc < end; arc++) {
        const head = arcHead[arc];
        const own = depth * head;
        const through = reached + arcWeight[arc];
        if (through >= distance[own + level] || base[own] === head || this.holds(own, level, source))
          continue;
        distance[own + level] = through;
        base[own + level] = source;
        heap.push(head, through);
      }
    }
    return ticks;
  }

  private holds(own: int, level: int, source: int): boolean {
    for (let at = own; at < own + level; at++) if (this.base[at] === source) return true;
    return false;
  }
}
