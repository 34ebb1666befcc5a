/** A kernel's graph while it is being changed. */

import { Graph } from "../graph/graph.js";
import { EMPTY, Traces } from "../graph/traces.js";
import type { KernelCore } from "../problem/kernel-core.js";
import { createProblem } from "../problem/problem.js";
import type { int } from "../wasm/intrinsics.js";
import { BYPASSED, haveCommonVertex, inherit } from "./bypassed.js";
import { EdgeLists } from "./edge-lists.js";
import type { Edits } from "./edits.js";

export class MutableGraph extends EdgeLists {
  readonly weight: Float64Array;
  readonly isTerminal: Uint8Array;
  terminalCount: int;
  private readonly traces: Traces;
  private readonly trace: Int32Array;
  private readonly bypassed: Int32Array;
  private readonly spare: Int32Array = new Int32Array(2 * BYPASSED + 1);
  private fixedTrace: int;
  private fixedWeight: number;

  constructor(
    private readonly kernel: KernelCore,
    edits: Edits,
  ) {
    super(kernel.problem.graph.vertexCount, kernel.problem.graph.edgeCount + (edits.shortcuts.length >> 1));
    const { isDeleted, replaced, shortcuts, contracted } = edits;
    const { graph, isTerminal, terminals } = kernel.problem;
    const { source, target, edgeCount } = graph;
    const capacity = edgeCount + (shortcuts.length >> 1);
    this.weight = new Float64Array(capacity);
    this.weight.set(graph.weight);
    this.trace = new Int32Array(capacity);
    this.trace.set(kernel.edgeTrace);
    this.bypassed = new Int32Array(
      kernel.bypassed.length > 0 || shortcuts.length > 0 ? BYPASSED * capacity : 0,
    );
    this.bypassed.set(kernel.bypassed);
    this.isTerminal = isTerminal.slice();
    this.terminalCount = terminals.length;
    this.fixedTrace = kernel.fixedTrace;
    this.fixedWeight = kernel.fixedWeight;
    this.traces = new Traces(kernel.unionCount);
    for (let edge = 0; edge < edgeCount; edge++)
      if (!isDeleted[edge]) this.connect(edge, source[edge], target[edge]);
    this.enqueueFirst(isDeleted);
    for (let i = 0; i < shortcuts.length; i += 2) {
      const a = shortcuts[i];
      const b = shortcuts[i + 1];
      if (isDeleted[a] || isDeleted[b]) continue;
      const middle = source[a] === source[b] || source[a] === target[b] ? source[a] : target[a];
      if (!this.splice(edgeCount + (i >> 1), a, b, kernel.origin[middle] + 1)) continue;
      this.connect(edgeCount + (i >> 1), graph.otherEnd(a, middle), graph.otherEnd(b, middle));
    }
    for (const vertex of replaced) this.deleteEdgesOf(vertex);
    for (const edge of contracted) if (this.vertexOf[2 * edge] >= 0) this.contract(edge, true);
  }

  /**
   * Queues the vertices at which a degree rule applies from the start. The graph's own arrays are far faster to scan
   * than the lists.
   */
  private enqueueFirst(isDeleted: Uint8Array): void {
    const { vertexCount, firstArc, arcHead, arcEdge, arcWeight } = this.kernel.problem.graph;
    const { isTerminal, degree } = this;
    const seenFrom = new Int32Array(vertexCount).fill(-1);
    for (let vertex = 0; vertex < vertexCount; vertex++) {
      let least = Infinity;
      let toTerminal = Infinity;
      let isUntidy = false;
      for (let arc = firstArc[vertex], end = firstArc[vertex + 1]; arc < end; arc++) {
        if (isDeleted[arcEdge[arc]]) continue;
        if (seenFrom[arcHead[arc]] === vertex) isUntidy = true;
        seenFrom[arcHead[arc]] = vertex;
        least = Math.min(least, arcWeight[arc]);
        if (isTerminal[arcHead[arc]]) toTerminal = Math.min(toTerminal, arcWeight[arc]);
      }
      const isDue =
        isUntidy || least === 0 || degree[vertex] <= 2 || (isTerminal[vertex] === 1 && toTerminal === least);
      if (isDue && degree[vertex] > 0) this.enqueue(vertex);
    }
  }

  /** Replaces the two edges of a vertex by one, and returns it. */
  bypass(vertex: int): int {
    const a = this.first[vertex];
    const b = this.next[a];
    const u = this.vertexOf[a ^ 1];
    const v = this.vertexOf[b ^ 1];
    this.deleteEdge(a >> 1);
    this.deleteEdge(b >> 1);
    if (this.splice(a >> 1, a >> 1, b >> 1, 0)) this.connect(a >> 1, u, v);
    return a >> 1;
  }

