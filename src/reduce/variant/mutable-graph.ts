/**
 * The graph of a kernel with a `Variant`, while it is being changed. Edge e has the ends 2e and 2e + 1, each in the
 * list of its vertex. A vertex may stand for a whole subtree, whose worth is then its value.
 */
import { Graph } from "../../graph/graph.js";
import { EMPTY, Traces } from "../../graph/traces.js";
import type { KernelCore } from "../../problem/kernel-core.js";
import { createProblem, withVariant } from "../../problem/problem.js";
import { Variant } from "../../problem/variant.js";
import type { int } from "../../wasm/intrinsics.js";
import { EdgeLists } from "../edge-lists.js";
import type { Edits } from "../edits.js";

export class MutableVariant {
  readonly lists: EdgeLists;
  /** For each end, the weight of its edge in the direction away from it. */
  readonly weight: Float64Array;
  /** 0 at a terminal. */
  readonly value: Float64Array;
  readonly isTerminal: Uint8Array;
  readonly isDirected: boolean;
  terminalCount: int = 0;
  /** A terminal, and the root if there are directions; -1 without terminals. */
  root: int = -1;
  /** A tree weighs this, plus its edges, less the values of its vertices. */
  private base: number;
  private readonly traces: Traces;
  private readonly edgeTrace: Int32Array;
  private readonly vertexTrace: Int32Array;
  private fixedTrace: int;
  /** The best tree of one vertex that the changes have ruled out. */
  private spareWeight: number = Infinity;
  private spareTrace: int = EMPTY;

  constructor(
    private readonly kernel: KernelCore,
    { isDeleted, closedArcs, required }: Edits,
  ) {
    const { graph, terminals } = kernel.problem;
    const { value, backWeight, isDirected } = kernel.problem.variant as Variant;
    const lists = new EdgeLists(graph.vertexCount, graph.edgeCount);
    const weight = new Float64Array(2 * graph.edgeCount);
    this.lists = lists;
    this.weight = weight;
    this.value = value.slice();
    this.isTerminal = new Uint8Array(graph.vertexCount);
    this.isDirected = isDirected;
    this.traces = new Traces(kernel.unionCount);
    this.edgeTrace = kernel.edgeTrace.slice();
    this.vertexTrace = kernel.vertexTrace.slice();
    this.fixedTrace = kernel.fixedTrace;
    this.base = kernel.fixedWeight;
    for (const each of value) this.base += Math.max(0, each);
    for (let edge = 0; edge < graph.edgeCount; edge++) {
      weight[2 * edge] = graph.weight[edge];
      weight[2 * edge + 1] = backWeight[edge];
    }
    for (const arc of closedArcs) {
      const edge = graph.arcEdge[arc];
      weight[2 * edge + (graph.arcHead[arc] === graph.target[edge] ? 0 : 1)] = Infinity;
    }
    for (let edge = 0; edge < graph.edgeCount; edge++)
      if (!isDeleted[edge] && !this.isClosed(edge))
        lists.connect(edge, graph.source[edge], graph.target[edge]);
    for (const terminal of terminals) this.require(terminal);
    for (const vertex of required) this.require(vertex);
    for (let vertex = graph.vertexCount - 1; vertex >= 0; vertex--) lists.enqueue(vertex);
  }

  isClosed(edge: int): boolean {
    return this.weight[2 * edge] === Infinity && this.weight[2 * edge + 1] === Infinity;
  }

  /** Keeps the tree of this vertex alone, if that is a solution, as the next change would lose it. */
  keepAlone(vertex: int): void {
    if (this.terminalCount > this.isTerminal[vertex] || this.base - this.value[vertex] >= this.spareWeight)
      return;
    this.spareWeight = this.base - this.value[vertex];
    this.spareTrace = this.traces.union(this.fixedTrace, this.vertexTrace[vertex]);
  }

  /** Merges the ends of an edge, which the tree must use away from `end` whenever it holds one of them. */
  contract(end: int): void {
    const { lists, value, isTerminal, vertexTrace, traces } = this;
    const tail = lists.vertexOf[end];
    const head = lists.vertexOf[end ^ 1];
    const kept = lists.degree[tail] >= lists.degree[head] ? tail : head;
    const gone = tail ^ head ^ kept;
    const terminals = isTerminal[tail] + isTerminal[head];
    value[kept] = value[tail] + value[head] - this.weight[end];
    vertexTrace[kept] = traces.union(
      traces.union(vertexTrace[tail], vertexTrace[head]),
      this.edgeTrace[end >> 1],
    );
    value[gone] = 0;
    isTerminal[tail] = 0;
    isTerminal[head] = 0;
    this.terminalCount -= terminals;
    if (this.root === gone) this.root = kept;
    if (terminals > 0) this.require(kept);
    lists.moveEdges(gone, kept);
  }

