/** Halves a graph by merging neighbours, so that a layout can go from the large shape to the detail. */
import { range } from "../../graph/arrays.js";
import { Graph } from "../../graph/graph.js";
import type { Random } from "../../graph/random.js";

/** A connected graph of masses that repel each other. Its weights are the stiffness of its edges. */
export interface Springs {
  readonly graph: Graph;
  readonly mass: Float64Array;
}

/** Returns a graph with at most half as many vertices. `groupOf` maps each old vertex to its new one. */
export function coarsen({ graph, mass }: Springs, random: Random): { coarse: Springs; groupOf: Int32Array } {
  const { vertexCount, firstArc, arcHead, arcWeight } = graph;
  const groupOf = new Int32Array(vertexCount).fill(-1);
  const groupMass: number[] = [];
  for (const vertex of random.shuffle(range(vertexCount))) {
    if (groupOf[vertex] >= 0) continue;
    let partner = -1;
    let best = -1;
    for (let arc = firstArc[vertex]; arc < firstArc[vertex + 1]; arc++) {
      const head = arcHead[arc];
      const bond = arcWeight[arc] / (groupOf[head] < 0 ? mass[head] : groupMass[groupOf[head]]);
      if (bond <= best) continue;
      partner = head;
      best = bond;
    }
    if (groupOf[partner] < 0) groupOf[partner] = groupMass.push(mass[partner]) - 1;
    groupOf[vertex] = groupOf[partner];
    groupMass[groupOf[vertex]] += mass[vertex];
  }
  return {
    coarse: { graph: contract(graph, groupOf, groupMass.length), mass: Float64Array.from(groupMass) },
    groupOf,
  };
}

/**
 * Returns the graph with each group of vertices contracted. Parallel edges become one, with the sum of their weights.
 */
export function contract(graph: Graph, groupOf: Int32Array, groupCount: number): Graph {
  const source = graph.source.map((vertex) => groupOf[vertex]);
  const target = graph.target.map((vertex) => groupOf[vertex]);
  const { firstArc, arcHead, arcWeight } = new Graph(groupCount, { source, target, weight: graph.weight });
  const weight = new Float64Array(graph.edgeCount);
  const latestEdge = new Int32Array(groupCount).fill(-1);
  let count = 0;
  for (let group = 0; group < groupCount; group++) {
    const firstEdge = count;
    for (let arc = firstArc[group]; arc < firstArc[group + 1]; arc++) {
      const head = arcHead[arc];
      if (head < group) continue;
      if (latestEdge[head] < firstEdge) {
        source[count] = group;
        target[count] = head;
        latestEdge[head] = count++;
      }
      weight[latestEdge[head]] += arcWeight[arc];
    }
  }
  return new Graph(groupCount, {
    source: source.slice(0, count),
    target: target.slice(0, count),
    weight: weight.slice(0, count),
  });
}
