/** Vertex insertion: a vertex outside the tree joins it if the spanning tree then gets lighter. */

import { sortByKey } from "../graph/arrays.js";
import { Bottlenecks } from "../graph/bottlenecks.js";
import type { Problem } from "../problem/problem.js";
import type { Work } from "../runtime/work.js";
import type { int } from "../wasm/intrinsics.js";

/**
 * Returns a mask of the tree's vertices, and of further vertices that would each make it lighter; null if there are
 * none. No two of the new vertices are adjacent to the same tree vertex, so that their gains seldom conflict.
 */
export function insertVertices(problem: Problem, tree: Int32Array, work: Work): Uint8Array | null {
  const { graph } = problem;
  const { vertexCount, firstArc, arcHead, arcWeight } = graph;
  const { position, bottlenecks } = findBottlenecks(problem, tree);
  const isMarked = new Uint8Array(vertexCount);
  const loss = new Float64Array(vertexCount);
  const gaining: int[] = [];
  const spokeAt = new Float64Array(tree.length + 1).fill(Infinity);
  const touched = new Int32Array(tree.length + 1);
  let ticks: number = graph.size + 20 * tree.length;
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    if (position[vertex] >= 0) {
      isMarked[vertex] = 1;
      continue;
    }
    let count = 0;
    for (let arc = firstArc[vertex]; arc < firstArc[vertex + 1]; arc++) {
      const at = position[arcHead[arc]];
      if (at < 0 || arcWeight[arc] >= spokeAt[at]) continue;
      if (spokeAt[at] === Infinity) {
        let i = count++;
        for (; i > 0 && touched[i - 1] > at; i--) touched[i] = touched[i - 1];
        touched[i] = at;
      }
      spokeAt[at] = arcWeight[arc];
    }
    if (count > 1) loss[vertex] = insertionCost(touched, count, spokeAt, bottlenecks);
    if (loss[vertex] < 0) gaining.push(vertex);
    for (let i = 0; i < count; i++) spokeAt[touched[i]] = Infinity;
    ticks += count * (6 + count / 8);
  }
  work.spend(ticks);
  if (gaining.length === 0) return null;
  const isTouched = new Uint8Array(vertexCount);
  for (const vertex of sortByKey(Int32Array.from(gaining), loss)) {
    const end = firstArc[vertex + 1];
    let clash = firstArc[vertex];
    while (clash < end && !isTouched[arcHead[clash]]) clash++;
    if (clash < end) continue;
    isMarked[vertex] = 1;
    for (let arc = firstArc[vertex]; arc < end; arc++)
      if (position[arcHead[arc]] >= 0) isTouched[arcHead[arc]] = 1;
  }
  return isMarked;
}

/** The tree's bottleneck distances, and each vertex's position in them, or -1 outside the tree. */
interface TreeBottlenecks {
  readonly position: Int32Array;
  readonly bottlenecks: Bottlenecks;
}

function findBottlenecks({ graph }: Problem, tree: Int32Array): TreeBottlenecks {
  const sorted = sortByKey(tree.slice(), graph.weight);
  const position = new Int32Array(graph.vertexCount).fill(-1);
  const ends = new Int32Array(2 * tree.length);
  const lengths = new Float64Array(tree.length);
  let count = 0;
  for (let end = 0; end < ends.length; end++) {
    const edge = sorted[end >> 1];
    const vertex = end & 1 ? graph.target[edge] : graph.source[edge];
    if (position[vertex] < 0) position[vertex] = count++;
    ends[end] = position[vertex];
    lengths[end >> 1] = graph.weight[edge];
  }
  const bottlenecks = new Bottlenecks(count, ends, lengths);
  for (let vertex = 0; vertex < position.length; vertex++) {
    if (position[vertex] >= 0) position[vertex] = bottlenecks.position[position[vertex]];
  }
  return { position, bottlenecks };
}

/**
 * Returns the change in the spanning tree's weight if a vertex with these edges (spokes) is inserted. Between the
 * vertex's neighbours the tree acts as a path of bottleneck edges, and each further spoke closes one cycle with it.
 */
function insertionCost(touched: Int32Array, count: int, spokeAt: Float64Array, chain: Bottlenecks): number {
  let longest = spokeAt[touched[0]];
  let loss = longest;
  for (let i = 1; i < count; i++) {
    const around = Math.max(longest, chain.between(touched[i - 1], touched[i]));
    const spoke = spokeAt[touched[i]];
    if (spoke < around) loss += spoke - around;
    longest = Math.min(around, spoke);
  }
  return loss;
}