  /**
   * Adds an edge to the fixed part of the tree and merges its ends. The merged vertex is a terminal if `isUsed`, or
   * if either end was.
   */
  contract(edge: int, isUsed: boolean): void {
    const { vertexOf, isTerminal, degree, first } = this;
    const stays = degree[vertexOf[2 * edge]] >= degree[vertexOf[2 * edge + 1]] ? 2 * edge : 2 * edge + 1;
    const kept = vertexOf[stays];
    const gone = vertexOf[stays ^ 1];
    this.fixedWeight += this.weight[edge];
    this.fixedTrace = this.traces.union(this.fixedTrace, this.trace[edge]);
    const merged = isUsed ? 1 : isTerminal[kept] | isTerminal[gone];
    this.terminalCount += merged - isTerminal[kept] - isTerminal[gone];
    isTerminal[kept] = merged;
    isTerminal[gone] = 0;
    for (let end = first[gone]; end >= 0; end = first[gone]) {
      const other = vertexOf[end ^ 1];
      this.deleteEdge(end >> 1);
      this.connect(end >> 1, kept, other);
    }
  }

  /**
   * Returns the kernel, or null if the terminals are disconnected. It is numbered breadth first, so that neighbours
   * lie close in memory.
   */
  toKernel(): KernelCore | null {
    const { vertexOf, first, next, isTerminal } = this;
    const numberOf = new Int32Array(first.length).fill(-1);
    const order = new Int32Array(first.length);
    let ends = 0;
    for (const degree of this.degree) ends += degree;
    const edgeLimit = this.terminalCount > 1 ? ends >> 1 : 0;
    const source = new Int32Array(edgeLimit);
    const target = new Int32Array(edgeLimit);
    const weight = new Float64Array(edgeLimit);
    const edgeTrace = new Int32Array(edgeLimit);
    const cells = this.bypassed.length > 0 ? BYPASSED : 0;
    const bypassed = new Int32Array(cells * edgeLimit);
    const terminals: int[] = [];
    let count = 1;
    let edges = 0;
    order[0] = isTerminal.indexOf(1);
    numberOf[order[0]] = 0;
    for (let at = 0; at < count; at++) {
      if (isTerminal[order[at]]) terminals.push(at);
      for (let end = edgeLimit > 0 ? first[order[at]] : -1; end >= 0; end = next[end]) {
        const other = vertexOf[end ^ 1];
        if (numberOf[other] < 0) {
          numberOf[other] = count;
          order[count++] = other;
        }
        if (numberOf[other] < at) continue;
        source[edges] = at;
        target[edges] = numberOf[other];
        weight[edges] = this.weight[end >> 1];
        for (let i = 0; i < cells; i++) bypassed[cells * edges + i] = this.bypassed[cells * (end >> 1) + i];
        edgeTrace[edges++] = this.trace[end >> 1];
      }
    }
    if (terminals.length < this.terminalCount) return null;
    const graph = new Graph(count, {
      source: source.slice(0, edges),
      target: target.slice(0, edges),
      weight: weight.slice(0, edges),
    });
    const origin = order.slice(0, count);
    for (let at = 0; at < count; at++) origin[at] = this.kernel.origin[origin[at]];
    const { unions } = this.traces;
    return {
      problem: createProblem(graph, Int32Array.from(terminals)),
      unions,
      unionCount: this.kernel.unionCount + (unions.length >> 1),
      edgeTrace: edgeTrace.slice(0, edges),
      bypassed: bypassed.slice(0, cells * edges),
      fixedTrace: this.fixedTrace,
      fixedWeight: this.fixedWeight,
      vertexTrace: this.kernel.vertexTrace,
      spareTrace: EMPTY,
      spareWeight: Infinity,
      origin,
    };
  }

  /**
   * Makes `edge` stand for the path of `a` and `b`. Returns false if no best tree uses both. `newest` is as for
   * `inherit`.
   */
  private splice(edge: int, a: int, b: int, newest: int): boolean {
    const { bypassed } = this;
    if (haveCommonVertex(bypassed, a, b)) return false;
    if (bypassed.length > 0) inherit(bypassed, edge, newest, a, b, this.spare);
    this.weight[edge] = this.weight[a] + this.weight[b];
    this.trace[edge] = this.traces.union(this.trace[a], this.trace[b]);
    return true;
  }
}
