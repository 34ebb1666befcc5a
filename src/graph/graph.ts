import { Constant, type int } from "../wasm/intrinsics.js";
import { gather } from "./arrays.js";

/**
 * Edges as three parallel arrays. Weights are not negative. In `solve/` and the layers below it, they are whole
 * numbers.
 */
export interface EdgeList {
  readonly source: Int32Array;
  readonly target: Int32Array;
  readonly weight: Float64Array;
}

/**
 * An immutable undirected graph in adjacency arrays. The arcs that leave `v` are
 * `firstArc[v] … firstArc[v + 1] - 1`. Parallel edges are kept; a loop has an id but no arc.
 */
export class Graph extends Constant {
  readonly vertexCount: int;
  readonly edgeCount: int;
  readonly source: Int32Array;
  readonly target: Int32Array;
  readonly weight: Float64Array;
  readonly firstArc: Int32Array;
  readonly arcHead: Int32Array;
  readonly arcEdge: Int32Array;
  readonly arcWeight: Float64Array;
  /** For each arc, the arc of the same edge in the other direction. */
  readonly arcTwin: Int32Array;

  /** `shape` is a graph with the same edges, whose adjacency arrays are then shared. */
  constructor(vertexCount: int, { source, target, weight }: EdgeList, shape: Graph | null = null) {
    super();
    this.vertexCount = vertexCount;
    this.edgeCount = source.length;
    this.source = source;
    this.target = target;
    this.weight = weight;
    const firstArc = shape ? shape.firstArc : countArcs(vertexCount, source, target);
    const arcCount = firstArc[vertexCount];
    this.firstArc = firstArc;
    this.arcHead = shape ? shape.arcHead : new Int32Array(arcCount);
    this.arcEdge = shape ? shape.arcEdge : new Int32Array(arcCount);
    this.arcWeight = shape ? gather(weight, shape.arcEdge) : new Float64Array(arcCount);
    this.arcTwin = shape ? shape.arcTwin : new Int32Array(arcCount);
    if (!shape) placeArcs(this);
  }

  withWeights(weight: Float64Array): Graph {
    return new Graph(this.vertexCount, { source: this.source, target: this.target, weight }, this);
  }

  degree(vertex: int): int {
    return this.firstArc[vertex + 1] - this.firstArc[vertex];
  }

  otherEnd(edge: int, vertex: int): int {
    return this.source[edge] ^ this.target[edge] ^ vertex;
  }

  /** Vertices plus arcs: the work of one scan of the graph. */
  get size(): int {
    return this.vertexCount + this.arcHead.length;
  }

  weightOf(edges: ArrayLike<int>): number {
    let sum: number = 0;
    for (let i = 0; i < edges.length; i++) sum += this.weight[edges[i]];
    return sum;
  }
}

function countArcs(vertexCount: int, source: Int32Array, target: Int32Array): Int32Array {
  const firstArc = new Int32Array(vertexCount + 1);
  for (let edge = 0; edge < source.length; edge++) {
    if (source[edge] === target[edge]) continue;
    firstArc[source[edge] + 1]++;
    firstArc[target[edge] + 1]++;
  }
  for (let vertex = 0; vertex < vertexCount; vertex++) firstArc[vertex + 1] += firstArc[vertex];
  return firstArc;
}

function placeArcs({ source, target, weight, firstArc, arcHead, arcEdge, arcWeight, arcTwin }: Graph): void {
  const next = firstArc.slice();
  for (let edge = 0; edge < source.length; edge++) {
    const u = source[edge];
    const v = target[edge];
    if (u === v) continue;
    const forward = next[u]++;
    const backward = next[v]++;
    arcHead[forward] = v;
    arcHead[backward] = u;
    arcEdge[forward] = edge;
    arcEdge[backward] = edge;
    arcWeight[forward] = weight[edge];
    arcWeight[backward] = weight[edge];
    arcTwin[forward] = backward;
    arcTwin[backward] = forward;
  }
}

export function buildGraph(vertexCount: int, edges: EdgeList): Graph {
  return new Graph(vertexCount, edges);
}
