/**
 * Grows a set of vertices from a seed until it is large for the few vertices that cut it off from the
 * anchors. It keeps a unit vertex flow to the anchors and pierces the minimum cut, as FlowCutter does
 * (Hamann and Strasser, 2018). Each search ends at the nearest free anchor, so the work stays local.
 */

import type { Graph } from "../graph/graph.js";
import type { int } from "../wasm/intrinsics.js";

/** A corner of a grid has about cut²/2 vertices. A side must be larger than that to be a pocket. */
function isLargeFor(side: int, cut: int): boolean {
  return side >= 0.6 * cut * cut + 4;
}

/** In the search, node 2v is the way into vertex v and node 2v + 1 the way out. */
export class LocalCutter {
  /** What the last growth has found, and what it took. */
  readonly side: int[] = [];
  readonly cut: int[] = [];
  ticks: number = 0;
  private readonly inSide: Int32Array;
  /** The vertex from which the flow enters; valid where `flowOf` names the current growth. */
  private readonly flowFrom: Int32Array;
  private readonly flowOf: Int32Array;
  private readonly seen: Int32Array;
  private readonly via: Int32Array;
  private readonly queue: Int32Array;
  private queued: int = 0;
  private growth: int = 0;
  private search: int = 0;

  constructor(
    private readonly graph: Graph,
    private readonly isAnchor: Uint8Array,
  ) {
    const n = graph.vertexCount;
    this.inSide = new Int32Array(n);
    this.flowFrom = new Int32Array(n);
    this.flowOf = new Int32Array(n);
    this.seen = new Int32Array(2 * n);
    this.via = new Int32Array(2 * n);
    this.queue = new Int32Array(2 * n);
  }

  /** False if it gave up: beyond a cut of `maxCut` vertices, or after `maxTicks`. */
  grow(seed: int, maxCut: int, maxTicks: number): boolean {
    const { inSide, queue, seen, side, cut } = this;
    const growth = ++this.growth;
    side.length = 0;
    cut.length = 0;
    let flow = 0;
    this.ticks = 0;
    for (let pierced = seed; pierced >= 0; pierced = this.choosePiercing(cut)) {
      inSide[pierced] = growth;
      side.push(pierced);
      for (let end = this.findPath(pierced); end >= 0; end = this.findPath(pierced)) {
        if (++flow > maxCut || this.ticks > maxTicks) return false;
        this.augment(end, pierced);
      }
      for (let i = 1; i < this.queued; i++) {
        const vertex = queue[i] >> 1;
        if (queue[i] & 1) {
          inSide[vertex] = growth;
          side.push(vertex);
        } else if (seen[2 * vertex + 1] !== this.search && !cut.includes(vertex)) cut.push(vertex);
      }
      let kept = 0;
      for (const vertex of cut) if (inSide[vertex] !== growth) cut[kept++] = vertex;
      cut.length = kept;
      if (isLargeFor(side.length, cut.length)) break;
    }
    return true;
  }

  /** The anchor at the end of an augmenting path; else -1, with all that was reached left in the queue. */
  private findPath(start: int): int {
    const { inSide, flowFrom, flowOf, seen, via, queue, growth, isAnchor } = this;
    const { firstArc, arcHead } = this.graph;
    const search = ++this.search;
    let end = 0;
    queue[end++] = 2 * start + 1;
    for (let next = 0; next < end; next++) {
      const node = queue[next];
      const vertex = node >> 1;
      const carries = flowOf[vertex] === growth;
      if ((node & 1) === 0) {
        const onward = carries ? flowFrom[vertex] : vertex;
        if (inSide[onward] === growth || seen[2 * onward + 1] === search) continue;
        seen[2 * onward + 1] = search;
        via[2 * onward + 1] = node;
        queue[end++] = 2 * onward + 1;
        continue;
      }
      if (carries && vertex !== start && seen[node - 1] !== search) {
        seen[node - 1] = search;
        via[node - 1] = node;
        queue[end++] = node - 1;
      }
      this.ticks += 2 + firstArc[vertex + 1] - firstArc[vertex];
      for (let arc = firstArc[vertex]; arc < firstArc[vertex + 1]; arc++) {
        const head = arcHead[arc];
        if (seen[2 * head] === search || inSide[head] === growth) continue;
        seen[2 * head] = search;
        via[2 * head] = node;
        if (isAnchor[head] && flowOf[head] !== growth) return head;
        queue[end++] = 2 * head;
      }
    }
    this.queued = end;
    return -1;
  }

  private augment(anchor: int, start: int): void {
    for (let node = 2 * anchor; node !== 2 * start + 1; node = this.via[node]) {
      if (node & 1) continue;
      const vertex = node >> 1;
      const from = this.via[node] >> 1;
      this.flowOf[vertex] = from === vertex ? 0 : this.growth;
      this.flowFrom[vertex] = from;
    }
  }

  /** The cut vertex that is most surrounded by the side, which is the least likely to be a port; or -1. */
  private choosePiercing(cut: readonly int[]): int {
    const { firstArc, arcHead } = this.graph;
    let best = -1;
    let bestShare: number = -1;
    for (const vertex of cut) {
      if (this.isAnchor[vertex]) continue;
      let inside = 0;
      for (let arc = firstArc[vertex]; arc < firstArc[vertex + 1]; arc++) {
        if (this.inSide[arcHead[arc]] === this.growth) inside++;
      }
      const share = inside / this.graph.degree(vertex);
      if (share <= bestShare) continue;
      best = vertex;
      bestShare = share;
    }
    return best;
  }
}
