/** The passes over the whole graph that `leaves.ts` needs. */
import { gather } from "../graph/arrays.js";
import { Graph } from "../graph/graph.js";
import { Heap } from "../graph/heap.js";
import { findFirstTree } from "../heuristics/distance-network.js";
import { onGraph, type Problem } from "../problem/problem.js";
import type { Task, Work } from "../runtime/work.js";
import { type int, toDouble } from "../wasm/intrinsics.js";

export interface Hosts {
  /** For each vertex, its component of the graph without the terminals; -1 for a terminal. */
  readonly componentOf: Int32Array;
  /** For each component, the group of terminals that it is a host for, or -1. */
  readonly groupOf: Int32Array;
  /** 1 for each terminal in a group of three or more. */
  readonly needsHost: Uint8Array;
  readonly groupCount: int;
}

/** The searches for surcharges may together scan the graph this many times, and each at least this many arcs. */
const SURCHARGE_SCANS = 20;
const SURCHARGE_ARCS = 500;

/** Returns the edges that a tree may use: all but those from a terminal to anything other than a host. */
export function usableEdges({ edgeCount, source, target }: Graph, hosts: Hosts): Int32Array {
  const { componentOf, groupOf, needsHost } = hosts;
  const usable = new Int32Array(edgeCount);
  let count = 0;
  for (let edge = 0; edge < edgeCount; edge++) {
    const component = Math.max(componentOf[source[edge]], componentOf[target[edge]]);
    const isFree = needsHost[source[edge]] + needsHost[target[edge]] === 0;
    if (isFree || (component >= 0 && groupOf[component] >= 0)) usable[count++] = edge;
  }
  return usable.slice(0, count);
}

/** Returns the graph of some edges, with all vertices. Its edge i is `edges[i]`. */
export function keepEdges({ vertexCount, source, target, weight }: Graph, edges: Int32Array): Graph {
  const sources = new Int32Array(edges.length);
  const targets = new Int32Array(edges.length);
  for (let i = 0; i < edges.length; i++) {
    sources[i] = source[edges[i]];
    targets[i] = target[edges[i]];
  }
  return new Graph(vertexCount, { source: sources, target: targets, weight: gather(weight, edges) });
}

/**
 * Returns a tree whose terminals are leaves, and that keeps much of `tree`, which may be empty. Each terminal keeps
 * only its cheapest edge into one host, and the edges of `tree` count as free.
 */
export function* leafTreeNear(
  problem: Problem,
  hosts: Hosts,
  tree: Int32Array,
  work: Work,
): Task<Int32Array> {
  const { graph, terminals } = problem;
  const { componentOf, groupOf, needsHost } = hosts;
  const { firstArc, arcHead, arcEdge, source, target } = graph;
  const cost = graph.weight.slice();
  for (const edge of tree) cost[edge] = 0;
  const hostOf = new Int32Array(hosts.groupCount).fill(-1);
  const isLink = new Uint8Array(graph.edgeCount);
  for (const terminal of terminals) {
    if (!needsHost[terminal]) continue;
    let link = -1;
    let host = -1;
    for (let arc = firstArc[terminal]; arc < firstArc[terminal + 1]; arc++) {
      const component = componentOf[arcHead[arc]];
      if (component < 0 || groupOf[component] < 0) continue;
      if (hostOf[groupOf[component]] >= 0 && hostOf[groupOf[component]] !== component) continue;
      const edge = arcEdge[arc];
      if (
        link >= 0 &&
        (cost[edge] === cost[link] ? graph.weight[edge] >= graph.weight[link] : cost[edge] > cost[link])
      )
        continue;
      link = edge;
      host = component;
    }
    isLink[link] = 1;
    hostOf[groupOf[host]] = host;
  }
  const kept: int[] = [];
  for (let edge = 0; edge < graph.edgeCount; edge++)
    if (isLink[edge] || needsHost[source[edge]] + needsHost[target[edge]] === 0) kept.push(edge);
  const ids = Int32Array.from(kept);
  const linked = keepEdges(tree.length > 0 ? graph.withWeights(cost) : graph, ids);
  if (work.spend(4 * graph.size)) yield;
  const { edges } = yield* findFirstTree(onGraph(problem, linked), work);
  for (let i = 0; i < edges.length; i++) edges[i] = ids[edges[i]];
  return edges;
}

/**
 * Returns for each of `charged` a surcharge that is above the distance between any two of its neighbours on paths
 * that avoid the terminals, or `cap` if a short search does not show a smaller one.
 */
export function* localSurcharges(
  problem: Problem,
  charged: Int32Array,
  cap: number,
  work: Work,
): Task<Float64Array> {
  const { graph, isTerminal } = problem;
  const { firstArc, arcHead, arcWeight } = graph;
  const surcharges = new Float64Array(charged.length);
  const distance = new Float64Array(graph.vertexCount).fill(Infinity);
  const heap = new Heap(graph.vertexCount);
  const reached: int[] = [];
  // One more than the index of the terminal that still waits for the search to reach a vertex.
  const wantedBy = new Int32Array(graph.vertexCount);
  const budget = Math.max(
    toDouble(SURCHARGE_ARCS),
    (SURCHARGE_SCANS * toDouble(graph.size)) / charged.length,
  );
  for (let index = 0; index < charged.length; index++) {
    const terminal = charged[index];
    let missing = 0;
    for (let arc = firstArc[terminal]; arc < firstArc[terminal + 1]; arc++) {
      if (wantedBy[arcHead[arc]] !== index + 1) missing++;
      wantedBy[arcHead[arc]] = index + 1;
    }
    const start = arcHead[firstArc[terminal]];
    let radius: number = 0;
    distance[start] = 0;
    reached.push(start);
    heap.push(start, 0);
    for (let scanned: number = 0; missing > 0 && heap.size > 0 && scanned < budget; ) {
      const vertex = heap.pop();
      radius = distance[vertex];
      if (wantedBy[vertex] === index + 1) missing--;
      for (let arc = firstArc[vertex]; arc < firstArc[vertex + 1]; arc++) {
        const head = arcHead[arc];
        if (isTerminal[head] || radius + arcWeight[arc] >= distance[head]) continue;
        if (distance[head] === Infinity) reached.push(head);
        distance[head] = radius + arcWeight[arc];
        heap.push(head, distance[head]);
      }
      scanned += graph.degree(vertex);
      if (work.spend(12 + graph.degree(vertex))) yield;
    }
    surcharges[index] = missing > 0 ? cap : Math.min(cap, 2 * radius + 1);
    for (const vertex of reached) distance[vertex] = Infinity;
    reached.length = 0;
    heap.clear();
  }
  return surcharges;
}