  /** Replaces the two edges of a vertex by one. */
  bypass(vertex: int): void {
    const { lists, weight, edgeTrace, traces } = this;
    const a = lists.first[vertex];
    const b = lists.next[a];
    const from = lists.vertexOf[a ^ 1];
    const to = lists.vertexOf[b ^ 1];
    const forward = weight[a ^ 1] + weight[b] - this.value[vertex];
    const backward = weight[b ^ 1] + weight[a] - this.value[vertex];
    const edge = a >> 1;
    lists.deleteEdge(edge);
    lists.deleteEdge(b >> 1);
    weight[2 * edge] = forward;
    weight[2 * edge + 1] = backward;
    edgeTrace[edge] = traces.union(
      traces.union(edgeTrace[edge], edgeTrace[b >> 1]),
      this.vertexTrace[vertex],
    );
    if (!this.isClosed(edge)) lists.connect(edge, from, to);
  }

  /** Returns the kernel, numbered breadth first, or null if the root no longer reaches all terminals. */
  toKernel(): KernelCore | null {
    const { lists, isTerminal } = this;
    const { vertexOf, first, next } = lists;
    const numberOf = new Int32Array(first.length).fill(-1);
    const order: int[] = [];
    if (this.root >= 0) this.visitFrom(this.root, numberOf, order);
    for (let vertex = 0; vertex < first.length && this.root < 0; vertex++) {
      if (this.value[vertex] <= 0) continue;
      if (first[vertex] < 0) this.keepAlone(vertex);
      else if (numberOf[vertex] < 0) this.visitFrom(vertex, numberOf, order);
    }
    // A graph has at least one vertex.
    const count = Math.max(1, order.length);
    const value = new Float64Array(count);
    const origin = new Int32Array(count);
    const vertexTrace = new Int32Array(count);
    const terminals: int[] = [];
    const ends: int[] = [];
    let fixedWeight = this.base;
    for (let at = 0; at < order.length; at++) {
      const vertex = order[at];
      if (isTerminal[vertex]) terminals.push(at);
      value[at] = this.value[vertex];
      origin[at] = this.kernel.origin[vertex];
      vertexTrace[at] = this.vertexTrace[vertex];
      fixedWeight -= Math.max(0, value[at]);
      for (let end = first[vertex]; end >= 0; end = next[end])
        if (numberOf[vertexOf[end ^ 1]] > at) ends.push(end);
    }
    if (terminals.length < this.terminalCount) return null;
    const source = new Int32Array(ends.length);
    const target = new Int32Array(ends.length);
    const weight = new Float64Array(ends.length);
    const backWeight = new Float64Array(ends.length);
    const edgeTrace = new Int32Array(ends.length);
    for (let edge = 0; edge < ends.length; edge++) {
      const end = ends[edge];
      source[edge] = numberOf[vertexOf[end]];
      target[edge] = numberOf[vertexOf[end ^ 1]];
      weight[edge] = this.weight[end];
      backWeight[edge] = this.weight[end ^ 1];
      edgeTrace[edge] = this.edgeTrace[end >> 1];
    }
    const graph = new Graph(count, { source, target, weight });
    const variant = new Variant(graph, value, backWeight, this.isDirected);
    const { unions } = this.traces;
    return {
      problem: withVariant(createProblem(graph, Int32Array.from(terminals)), variant),
      unions,
      unionCount: this.kernel.unionCount + (unions.length >> 1),
      edgeTrace,
      vertexTrace,
      bypassed: this.kernel.bypassed,
      fixedTrace: this.fixedTrace,
      fixedWeight,
      spareTrace: this.spareTrace,
      spareWeight: this.spareWeight,
      origin,
    };
  }

  /** Makes a vertex a terminal. What it stands for is then in the tree for good. */
  private require(vertex: int): void {
    if (this.isTerminal[vertex]) return;
    this.isTerminal[vertex] = 1;
    this.terminalCount++;
    if (this.root < 0) this.root = vertex;
    this.base -= this.value[vertex];
    this.value[vertex] = 0;
    this.fixedTrace = this.traces.union(this.fixedTrace, this.vertexTrace[vertex]);
    this.vertexTrace[vertex] = EMPTY;
  }

  private visitFrom(start: int, numberOf: Int32Array, order: int[]): void {
    const { vertexOf, first, next } = this.lists;
    numberOf[start] = order.push(start) - 1;
    for (let at = numberOf[start]; at < order.length; at++) {
      for (let end = first[order[at]]; end >= 0; end = next[end]) {
        const other = vertexOf[end ^ 1];
        if (numberOf[other] < 0 && this.weight[end] < Infinity) numberOf[other] = order.push(other) - 1;
      }
    }
  }
}
