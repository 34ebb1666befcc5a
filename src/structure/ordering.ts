/** Elimination orders: remove a vertex, make its neighbours a clique, and go on with the best next one. */
import { Heap } from "../graph/heap.js";
import { Lists } from "../graph/lists.js";
import { PairMap } from "../graph/pair-map.js";
import type { Random } from "../graph/random.js";
import { FINDER } from "../runtime/tuning.js";
import type { Task, Work } from "../runtime/work.js";
import type { int } from "../wasm/intrinsics.js";

export interface Elimination {
  readonly order: readonly int[];
  /** For each vertex of the order, its neighbours at the time of its removal. */
  readonly later: Lists;
  /** The vertices that were left when all had more than the allowed number of neighbours. */
  readonly rest: readonly int[];
}

/** By the given rank of each vertex if there is one; else least fill first, or least degree first. */
export interface OrderingRule {
  readonly rank: Float64Array | null;
  readonly byFill: boolean;
  readonly maxDegree: int;
}

class EliminationGraph {
  readonly degree: Int32Array;
  /** The vertices whose degree, or if it is tracked whose fill, the last elimination has changed. */
  readonly affected: int[] = [];
  private ticks: int = 0;
  /** May still list removed vertices. */
  private readonly neighbours: int[][] = [];
  private readonly isRemoved: Uint8Array;
  private readonly isAffected: Uint8Array;
  private readonly adjacent: PairMap;

  constructor(vertexCount: int, edgeCount: int) {
    this.degree = new Int32Array(vertexCount);
    this.isRemoved = new Uint8Array(vertexCount);
    this.isAffected = new Uint8Array(vertexCount);
    this.adjacent = new PairMap(edgeCount);
    for (let vertex = 0; vertex < vertexCount; vertex++) this.neighbours.push([]);
  }

  takeTicks(): int {
    const ticks = 20 + this.ticks;
    this.ticks = 0;
    return ticks;
  }

  /** False if the edge was there already. */
  connect(a: int, b: int): boolean {
    this.ticks += 3;
    if (a === b || this.adjacent.get(a, b) >= 0) return false;
    this.adjacent.set(a, b, 0);
    this.neighbours[a].push(b);
    this.neighbours[b].push(a);
    this.degree[a]++;
    this.degree[b]++;
    this.ticks += 12;
    return true;
  }

  fill(vertex: int): int {
    const degree = this.degree[vertex];
    if (degree > FINDER.fillDegree) return (degree * (degree - 1)) >> 1;
    const list = this.around(vertex);
    let missing = 0;
    for (let i = 1; i < degree; i++)
      for (let j = 0; j < i; j++) if (this.adjacent.get(list[i], list[j]) < 0) missing++;
    this.ticks += degree * degree;
    return missing;
  }

  /** Returns the neighbours. */
  eliminate(vertex: int, tracksFill: boolean): int[] {
    const list = this.around(vertex);
    for (const other of this.affected) this.isAffected[other] = 0;
    this.affected.length = 0;
    for (const other of list) this.affect(other);
    this.isRemoved[vertex] = 1;
    for (let i = 0; i < list.length; i++) {
      this.degree[list[i]]--;
      for (let j = 0; j < i; j++)
        if (this.connect(list[i], list[j]) && tracksFill) this.affectCommon(list[i], list[j]);
    }
    return list;
  }

  private around(vertex: int): int[] {
    const list = this.neighbours[vertex];
    if (list.length === this.degree[vertex]) return list;
    let kept = 0;
    for (const other of list) if (!this.isRemoved[other]) list[kept++] = other;
    list.length = kept;
    return list;
  }

  private affect(vertex: int): void {
    if (!this.isAffected[vertex]) this.affected.push(vertex);
    this.isAffected[vertex] = 1;
  }

  private affectCommon(a: int, b: int): void {
    const small = this.degree[a] <= this.degree[b] ? a : b;
    if (this.degree[small] > 2 * FINDER.fillDegree) return;
    for (const other of this.neighbours[small]) {
      if (!this.isRemoved[other] && this.adjacent.get(other, a ^ b ^ small) >= 0) this.affect(other);
    }
    this.ticks += 2 * this.neighbours[small].length;
  }
}

function scoreOf(
  graph: EliminationGraph,
  vertex: int,
  { rank, byFill, maxDegree }: OrderingRule,
  random: Random,
): number {
  if (graph.degree[vertex] > maxDegree) return Infinity;
  if (rank) return rank[vertex];
  return random.fraction() + (byFill ? graph.fill(vertex) : graph.degree[vertex]);
}

/** `ends` lists the two ends of each edge in turn. Ties are broken at random. */
export function* eliminate(
  vertexCount: int,
  ends: Int32Array,
  rule: OrderingRule,
  random: Random,
  work: Work,
): Task<Elimination> {
  const graph = new EliminationGraph(vertexCount, ends.length >> 1);
  for (let i = 0; i < ends.length; i += 2) {
    graph.connect(ends[i], ends[i + 1]);
    if (i % 1024 === 0 && work.spend(graph.takeTicks())) yield;
  }
  const heap = new Heap(vertexCount);
  const score = new Float64Array(vertexCount);
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    score[vertex] = scoreOf(graph, vertex, rule, random);
    heap.push(vertex, score[vertex]);
    if (work.spend(graph.takeTicks())) yield;
  }
  const order: int[] = [];
  const later = new Lists();
  while (heap.size > 0 && heap.minKey < Infinity) {
    const key = heap.minKey;
    const vertex = heap.pop();
    if (score[vertex] > key) {
      heap.push(vertex, score[vertex]);
      continue;
    }
    order.push(vertex);
    for (const other of graph.eliminate(vertex, rule.byFill)) later.push(other);
    later.close();
    for (const other of graph.affected) {
      score[other] = scoreOf(graph, other, rule, random);
      heap.lower(other, score[other]);
    }
    if (work.spend(graph.takeTicks())) yield;
  }
  const rest: int[] = [];
  while (heap.size > 0) rest.push(heap.pop());
  return { order, later, rest };
}
