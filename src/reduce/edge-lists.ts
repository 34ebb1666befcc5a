import type { int } from "../wasm/intrinsics.js";

/** Vertices with more edges wait until the others are done, so that a hub is scanned seldom. */
export const HUB_DEGREE = 16;

/**
 * The edges of a changing graph, and a queue of the vertices whose edges have changed. Edge e has the ends 2e and
 * 2e + 1, each in the doubly linked list of its vertex.
 */
export class EdgeLists {
  /** For each end, its vertex; -1 if the edge is deleted. */
  readonly vertexOf: Int32Array;
  readonly first: Int32Array;
  readonly next: Int32Array;
  readonly degree: Int32Array;
  /** Marks the vertices in the queue. */
  readonly isPending: Uint8Array;
  private readonly previous: Int32Array;
  private readonly pending: int[] = [];
  private readonly hubs: int[] = [];

  constructor(vertexCount: int, edgeCapacity: int) {
    this.vertexOf = new Int32Array(2 * edgeCapacity).fill(-1);
    this.next = new Int32Array(2 * edgeCapacity);
    this.previous = new Int32Array(2 * edgeCapacity);
    this.first = new Int32Array(vertexCount).fill(-1);
    this.degree = new Int32Array(vertexCount);
    this.isPending = new Uint8Array(vertexCount);
  }

  /** Adds an edge, unless it is a loop. */
  connect(edge: int, u: int, v: int): void {
    if (u === v) return;
    this.link(2 * edge, u);
    this.link(2 * edge + 1, v);
  }

  deleteEdge(edge: int): void {
    this.unlink(2 * edge);
    this.unlink(2 * edge + 1);
  }

  deleteEdgesOf(vertex: int): void {
    while (this.first[vertex] >= 0) this.deleteEdge(this.first[vertex] >> 1);
  }

  /** Gives `to` the edges of `from`, each with its direction. The edges between the two are dropped. */
  moveEdges(from: int, to: int): void {
    for (let end = this.first[from]; end >= 0; end = this.first[from]) {
      const other = this.vertexOf[end ^ 1];
      this.deleteEdge(end >> 1);
      if (end & 1) this.connect(end >> 1, other, to);
      else this.connect(end >> 1, to, other);
    }
  }

  enqueue(vertex: int): void {
    if (this.isPending[vertex]) return;
    this.isPending[vertex] = 1;
    if (this.degree[vertex] > HUB_DEGREE) this.hubs.push(vertex);
    else this.pending.push(vertex);
  }

  /** Returns the vertex to look at next, or -1. It stays marked. */
  takePending(): int {
    const list = this.pending.length > 0 ? this.pending : this.hubs;
    return list.length > 0 ? (list.pop() as int) : -1;
  }

  private link(end: int, vertex: int): void {
    const after = this.first[vertex];
    this.vertexOf[end] = vertex;
    this.next[end] = after;
    this.previous[end] = -1;
    if (after >= 0) this.previous[after] = end;
    this.first[vertex] = end;
    this.degree[vertex]++;
  }

  private unlink(end: int): void {
    const vertex = this.vertexOf[end];
    const before = this.previous[end];
    const after = this.next[end];
    if (before >= 0) this.next[before] = after;
    else this.first[vertex] = after;
    if (after >= 0) this.previous[after] = before;
    this.vertexOf[end] = -1;
    this.degree[vertex]--;
    this.enqueue(vertex);
  }
}
