import type { int } from "../wasm/intrinsics.js";
import { Graph } from "./graph.js";

/** A graph made of some edges of another, with the mapping back to that graph. */
export interface Subgraph {
  readonly graph: Graph;
  /** For each vertex and edge here, its number in the whole graph. */
  readonly vertices: Int32Array;
  readonly edges: Int32Array;
}

/** Cuts subgraphs out of one graph, each in time that depends on its own size alone. */
export class SubgraphCutter {
  /** A vertex's number in the subgraph being cut; otherwise -1. */
  private readonly local: Int32Array;

  constructor(private readonly whole: Graph) {
    this.local = new Int32Array(whole.vertexCount).fill(-1);
  }

  /** Returns the graph of `edges`. Its first vertices are `leading`, which must be distinct, in that order. */
  ofEdges(edges: ArrayLike<int>, leading: ArrayLike<int>): Subgraph {
    const { whole, local } = this;
    const vertices: int[] = [];
    for (let i = 0; i < leading.length; i++) local[leading[i]] = vertices.push(leading[i]) - 1;
    const kept = new Int32Array(edges.length);
    const source = new Int32Array(edges.length);
    const target = new Int32Array(edges.length);
    const weight = new Float64Array(edges.length);
    for (let i = 0; i < edges.length; i++) {
      const u = whole.source[edges[i]];
      const v = whole.target[edges[i]];
      if (local[u] < 0) local[u] = vertices.push(u) - 1;
      if (local[v] < 0) local[v] = vertices.push(v) - 1;
      kept[i] = edges[i];
      source[i] = local[u];
      target[i] = local[v];
      weight[i] = whole.weight[edges[i]];
    }
    for (const vertex of vertices) local[vertex] = -1;
    const graph = new Graph(vertices.length, { source, target, weight });
    return { graph, vertices: Int32Array.from(vertices), edges: kept };
  }

  /** Returns the graph of all edges with an end in `inside`. Its first vertices are `leading`. */
  around(inside: ArrayLike<int>, leading: ArrayLike<int>): Subgraph {
    const { local } = this;
    const { firstArc, arcHead, arcEdge } = this.whole;
    const edges: int[] = [];
    for (let i = 0; i < inside.length; i++) {
      const vertex = inside[i];
      local[vertex] = 0;
      for (let arc = firstArc[vertex]; arc < firstArc[vertex + 1]; arc++) {
        if (local[arcHead[arc]] < 0) edges.push(arcEdge[arc]);
      }
    }
    for (let i = 0; i < inside.length; i++) local[inside[i]] = -1;
    return this.ofEdges(Int32Array.from(edges), leading);
  }
}
