/**
 * The rules that look at one vertex, and follow every change. Of parallel edges the lightest stays, and
 * an edge of weight 0 is contracted: so every kernel is a simple graph with positive weights. A
 * non-terminal leaf is in no minimal tree, and a non-terminal with two neighbours is used as a whole
 * path or not at all. A terminal uses its only edge, or a lightest edge that leads to a terminal.
 */

import type { KernelCore } from "../problem/kernel-core.js";
import { TESTS } from "../runtime/tuning.js";
import { STRIDE, type Task, type Work } from "../runtime/work.js";
import { type int, toDouble } from "../wasm/intrinsics.js";
import { HUB_DEGREE } from "./edge-lists.js";
import type { Edits } from "./edits.js";
import { MutableGraph } from "./mutable-graph.js";

/**
 * Returns the next kernel, or null if the terminals are disconnected. Without `byDegree`, only the edits and the
 * rules for parallel and zero-weight edges are applied.
 */
export function* applyEdits(
  kernel: KernelCore,
  edits: Edits,
  byDegree: boolean,
  work: Work,
): Task<KernelCore | null> {
  const { size } = kernel.problem.graph;
  const graph = new MutableGraph(kernel, edits);
  if (work.spend(300 + 3 * size)) yield;
  const sweep = new Sweep(graph, byDegree, TESTS.hubScans * toDouble(size));
  for (let ticks = sweep.advance(); ticks > 0; ticks = sweep.advance()) if (work.spend(ticks)) yield;
  const next = graph.toKernel();
  if (next && work.spend(4 * next.problem.graph.size)) yield;
  return next;
}

class Sweep {
  private steps: int = 0;
  /** For each neighbour of the current vertex, the end of the edge that is kept to it. */
  private readonly endTo: Int32Array;

  constructor(
    private readonly graph: MutableGraph,
    private readonly byDegree: boolean,
    private hubBudget: number,
  ) {
    this.endTo = new Int32Array(graph.degree.length).fill(-1);
  }

  /** Returns the ticks that it took: 0 once nothing is left to do. */
  advance(): int {
    const { graph } = this;
    let ticks = 0;
    while (ticks < STRIDE && graph.terminalCount > 1) {
      const vertex = graph.takePending();
      if (vertex < 0) break;
      const degree = graph.degree[vertex];
      ticks += degree === 2 ? 30 : 4 + degree;
      if (degree > HUB_DEGREE) this.hubBudget -= degree;
      const lightest = this.tidy(vertex);
      graph.isPending[vertex] = 0;
      if (lightest >= 0) this.reduce(vertex, lightest);
    }
    return ticks;
  }

  /** Deletes parallel edges. Returns the end of a lightest edge, if possible one to a terminal; or -1. */
  private tidy(vertex: int): int {
    const { graph, endTo } = this;
    const { vertexOf, next, weight, isTerminal } = graph;
    let lightest = -1;
    let least = Infinity;
    for (let end = graph.first[vertex]; end >= 0; end = next[end]) endTo[vertexOf[end ^ 1]] = -1;
    for (let end = graph.first[vertex]; end >= 0; end = next[end]) {
      const other = vertexOf[end ^ 1];
      const parallel = endTo[other];
      const own = weight[end >> 1];
      if (parallel >= 0 && weight[parallel >> 1] <= own) {
        graph.deleteEdge(end >> 1);
        continue;
      }
      if (parallel >= 0) graph.deleteEdge(parallel >> 1);
      endTo[other] = end;
      if (own > least || (own === least && !isTerminal[other])) continue;
      least = own;
      lightest = end;
    }
    return lightest;
  }

  private reduce(vertex: int, lightest: int): void {
    const { graph } = this;
    const degree = graph.degree[vertex];
    const edge = lightest >> 1;
    if (graph.weight[edge] === 0) this.contractZeros(vertex);
    else if (!this.byDegree || (degree > HUB_DEGREE && this.hubBudget < 0)) return;
    else if (graph.isTerminal[vertex]) {
      if (degree === 1 || graph.isTerminal[graph.vertexOf[lightest ^ 1]]) graph.contract(edge, true);
    } else if (degree === 1) graph.deleteEdge(edge);
    else if (degree === 2) this.bypass(vertex);
  }

  /**
   * Bypasses a vertex, and deletes the new edge at once if a nearby path is no longer than it. This removes the
   * corners of a grid that have no terminals in one sweep.
   */
  private bypass(vertex: int): void {
    const { graph } = this;
    const edge = graph.bypass(vertex);
    this.steps = TESTS.detourSteps;
    const from = graph.vertexOf[2 * edge];
    if (
      from >= 0 &&
      this.hasDetour(from, edge, graph.vertexOf[2 * edge + 1], graph.weight[edge], TESTS.detourEdges, edge)
    ) {
      graph.deleteEdge(edge);
    }
  }

  private hasDetour(at: int, cameBy: int, goal: int, room: number, edges: int, avoided: int): boolean {
    const { first, next, vertexOf, weight } = this.graph;
    for (let end = first[at]; end >= 0 && this.steps-- > 0; end = next[end]) {
      const edge = end >> 1;
      const left = room - weight[edge];
      if (left < 0 || edge === cameBy || edge === avoided) continue;
      const other = vertexOf[end ^ 1];
      if (
        other === goal ||
        (edges > 1 && left > 0 && this.hasDetour(other, edge, goal, left, edges - 1, avoided))
      )
        return true;
    }
    return false;
  }

  private contractZeros(vertex: int): void {
    const { graph } = this;
    const zeros: int[] = [];
    for (let end = graph.first[vertex]; end >= 0; end = graph.next[end]) {
      if (graph.weight[end >> 1] === 0) zeros.push(end >> 1);
    }
    for (const edge of zeros) if (graph.vertexOf[2 * edge] >= 0) graph.contract(edge, false);
  }
}
