/**
 * The rules for a `Variant` that look at one vertex, and follow every change (after Rehfeldt, Koch and Maher, 2019).
 *
 * - A leaf joins its neighbour if it pays for its edge, and is deleted otherwise.
 * - A vertex with two neighbours that pays for neither edge is used as a whole path or not at all.
 * - A vertex's lightest edge is contracted if both its ends pay for it. For maximum weight, this merges neighbours
 *   that are both positive, and the second rule shortens chains.
 * - With directions, a terminal uses its only incoming arc, or a lightest one that comes from the root.
 */
import type { KernelCore } from "../../problem/kernel-core.js";
import { TESTS } from "../../runtime/tuning.js";
import { STRIDE, type Task, type Work } from "../../runtime/work.js";
import { type int, toDouble } from "../../wasm/intrinsics.js";
import { HUB_DEGREE } from "../edge-lists.js";
import type { Edits } from "../edits.js";
import { MutableVariant } from "./mutable-graph.js";

/** Returns the next kernel, or null if a terminal is cut off. Without `byDegree`, it only merges parallel edges. */
export function* applyVariantEdits(
  kernel: KernelCore,
  edits: Edits,
  byDegree: boolean,
  work: Work,
): Task<KernelCore | null> {
  const { size } = kernel.problem.graph;
  const graph = new MutableVariant(kernel, edits);
  if (work.spend(300 + 3 * size)) yield;
  const sweep = new VariantSweep(graph, byDegree, TESTS.hubScans * toDouble(size));
  for (let ticks = sweep.advance(); ticks > 0; ticks = sweep.advance()) if (work.spend(ticks)) yield;
  const next = graph.toKernel();
  if (next && work.spend(4 * next.problem.graph.size)) yield;
  return next;
}

class VariantSweep {
  /** The end by which the vertex at hand was last seen to reach each neighbour. */
  private readonly endTo: Int32Array;

  constructor(
    private readonly graph: MutableVariant,
    private readonly byDegree: boolean,
    private hubBudget: number,
  ) {
    this.endTo = new Int32Array(graph.value.length).fill(-1);
  }

  /** Returns the ticks that it took: 0 once nothing is left to do. */
  advance(): int {
    const { graph } = this;
    const { lists } = graph;
    let ticks = 0;
    while (ticks < STRIDE) {
      const vertex = lists.takePending();
      if (vertex < 0) break;
      const degree = lists.degree[vertex];
      ticks += 6 + 2 * degree;
      if (degree > HUB_DEGREE) this.hubBudget -= degree;
      if (graph.isDirected && vertex === graph.root) this.closeArcsInto(vertex);
      this.mergeParallels(vertex);
      lists.isPending[vertex] = 0;
      if (this.byDegree && (degree <= HUB_DEGREE || this.hubBudget >= 0)) this.reduce(vertex);
    }
    return ticks;
  }

  private closeArcsInto(vertex: int): void {
    const { lists, weight } = this.graph;
    for (let end = lists.first[vertex]; end >= 0; end = lists.next[end]) {
      if (weight[end ^ 1] < Infinity) lists.enqueue(lists.vertexOf[end ^ 1]);
      weight[end ^ 1] = Infinity;
      if (weight[end] === Infinity) lists.deleteEdge(end >> 1);
    }
  }

  /** Deletes each edge that a parallel one beats in both directions. */
  private mergeParallels(vertex: int): void {
    const { endTo } = this;
    const { lists, weight } = this.graph;
    const { vertexOf, first, next } = lists;
    for (let end = first[vertex]; end >= 0; end = next[end]) endTo[vertexOf[end ^ 1]] = -1;
    for (let end = first[vertex]; end >= 0; end = next[end]) {
      const other = vertexOf[end ^ 1];
      const twin = endTo[other];
      if (twin >= 0 && weight[twin] <= weight[end] && weight[twin ^ 1] <= weight[end ^ 1]) {
        lists.deleteEdge(end >> 1);
        continue;
      }
      if (twin >= 0 && weight[end] <= weight[twin] && weight[end ^ 1] <= weight[twin ^ 1])
        lists.deleteEdge(twin >> 1);
      endTo[other] = end;
    }
  }

  private reduce(vertex: int): void {
    const { graph } = this;
    const { lists, weight, value } = graph;
    const degree = lists.degree[vertex];
    const end = lists.first[vertex];
    if (degree === 0) return;
    if (degree === 1) this.reduceLeaf(vertex, end);
    else if (
      degree === 2 &&
      !graph.isTerminal[vertex] &&
      value[vertex] <= Math.min(weight[end ^ 1], weight[lists.next[end] ^ 1])
    ) {
      graph.keepAlone(vertex);
      graph.bypass(vertex);
    } else if (!graph.isDirected) this.contractLightest(vertex);
    else if (vertex !== graph.root) this.reduceByArcs(vertex);
  }

  private reduceLeaf(vertex: int, end: int): void {
    const { graph } = this;
    // The tree leaves its root by the edge, and enters any other leaf by it.
    const used = vertex === graph.root ? end : end ^ 1;
    graph.keepAlone(vertex);
    if (graph.weight[used] < this.payFor(vertex)) graph.contract(used);
    else graph.lists.deleteEdge(end >> 1);
  }

  /** A tree that holds one end gains the other by this edge, and one that holds both can swap another edge for it. */
  private contractLightest(vertex: int): void {
    const { lists, weight } = this.graph;
    const { vertexOf, first, next } = lists;
    let least = this.payFor(vertex);
    if (least < 0) return;
    for (let end = first[vertex]; end >= 0; end = next[end]) least = Math.min(least, weight[end]);
    for (let end = first[vertex]; end >= 0; end = next[end]) {
      if (weight[end] > least || weight[end] > this.payFor(vertexOf[end ^ 1])) continue;
      this.graph.contract(end);
      return;
    }
  }

  private reduceByArcs(vertex: int): void {
    const { graph } = this;
    const { lists, weight } = graph;
    let incoming = 0;
    let outgoing = 0;
    let lightest = lists.first[vertex] ^ 1;
    for (let end = lists.first[vertex]; end >= 0; end = lists.next[end]) {
      if (weight[end] < Infinity) outgoing++;
      if (weight[end ^ 1] < Infinity) incoming++;
      const isTie = weight[end ^ 1] === weight[lightest];
      if (isTie ? lists.vertexOf[end ^ 1] === graph.root : weight[end ^ 1] < weight[lightest])
        lightest = end ^ 1;
    }
    const isFromRoot = lists.vertexOf[lightest] === graph.root;
    const pay = this.payFor(vertex);
    if (incoming === 0 || (outgoing === 0 && pay <= weight[lightest])) lists.deleteEdgesOf(vertex);
    else if (isFromRoot ? pay >= weight[lightest] : incoming === 1 && pay === Infinity)
      graph.contract(lightest);
  }

  /** Returns the most that a tree would pay to reach a vertex for its own sake. */
  private payFor(vertex: int): number {
    return this.graph.isTerminal[vertex] ? Infinity : this.graph.value[vertex];
  }
}
