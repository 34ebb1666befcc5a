/** Tells which vertices of a kernel have other edges than in an earlier one, so that a local test can skip the rest. */
import type { Graph } from "../graph/graph.js";
import type { Work } from "../runtime/work.js";
import type { int } from "../wasm/intrinsics.js";

/** A kernel's graph, and the original vertex behind each of its vertices. */
export interface NamedGraph {
  readonly graph: Graph;
  readonly origin: Int32Array;
}

/** Marks the vertices whose degree or total edge weight differs. It can miss a change, which costs only a reduction. */
export function findChangedVertices(before: NamedGraph, after: NamedGraph, work: Work): Uint8Array {
  let last = 0;
  for (const name of before.origin) last = Math.max(last, name);
  const sums = new Float64Array(last + 1);
  for (let vertex = 0; vertex < before.origin.length; vertex++)
    sums[before.origin[vertex]] = checksum(before.graph, vertex);
  const isChanged = new Uint8Array(after.origin.length);
  for (let vertex = 0; vertex < isChanged.length; vertex++) {
    const name = after.origin[vertex];
    if (name > last || sums[name] !== checksum(after.graph, vertex)) isChanged[vertex] = 1;
  }
  work.spend((before.graph.size + after.graph.size) / 2);
  return isChanged;
}

function checksum({ firstArc, arcWeight }: Graph, vertex: int): number {
  let sum: number = 0;
  for (let arc = firstArc[vertex]; arc < firstArc[vertex + 1]; arc++) sum += arcWeight[arc] + 0.5;
  return sum;
}
